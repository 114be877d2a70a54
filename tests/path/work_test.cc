// The work that a trace does, by its own counts.
#include <gtest/gtest.h>

#include <vector>

#include "internal/counts.h"
#include "support/model_families.h"
#include "support/path_instance.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

// As they stand at each corner.
std::vector<Statistics> counts_along(const PathInstance &path) {
  const Solver solver;
  std::vector<Statistics> counts;
  r1qkp_result result;
  const r1qkp_status status =
      trace_with(solver, SparseView(path.model), path, result, [&](const r1qkp_corner &) {
        counts.push_back(counts_of(solver));
        return true;
      });
  EXPECT_EQ(status, R1QKP_OK) << result.message;
  return counts;
}

double sweeps_a_corner(const Statistics &from, const Statistics &to, std::size_t n) {
  return static_cast<double>(to.variables_visited - from.variables_visited) /
         static_cast<double>(n * (to.corners - from.corners));
}

TEST(PathWork, AFrontierTakesAFewSweepsACornerFromEndToEnd) {
  Random random(1);
  const std::vector<Statistics> counts = counts_along(frontier(random, 1000, 10));
  ASSERT_GT(counts.size(), 400U);
  const std::size_t quarter = (counts.size() - 1) / 4;
  for (std::size_t first = 0; first < 4 * quarter; first += quarter) {
    EXPECT_LT(sweeps_a_corner(counts[first], counts[first + quarter], 1000), 2.5);
  }
  EXPECT_LT(counts.back().factorizations - counts.front().factorizations, counts.size() / 50);
  EXPECT_EQ(counts.back().path_solves, 1U);
}

TEST(PathWork, AFullCovarianceIsSeldomFactored) {
  Random random(2);
  const std::vector<Statistics> counts =
      counts_along(with_full_covariance(frontier(random, 100, 5, true)));
  EXPECT_LT(counts.back().factorizations - counts.front().factorizations, counts.size() / 10);
  EXPECT_LT(counts.back().refinements, 3 * counts.size() / 2);
  EXPECT_EQ(counts.back().path_solves, 1U);
}

TEST(PathWork, PivotingFindsNearlyEveryDirectionOfALinearProgram) {
  Random random(3);
  const std::vector<Statistics> counts =
      counts_along({SparseInstance(multiple_knapsack(random, 200, 5)), random.normals(200)});
  ASSERT_GT(counts.size(), 100U);
  EXPECT_LT(counts.back().path_solves, 4U);
}

TEST(PathWork, ATallModelNeedsNoSolveBeyondTheFirst) {
  Random random(4);
  const std::vector<Statistics> counts =
      counts_along({polytope(random, 3000, 8), random.normals(8)});
  ASSERT_GT(counts.size(), 10U);
  EXPECT_EQ(counts.back().path_solves, 1U);
}

TEST(PathWork, ASupplyCurveTakesOneSweepACorner) {
  Random random(5);
  const std::vector<Statistics> counts = counts_along(supply_curve(random, 300));
  ASSERT_EQ(counts.size(), 602U);
  EXPECT_LT(sweeps_a_corner(counts.front(), counts.back(), 300), 1.1);
}

}  // namespace
}  // namespace r1qkp::test
