// Parts of the low-rank method alone, with no fallback to hide their faults.
#include <gtest/gtest.h>

#include <optional>
#include <vector>

#include "api/arguments.h"
#include "certificate/certificate.h"
#include "certificate/proofs.h"
#include "internal/counts.h"
#include "low_rank/driver.h"
#include "low_rank/reduction/outliers.h"
#include "low_rank/reduction/sample.h"
#include "low_rank/reduction/screening.h"
#include "support/model_families.h"

namespace r1qkp::test {
namespace {

// A model as the methods see it.
struct Admitted : Alone {
  explicit Admitted(const ModelInstance &stated) : view(stated) { arguments.admit(view.get()); }

  ModelView view;
  Arguments arguments{pool};
};

// The optimum's y, by the driver alone.
low_rank::Guess true_guess(const Matrix &matrix, const low_rank::Scales &scales, Values &x) {
  low_rank::Guess guess(matrix.m(), matrix.pool());
  EXPECT_TRUE(
      iterate(matrix, scales, {}, low_rank::Proofs::kUnwanted, {x, guess.y}, Alone().context).ok());
  return guess;
}

TEST(Screening, LeavesASmallModelWithTheSameOptimum) {
  Random random(1);
  for (const ModelInstance &stated :
       {factor_portfolio(random, 5003, {4, 5, 0.1, 0, 0.002, true}), calibration(random, 5003, 4),
        multiple_knapsack(random, 5003, 5)}) {
    Admitted admitted(stated);
    const Matrix matrix(admitted.arguments.model(), admitted.pool);
    const low_rank::Scales scales = low_rank::find_scales(matrix);
    Values x(stated.n);
    low_rank::Guess guess = true_guess(matrix, scales, x);
    for (std::size_t j = 0; j < matrix.m(); ++j) {
      guess.radii[j] = std::abs(guess.y[j]) / 500;
      guess.y[j] += random.sign() * guess.radii[j] / 2;
    }
    guess.has_many_interior = low_rank::has_many_interior(matrix, guess.y);

    const low_rank::Screening screening(matrix, guess, x, admitted.monitor);
    const Matrix rest(screening.rest().value().model(), admitted.pool);
    EXPECT_LT(rest.n(), stated.n / 20);
    Values x_of_rest(rest.n());
    const low_rank::Guess found = true_guess(rest, scales, x_of_rest);
    screening.complete(x_of_rest, found.y);
    EXPECT_LT(Certificate(matrix).measure(x, found.y).result.error, 1e-13);
  }
}

TEST(Outliers, AreTheSlacksAndTheEntriesOfSparseRows) {
  Random random(2);
  ModelInstance stated = multiple_knapsack(random, 1000, 2);
  stated.upper = Values(stated.n, 1);
  stated.upper[501] = kInfinity;
  stated.upper[77] = 1e9;
  stated.rows.push_back({Values(stated.n), 0, 1});
  stated.rows.back().a[903] = 1;
  Admitted admitted(stated);
  std::vector<std::size_t> drawn;
  for (std::size_t i = 0; i < stated.n; i += 10) drawn.push_back(i);
  EXPECT_TRUE(std::ranges::equal(
      low_rank::find_outliers(Matrix(admitted.arguments.model(), admitted.pool), drawn),
      std::array{77U, 501U, 903U}));
}

TEST(Proofs, RefuseAConflictThatIsNotStrictOrNeedsAnInfiniteBound) {
  const auto is_proved = [](double second_b, const Values &weights) {
    const ModelInstance stated{
        .n = 2, .rows = {{{1, 1}, 0.1 + 0.2, kInfinity}, {{1, 1}, -kInfinity, second_b}}};
    Admitted admitted(stated);
    return proved_miss(Matrix(admitted.arguments.model(), admitted.pool), weights, 0).has_value();
  };
  EXPECT_TRUE(is_proved(0.3, {1, -1}));
  EXPECT_FALSE(is_proved(0.1 + 0.2, {1, -1}));
  EXPECT_TRUE(is_proved(0.2, {1 + 1e-12, -1}));
  EXPECT_FALSE(is_proved(0.2, {1 + 3e-12, -1}));
  EXPECT_FALSE(is_proved(0.2, {-1, 1}));
  EXPECT_FALSE(is_proved(0.2, {0, 0}));
}

TEST(Proofs, RefuseARayThatDoesNotDescendOrLeavesTheCone) {
  const ModelInstance stated{.n = 3, .d = {0, 0, 1}, .c = {1, -1, 0}, .factors = {{1, -1, 0}}};
  Admitted admitted(stated);
  const Cone cone(admitted.arguments.model(), admitted.pool);
  EXPECT_TRUE(cone.has_ray(Values{1 + 0x1p-52, 1, 0}, 0));
  EXPECT_FALSE(cone.has_ray(Values{1, 1, 0}, 0));
  EXPECT_FALSE(cone.has_ray(Values{1 + 3e-12, 1, 0}, 0));
  EXPECT_FALSE(cone.has_ray(Values{1 + 0x1p-52, 1, 1e-300}, 0));
  EXPECT_FALSE(cone.has_ray(Values{-1, -1 - 0x1p-52, 0}, 0));
}

}  // namespace
}  // namespace r1qkp::test
