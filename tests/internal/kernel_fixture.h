// Runs a test on each SIMD target that the processor has.
#pragma once

#include <gtest/gtest.h>

#include <ostream>

#include "bridge.h"
#include "kernels/kernels.h"
#include "support/random.h"

namespace r1qkp {

inline bool operator==(Totals x, Totals y) { return x.load == y.load && x.row == y.row; }
inline bool operator==(Curvature x, Curvature y) {
  return x.qq == y.qq && x.aq == y.aq && x.aa == y.aa;
}

namespace test {

// The data are small integers and powers of two, so that the arithmetic is exact in any order, with
// or without fused multiply-add. A kernel must then equal a plain loop.
class Kernel : public testing::TestWithParam<const Kernels *> {
 protected:
  static constexpr std::size_t kSize = 200;

  Kernel() {
    for (const double lower : data.lower) data.upper.push_back(lower + random.integer(0, 6));
  }

  // The data as one block.
  [[nodiscard]] Block block() const {
    const Problem problem = internal_view(data);
    Blocks blocks(problem);
    blocks.next();
    return *blocks;
  }
  [[nodiscard]] double price(std::size_t i, Dual dual) const {
    return data.c[i] + dual.lambda * data.a[i] - dual.s * data.q[i];
  }
  [[nodiscard]] double clamped(std::size_t i, double value) const {
    return std::clamp(value, data.lower[i], data.upper[i]);
  }
  [[nodiscard]] Totals terms(std::size_t i, double x) const {
    return {data.q[i] * x, data.a[i] * x};
  }
  [[nodiscard]] Totals magnitudes(std::size_t i, double x) const {
    return {std::abs(data.q[i] * x), std::abs(data.a[i] * x)};
  }
  [[nodiscard]] Curvature curvature(std::size_t i) const {
    const Entry v = data[i];
    return {v.q * v.q / v.d, v.a * v.q / v.d, v.a * v.a / v.d};
  }

  const Kernels &run = *GetParam();
  Random random{1};
  Instance data{.n = kSize,
                .d = Random::draw(kSize,
                                  [this] {
                                    return random.pick({0.5, 1, 2, 4});
                                  }),
                .q = random.integers(kSize, -3, 3),
                .c = random.integers(kSize, -9, 9),
                .a = random.integers(kSize, -3, 3),
                .lower = random.integers(kSize, -4, 1)};
};

INSTANTIATE_TEST_SUITE_P(, Kernel,
                         testing::ValuesIn(supported_kernels().begin(), supported_kernels().end()),
                         [](const auto &test) { return test.param->target; });

}  // namespace test
}  // namespace r1qkp
