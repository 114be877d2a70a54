// The kernels for models, on each SIMD target that the processor has.
//
// The data are small integers and powers of two, so the arithmetic is exact in any order, and a
// kernel must equal a plain loop.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "kernels/kernels.h"
#include "kernels/panel.h"
#include "support/random.h"

namespace r1qkp::test {
namespace {

using Numbers = std::vector<double>;

class ModelKernel : public testing::TestWithParam<const Kernels *> {
 protected:
  static constexpr std::size_t kSize = 104;
  static constexpr std::size_t kRows = 19;

  ModelKernel() {
    for (const double bound : lower) upper.push_back(bound + random.pick({0, 2, 6, 1e20}));
    for (std::size_t j = 0; j < kRows; ++j) a.push_back(random.integers(kSize, -3, 3));
    std::iota(numbers.begin(), numbers.end(), 0);
    columns.assign(a.begin(), a.end());
    panel = {0, kSize, d.data(), c.data(), lower.data(), upper.data(), columns, numbers.data(), 0};
  }

  [[nodiscard]] double price(std::size_t i) const {
    double r = c[i];
    for (std::size_t j = 0; j < kRows; ++j) r += y[j] * a[j][i];
    return r;
  }
  [[nodiscard]] double clamped(std::size_t i, double value) const {
    return std::clamp(value, lower[i], as_bound(upper[i]));
  }

  const ModelKernels &run = *GetParam()->model;
  Random random{1};
  Numbers d = Random::draw(kSize, [this] { return random.pick({0.5, 1, 4, 8}); });
  Numbers c = random.integers(kSize, -9, 9);
  Numbers lower = random.integers(kSize, -4, 1);
  Numbers upper;
  Numbers y = random.integers(kRows, -2, 2);
  std::vector<Numbers> a;
  std::vector<Column> columns;
  std::array<std::uint32_t, kRows> numbers;
  Panel panel{};
};

INSTANTIATE_TEST_SUITE_P(, ModelKernel,
                         testing::ValuesIn(supported_kernels().begin(), supported_kernels().end()),
                         [](const auto &test) { return test.param->target; });

TEST_P(ModelKernel, MultipliesFromEitherSide) {
  const Numbers sizes = random.integers(kRows, -2, 2);
  Numbers sums(kSize);
  Numbers magnitudes(kSize);
  run.multiply_transposed(panel, {y.data(), sums.data()}, {sizes.data(), magnitudes.data()});
  Numbers totals(2 * kRows, 1);
  run.multiply(panel, c.data(), totals.data(), &totals[kRows]);
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(c[i] + sums[i], price(i));
    for (std::size_t j = 0; j < kRows; ++j) {
      magnitudes[i] -= std::abs(sizes[j] * a[j][i]);
      totals[j] -= a[j][i] * c[i];
      totals[kRows + j] -= std::abs(a[j][i] * c[i]);
    }
  }
  EXPECT_EQ(magnitudes, Numbers(kSize, 0));
  EXPECT_EQ(totals, Numbers(2 * kRows, 1));
}

TEST_P(ModelKernel, FindsTheOneVariableThatIsNotOptimal) {
  Numbers x;
  for (std::size_t i = 0; i < kSize; ++i) x.push_back(clamped(i, price(i) / d[i]));
  const auto violation = [&] {
    Numbers gradients(kSize);
    Numbers scales(kSize);
    run.multiply_transposed(panel, {y.data(), gradients.data()}, {y.data(), scales.data()});
    return run.examine(panel, x.data(), gradients.data(), scales.data()).violation;
  };
  EXPECT_EQ(violation(), 0);
  for (std::size_t i = 0; i < kSize; ++i) {
    const double right = std::exchange(x[i], x[i] + 0.25);
    EXPECT_GT(violation(), 0) << i;
    EXPECT_EQ(violation() == kInfinity, x[i] > upper[i]) << i;
    x[i] = right;
  }
}

TEST_P(ModelKernel, SettlesOnlyWhatNoPriceInDoubtWouldChange) {
  Prices prices;
  prices.radii.fill(2.25);
  run.multiply_transposed(panel, {y.data(), prices.sums.data()}, {});
  Numbers x(kSize);
  Numbers weights(kSize);
  Changes survivors;
  run.settle(panel, prices, x.data(), weights.data(), survivors);
  std::size_t next = 0;
  for (std::size_t i = 0; i < kSize; ++i) {
    const double least = clamped(i, (price(i) - 2.25) / d[i]);
    const double most = clamped(i, (price(i) + 2.25) / d[i]);
    const bool is_interior = most - least == 4.5 / d[i];
    const bool survives = least != most && !is_interior;
    EXPECT_EQ(weights[i], is_interior ? 1 / d[i] : 0);
    EXPECT_EQ(x[i], survives ? 0 : clamped(i, price(i) / d[i]));
    if (survives) {
      EXPECT_EQ(survivors.places[next++], i);
    }
  }
  EXPECT_EQ(survivors.count, next);
}

TEST_P(ModelKernel, MovesEachVariableByItsWeightTimesItsPrice) {
  Numbers x;
  for (std::size_t i = 0; i < kSize; ++i) x.push_back(clamped(i, 0));
  const Numbers before = x;
  const Numbers ones(kSize, 1);
  const Numbers rates = random.integers(kSize, -2, 2);
  Numbers rhos(kSize, 4);
  Numbers memory(9 * kSize);
  const auto array = [&](std::size_t k) { return &memory[k * kSize]; };
  const Moves moves{kSize, array(0), array(1), array(2), array(3)};
  run.place(panel, x.data(), c.data(), ones.data(), {0, 0.5, 0.5}, rhos.data(), moves);
  run.lay_ramps(moves, rates.data(), {kSize, array(4), array(5), array(6)});
  run.advance(moves, rates.data(), array(4), {2, 0.5});
  Changes changes;
  run.list_new_moves(moves, array(7), array(8), changes);
  run.take_moves(panel, moves, ones.data(), x.data());
  std::size_t next = 0;
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(x[i], clamped(i, before[i] + (2.5 * rates[i] - c[i]) / std::max(d[i], 2.0)));
    if (x[i] == before[i]) continue;
    EXPECT_EQ(changes.places[next], i);
    EXPECT_EQ(changes.amounts[next++], x[i] - before[i]);
  }
  EXPECT_EQ(changes.count, next);
}

