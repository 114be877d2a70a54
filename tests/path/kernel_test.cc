// The kernels for paths, on each SIMD target that the processor has. The data are small integers,
// so a kernel must equal a plain loop.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/kernels.h"
#include "kernels/path_kernels.h"
#include "support/model_instance.h"
#include "support/random.h"

namespace r1qkp::test {
namespace {

class PathKernel : public testing::TestWithParam<const Kernels *> {
 protected:
  static constexpr std::size_t kSize = 104;

  PathKernel() {
    for (std::size_t i = 0; i < kSize; ++i) {
      upper.push_back(lower[i] + random.pick({0, 2, 6, kInfinity}));
      values.push_back(std::min(upper[i], lower[i] + random.pick({0, 1, 2})));
    }
    box = {0, kSize, lower.data(), upper.data()};
  }

  const PathKernels &run = *GetParam()->path;
  Random random{1};
  Values lower = random.integers(kSize, -4, 1);
  Values upper, values;
  Values forces = random.integers(kSize, -3, 3);
  Values moves = random.integers(kSize, -2, 2);
  Values rates = random.integers(kSize, -2, 2);
  Values units = random.integers(kSize, 1, 3);
  Box box{};
};

TEST_P(PathKernel, FindsStances) {
  std::vector<Stance> stances(2);
  // The second box starts within one group, and ends within the next.
  for (const Box &part :
       {Box{0, 24, lower.data(), upper.data()}, Box{24, kSize - 24, &lower[24], &upper[24]}}) {
    run.find_stances(part, {&values[part.first], &forces[part.first]}, &units[part.first], 0.5,
                     stances.data());
  }
  std::vector<Stance> plain(2);
  for (std::size_t i = 0; i < 2 * kGroupSize; ++i) {
    const bool on_lower = i >= kSize || values[i] == lower[i];
    const bool on_upper = i >= kSize || values[i] == upper[i];
    const std::uint64_t bit = std::uint64_t{1} << i % kGroupSize;
    Stance &stance = plain[i / kGroupSize];
    if (on_lower) stance.on_lower |= bit;
    if (on_upper) stance.on_upper |= bit;
    if (on_lower != on_upper ? std::abs(forces[i]) > units[i] / 2 : on_lower) stance.held |= bit;
  }
  EXPECT_EQ(stances, plain);
}

TEST_P(PathKernel, FindsEachObstacleInTurn) {
  for (Obstacle plain{0}; plain.distance < kInfinity;) {
    plain = {};
    for (std::size_t i = 0; i < kSize; ++i) {
      const bool weakens =
          rates[i] != 0 && lower[i] < upper[i] && values[i] == (rates[i] < 0 ? lower : upper)[i];
      const double distance = moves[i] != 0
                                  ? ((moves[i] < 0 ? lower : upper)[i] - values[i]) / moves[i]
                              : weakens ? -forces[i] / rates[i]
                                        : kInfinity;
      if (distance < plain.distance) plain = {distance, i};
    }
    Obstacle found;
    run.find_obstacle(box, {values.data(), forces.data()}, {moves.data(), rates.data()}, found);
    ASSERT_EQ(found.distance, plain.distance);
    ASSERT_EQ(found.place, plain.place);
    moves[plain.place] = rates[plain.place] = 0;
  }
}

TEST_P(PathKernel, StridesAndLandsWhatAllButArrives) {
  Values to(kSize);
  const double found = run.advance(box, values.data(), moves.data(), {1 - 0x1p-45, 0x1p-42, 0},
                                   units.data(), to.data());
  double largest = 0;
  for (std::size_t i = 0; i < kSize; ++i) {
    const double end = std::clamp(values[i] + moves[i], lower[i], upper[i]);
    const bool lands = end == 0 || end == lower[i] || end == upper[i];
    EXPECT_EQ(to[i], lands ? end : values[i] + (1 - 0x1p-45) * moves[i]);
    largest = std::max(largest, units[i] * std::abs(to[i]));
  }
  EXPECT_EQ(found, largest);
}

TEST_P(PathKernel, RefinesADirection) {
  const Values d = random.integers(kSize, 0, 2);
  const Values weights = random.integers(kSize, 0, 2);
  const Values prices = random.integers(kSize, -3, 3);
  const Refinement round{kSize,        d.data(),     weights.data(), units.data(), forces.data(),
                         moves.data(), rates.data(), prices.data(),  units.data(), 0,
                         0x1p-40};
  Values yielded(kSize);
  Values new_moves(kSize);
  Values new_rates(kSize);
  run.yield_to_rates(round, yielded.data());
  const Fit fit = run.follow_prices(round, {new_moves.data(), new_rates.data()});
  Fit plain;
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(yielded[i], moves[i] - weights[i] * rates[i]);
    EXPECT_EQ(new_moves[i], yielded[i] + weights[i] * prices[i]);
    EXPECT_EQ(new_rates[i], rates[i] - prices[i] + d[i] * (new_moves[i] - moves[i]));
    const double size = units[i] * std::abs(new_moves[i]);
    plain = plain +
            Fit{size, size > 0 ? size : kInfinity, units[i] * std::abs(weights[i] * new_rates[i])};
  }
  EXPECT_EQ(fit.largest, plain.largest);
  EXPECT_EQ(fit.least, plain.least);
  EXPECT_EQ(fit.pending, plain.pending);
}

INSTANTIATE_TEST_SUITE_P(Targets, PathKernel, testing::ValuesIn(supported_kernels()),
                         [](const auto &target) { return target.param->target; });

}  // namespace
}  // namespace r1qkp::test
