// The factors of matrices that are semidefinite, or nearly so.
#include <gtest/gtest.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstddef>

#include "matrices.h"
#include "support/fenced_array.h"
#include "support/model_judge.h"

namespace r1qkp::test {
namespace {

std::size_t nonzeros(const Factors &factors) {
  return factors.entries.size() - std::ranges::count(factors.entries, 0);
}

TEST(Factorize, GivesTheKnownFactors) {
  const Factors factors = good_factors({2, {4, 2, 2, 5}});
  ASSERT_EQ(factors.count, 2);
  const Values expected{2, 1, 0, 2};
  for (std::size_t k = 0; k < 4; ++k) EXPECT_NEAR(factors.entries[k], expected[k], 1e-15);
  EXPECT_TRUE(std::isnan(factors.result.objective));
  EXPECT_EQ(factors.result.index, -1);
}

TEST(Factorize, GivesAsManyFactorsAsTheRank) {
  Random random(1);
  for (const std::size_t n : {1, 2, 3, 7, 8, 9, 31, 32, 33, 64, 65, 130}) {
    for (const std::size_t rank : {std::size_t{0}, std::size_t{1}, n / 2, n - 1, n, 2 * n}) {
      EXPECT_EQ(good_factors(covariance_of_rank(random, n, rank)).count, std::min(rank, n)) << n;
    }
  }
}

TEST(Factorize, TakesAnEmptyMatrix) {
  std::size_t count = 1;
  EXPECT_EQ(r1qkp_factorize(nullptr, 0, 0, nullptr, &count, nullptr), R1QKP_OK);
  EXPECT_EQ(count, 0);
}

TEST(Factorize, DoesNotDependOnUnits) {
  Random random(2);
  const Matrix matrix = covariance_of_rank(random, 40, 25);
  const Factors expected = good_factors(matrix);
  const Values units = mapped(random.integers(40, -480, 90), [](double k) { return std::exp2(k); });
  const Factors factors = good_factors(tabulated(
      40, [&](std::size_t i, std::size_t j) { return matrix(i, j) * units[i] * units[j]; }));
  ASSERT_EQ(factors.count, expected.count);
  for (std::size_t k = 0; k < factors.entries.size(); ++k) {
    EXPECT_EQ(factors.entries[k], expected.entries[k] * units[k % 40]);
  }
}

TEST(Factorize, GivesFactorsThatAModelTakesAtEitherEndOfTheRange) {
  const Factors factors = good_factors({3, {1e59, 1e-140, 0, 1e-140, 5e-324, 0, 0, 0, 1}});
  ASSERT_EQ(factors.count, 3);
  ModelInstance model{.n = 3};
  for (auto at = factors.entries.begin(); at != factors.entries.end(); at += 3) {
    model.factors.emplace_back(at, at + 3);
  }
  Values x(3);
  const r1qkp_solution origin{x.data(), nullptr, nullptr};
  EXPECT_EQ(r1qkp_check_model(ModelView(model).get(), &origin, nullptr, nullptr), R1QKP_OK);
}

// With two assets, the least variance puts (H₁₁ − H₀₁)/(H₀₀ + H₁₁ − 2H₀₁) in the first.
TEST(Factorize, LeadsToTheKnownPortfolio) {
  const Values q = good_factors({2, {0.04, 0.006, 0.006, 0.09}}).entries;
  const ModelInstance model{.n = 2, .factors = {{q[0], q[1]}, {q[2], q[3]}}, .rows = {{{1}, 1, 1}}};
  const ModelAnswer answer = solve(model);
  EXPECT_EQ(find_fault(model, answer), "");
  EXPECT_NEAR(answer.x[0], 0.084 / 0.118, 1e-14);
}

TEST(Factorize, LeavesOutVariablesWithNoVariance) {
  const Factors factors = good_factors({3, {0, 0, -0.0, 0, 9, 0, 0, 0, -0.0}});
  EXPECT_EQ(factors.entries, (Values{0, 3, 0}));
}

TEST(Factorize, KeepsTheZerosBetweenBlocksInAnyOrder) {
  Random random(3);
  constexpr std::size_t kSize = 90;
  const Matrix full = covariance_of_rank(random, kSize, 4);
  const Factors factors = good_factors(tabulated(
      kSize, [&](std::size_t i, std::size_t j) { return i % 9 == j % 9 ? full(i, j) : 0; }));
  EXPECT_EQ(factors.count, 9 * 4);
  EXPECT_EQ(nonzeros(factors), 9 * (10 + 9 + 8 + 7));
}

TEST(Factorize, FillsNoZeroOfAnArrow) {
  constexpr std::size_t kSize = 50;
  const Matrix arrow = tabulated(kSize, [](std::size_t i, std::size_t j) {
    return i == j ? 1 : j == 0 ? 0.1 : 0;
  });
  EXPECT_EQ(nonzeros(good_factors(arrow)), 2 * kSize - 1);
}

TEST(Factorize, LeavesNoNoiseWhereAVariableIsAMultipleOfAnother) {
  Random random(4);
  const Matrix half = covariance_of_rank(random, 10, 20);
  const auto unit = [](std::size_t i) { return i < 10 ? 1 : 0.3; };
  const Factors factors = good_factors(tabulated(
      20, [&](std::size_t i, std::size_t j) { return half(i % 10, j % 10) * unit(i) * unit(j); }));
  EXPECT_EQ(nonzeros(factors), 2 * 55);
}

TEST(Factorize, TakesSpectraThatFadeIntoNoise) {
  const auto hilbert = [](std::size_t i, std::size_t j) { return 1 / real(i + j + 1); };
  const auto gaussian = [](std::size_t i, std::size_t j) {
    return std::exp(-std::pow(real(i - j) / 30, 2));
  };
  EXPECT_LT(good_factors(tabulated(150, hilbert)).count, 25);
  EXPECT_LT(good_factors(tabulated(150, gaussian)).count, 30);
  EXPECT_LT(good_factors(tabulated(150, gaussian), 1e-3).count, 15);
}

TEST(Factorize, FindsTheRankOfATypedMatrixUnderATolerance) {
  Random random(5);
  for (const std::size_t n : {5, 20, 70}) {
    EXPECT_EQ(good_factors(typed(covariance_of_rank(random, n, n / 3), 6), 1e-4).count, n / 3);
  }
}

// The least eigenvalue is −1e-6, but pivoting alone would leave a miss of 20 times that.
TEST(Factorize, TakesAnyMatrixWhoseEigenvaluesAreWithinTheTolerance) {
  const Matrix matrix =
      tabulated(20, [](std::size_t i, std::size_t j) { return i == j ? 1 : -(1 + 1e-6) / 19; });
  good_factors(matrix, 1.01e-6);
  EXPECT_EQ(factorize(matrix, 4e-7).status, R1QKP_INVALID_ARGUMENT);
}

TEST(Factorize, CountsAsymmetryInTheError) {
  Random random(6);
  for (const std::size_t rank : {3, 40}) {
    Matrix matrix = covariance_of_rank(random, 20, rank);
    for (double &value : matrix.entries) value *= 1 + 1e-8 * random.normal();
    EXPECT_GT(good_factors(matrix, 1e-6).result.error, 1e-9);
  }
}

TEST(Factorize, NeedsNoFactorUnderAnEndlessTolerance) {
  EXPECT_EQ(good_factors({2, {1, 2, 2, 1}}, kInfinity).count, 0);
}

TEST(Factorize, StaysWithinArraysOfAnyAlignment) {
  Random random(7);
  for (const std::size_t n : {1, 5, 8, 37}) {
    const Matrix matrix = covariance_of_rank(random, n, n + 2);
    const Factors expected = good_factors(matrix);
    for (const std::size_t gap : {0, 1, 4}) {
      Values entries(n * n);
      const FencedArray input(matrix.entries, gap, PROT_READ);
      const FencedArray output(entries, gap, PROT_READ | PROT_WRITE);
      std::size_t count = 0;
      EXPECT_EQ(r1qkp_factorize(input.data(), n, 0, output.data(), &count, nullptr), R1QKP_OK);
      output.copy_to(entries);
      EXPECT_EQ(entries, expected.entries);
    }
  }
}

TEST(Factorize, IgnoresTheHostsRoundingMode) {
  Random random(8);
  const Matrix matrix = covariance_of_rank(random, 12, 12);
  std::fesetround(FE_UPWARD);
  const Factors factors = factorize(matrix);
  EXPECT_EQ(std::fegetround(), FE_UPWARD);
  std::fesetround(FE_TONEAREST);
  EXPECT_EQ(factors.entries, factorize(matrix).entries);
}

}  // namespace
}  // namespace r1qkp::test
