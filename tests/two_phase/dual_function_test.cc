#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <limits>

#include "calls.h"
#include "support/families.h"
#include "support/oracle.h"

namespace r1qkp::test {
namespace {

// Exact but for the last rounding, given small integers and a λ of few digits.
double true_dual(Instance problem, double lambda) {
  const double b = problem.b_lower;
  for (std::size_t i = 0; i < problem.n; ++i) problem.c[i] += lambda * problem.a[i];
  problem.a.clear();
  problem.set_b(0);
  return lambda * b + true_objective(problem);
}

TEST(DualFunction, MatchesTheOracleInValueAndInSlopeToTheRight) {
  Random random(1);
  constexpr double kStep = 0x1p-16;  // Less than the gap between any two kinks of such data.
  for (int trial = 0; trial < 600; ++trial) {
    Instance problem = ties(random, 1 + random.index(4));
    problem.a[0] = random.pick({-2, -1, 1, 2});
    const double lambda = random.integer(-16, 16) / 4.0;  // Often a kink.
    const r1qkp_dual_point point = dual_at(problem, lambda);
    const double here = true_dual(problem, lambda);
    const double half_way = true_dual(problem, lambda + kStep / 2);
    const double beyond = true_dual(problem, lambda + kStep);
    SCOPED_TRACE(testing::Message() << problem << " at " << lambda);
    ASSERT_EQ(point.value, here);
    ASSERT_EQ(point.slope, (4 * half_way - 3 * here - beyond) / kStep);  // Exact on a parabola.
    if (point.piece == R1QKP_PIECE_A) {
      ASSERT_EQ(here + beyond, 2 * half_way);
    }
  }
}

TEST(DualFunction, NamesThePieceOnTheRightWhereTwoMeet) {
  // x = λ within [0, 4].
  const Instance problem{.n = 1, .q = {1}, .a = {1}, .upper = {4}};
  const auto before = [](double lambda) { return std::nextafter(lambda, -kInfinity); };
  EXPECT_EQ(dual_at(problem, before(0)).piece, R1QKP_PIECE_A);
  EXPECT_EQ(dual_at(problem, 0).piece, R1QKP_PIECE_B);
  EXPECT_EQ(dual_at(problem, before(2)).piece, R1QKP_PIECE_B);
  EXPECT_EQ(dual_at(problem, 2).piece, R1QKP_PIECE_C);
  EXPECT_EQ(dual_at(problem, before(4)).piece, R1QKP_PIECE_C);
  EXPECT_EQ(dual_at(problem, 4).piece, R1QKP_PIECE_A);
}

TEST(DualFunction, PeaksAtTheOptimalObjective) {
  Random random(2);
  for (int trial = 0; trial < 50; ++trial) {
    const Instance problem = continuous(random, 40);
    const r1qkp_result optimum = Solver().solve(problem).result;
    EXPECT_NEAR(dual_at(problem, optimum.multiplier).value, optimum.objective, 1e-11);
    EXPECT_GT(dual_at(problem, optimum.multiplier - 1e-6).slope, 0);
    EXPECT_LT(dual_at(problem, optimum.multiplier + 1e-6).slope, 0);
  }
}

TEST(DualFunction, KeepsItsSlopeAtTheLargestMultipliers) {
  constexpr double kLargest = std::numeric_limits<double>::max();
  EXPECT_EQ(dual_at(paper_example(0), kLargest).slope, -7 * (36 + 59));
  EXPECT_EQ(dual_at(paper_example(0), -kLargest).slope, 7 * 62 + 5 * (48 + 84));
  EXPECT_EQ(dual_at(paper_example(0), kLargest).value, -kInfinity);
}

TEST(DualFunction, IsConstantWithoutARow) {
  Instance problem = paper_example(0);
  problem.b_lower = -kInfinity;
  problem.b_upper = kInfinity;
  for (const double lambda : {-3.0, 0.0, 8.0}) {
    EXPECT_EQ(dual_at(problem, lambda).value, -54.0 * 54 / 2);
    EXPECT_EQ(dual_at(problem, lambda).slope, 0);
  }
}

}  // namespace
}  // namespace r1qkp::test
