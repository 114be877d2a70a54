// The paper's example, and cases that its printed algorithms get wrong.
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "calls.h"
#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

void expect_optimum(const Instance &problem, double objective, double multiplier) {
  const Answer answer = solve_in_two_phases(problem);
  ASSERT_EQ(answer.status, R1QKP_OK) << problem;
  EXPECT_EQ(find_fault(problem, answer), "");
  EXPECT_NEAR(answer.result.objective, objective, 1e-14 * std::abs(objective)) << problem;
  EXPECT_EQ(answer.result.multiplier, multiplier) << problem;
}

TEST(PaperExample, HasTheKnownOptimaWithCorrectlyRoundedMultipliers) {
  expect_optimum(paper_example(-500), -27532.0 / 25, -156.0 / 25);
  expect_optimum(paper_example(-100), -48927.0 / 56, 39.0 / 14);
  expect_optimum(paper_example(0), -4761.0 / 8, 39.0 / 14);
  expect_optimum(paper_example(100), -17727.0 / 56, 39.0 / 14);
  expect_optimum(paper_example(300), 42060.0 / 49, 790.0 / 49);
}

TEST(PaperExample, HasTheFourPiecesOfFigureOne) {
  const Instance problem = paper_example(0);
  const auto expect_piece = [&](double from, double to, r1qkp_piece piece) {
    for (int step = 0; step <= 50; ++step) {
      const double lambda = std::lerp(from + 1e-12, to - 1e-12, step / 50.0);
      EXPECT_EQ(dual_at(problem, lambda).piece, piece) << lambda;
    }
  };
  expect_piece(-8.36, -18.0 / 5, R1QKP_PIECE_B);
  expect_piece(-18.0 / 5, -8.0 / 7, R1QKP_PIECE_A);
  expect_piece(-8.0 / 7, 3, R1QKP_PIECE_C);
  expect_piece(3, 7, R1QKP_PIECE_A);
}

TEST(PaperExample, PhaseOneGivesNeighbouringCrossings) {
  const auto ends = [](double b) {
    const r1qkp_interval interval = interval_of(paper_example(b));
    return std::vector{interval.lower, interval.upper};
  };
  EXPECT_EQ(ends(-500), (std::vector{-kInfinity, -15.0 / 7}));
  EXPECT_EQ(ends(0), (std::vector{29.0 / 12, 39.0 / 14}));
  EXPECT_EQ(ends(300), (std::vector{10.0, 31.0}));
}

TEST(PrintedAlgorithm, PeakBetweenTheOnlyTwoCrossingsIsFound) {
  Instance problem{.n = 2, .q = {1, 1}, .c = {-4, 0}, .a = {3, 3}, .upper = {2, 2}};
  problem.set_b(3);
  expect_optimum(problem, 0.5, 1.0 / 3);
  EXPECT_EQ(interval_of(problem).lower, 0);
  EXPECT_EQ(interval_of(problem).upper, 4.0 / 3);
}

TEST(PrintedAlgorithm, PlateauGivesTheMultiplierNearestZero) {
  for (const double sign : {1.0, -1.0}) {
    // The first variable is full from |λ| = 3, and the second stays empty up to |λ| = 11.
    Instance problem{.n = 2, .q = {1, 1}, .c = {-2, -10}, .a = {sign, sign}, .upper = {1, 1}};
    problem.set_b(sign);
    expect_optimum(problem, 2.5, 3 * sign);
    problem.set_b(2 * sign);  // The edge: φ is level for ever.
    expect_optimum(problem, 14, 12 * sign);
  }
}

TEST(PrintedAlgorithm, NegativeCostsLeaveVariablesAtZero) {
  const Answer answer = solve_in_two_phases({.n = 2, .q = {1, 1}, .c = {-1, -3}, .upper = {5, 5}});
  ASSERT_EQ(answer.status, R1QKP_OK);
  EXPECT_EQ(answer.x, (std::vector<double>{0, 0}));
}

TEST(PrintedAlgorithm, ZeroAndNegativeQNeedNoScaling) {
  Instance problem{.n = 3,
                   .q = {0, -2, 0},
                   .c = {3, 2, -1},
                   .a = {2, 1, -1},
                   .lower = {1, -3, -1},
                   .upper = {4, 3, 1}};
  problem.set_b(5);
  expect_optimum(problem, -8.03125, -1.5);  // x = (2.9375, 0.125, 1)
}

}  // namespace
}  // namespace r1qkp::test