TEST_P(ModelKernel, AddsAWholeBlockToTheGramMatrix) {
  const std::size_t stride = padded(kRows);
  Numbers gram(kRows * stride, 1);
  run.add_to_gram(panel, c.data(), {kRows, stride, gram.data()});
  for (std::size_t j = 0; j < kRows; ++j) {
    for (std::size_t k = j; k < kRows; ++k) {
      for (std::size_t i = 0; i < kSize; ++i) gram[j * stride + k] -= c[i] * a[j][i] * a[k][i];
    }
  }
  EXPECT_EQ(gram, Numbers(gram.size(), 1));
}

TEST_P(ModelKernel, RotatesAndSolvesAsTheGramMatrixMultiplies) {
  const std::size_t stride = padded(kRows);
  Numbers vectors(kSize * stride);
  for (std::size_t i = 0; i < kSize; ++i) {
    for (std::size_t j = 0; j < kRows; ++j) vectors[i * stride + j] = a[j][i];
  }
  Numbers gram(kRows * stride);
  run.add_products({kRows, stride, gram.data()}, 0, kRows, {kSize, vectors.data(), d.data()});
  Numbers product(stride);  // (I + the Gram matrix)·y
  for (std::size_t j = 0; j < kRows; ++j) {
    product[j] = y[j];
    for (std::size_t k = 0; k < kRows; ++k) {
      product[j] += gram[std::min(j, k) * stride + std::max(j, k)] * y[k];
    }
  }

  Numbers entries(gram.size());
  const Triangle triangle{kRows, stride, entries.data()};
  for (std::size_t j = 0; j < kRows; ++j) run.normalize_row(triangle, j, 1);
  Numbers pivots(kRows, 1);
  for (std::size_t i = 0; i < kSize; ++i)
    run.rotate_in(triangle, pivots.data(), &vectors[i * stride], d[i]);
  run.solve_triangles(triangle, pivots.data(), product.data());
  for (std::size_t j = 0; j < kRows; ++j) EXPECT_NEAR(product[j], y[j], 1e-13);
}

}  // namespace
}  // namespace r1qkp::test
