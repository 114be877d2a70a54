#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "calls.h"
#include "crossings.h"
#include "support/families.h"
#include "support/oracle.h"

namespace r1qkp::test {
namespace {

TEST(PhaseOne, GivesConsecutiveCrossingsAroundAMaximizer) {
  Random random(3);
  int checked = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const auto family = trial % 3 == 0 ? type_1 : trial % 3 == 1 ? ties : one_point;
    const Instance problem = family(random, 1 + random.index(12));
    if (true_status(problem) != R1QKP_OK) continue;
    ++checked;
    const auto [lower, upper] = interval_of(problem);
    const std::set<double> crossings = crossings_of(problem);
    ASSERT_TRUE(crossings.contains(lower)) << problem;
    ASSERT_LT(lower, kInfinity) << problem;
    ASSERT_EQ(*crossings.upper_bound(lower), upper) << problem;
    // The ends are rounded, so look just outside them.
    ASSERT_TRUE(std::isinf(lower) || dual_at(problem, lower - 1e-9).slope >= 0) << problem;
    ASSERT_TRUE(std::isinf(upper) || dual_at(problem, upper + 1e-9).slope <= 0) << problem;
  }
  EXPECT_GT(checked, 2000);
}

TEST(PhaseOne, GivesTheWholeAxisWithoutARow) {
  const r1qkp_interval interval = interval_of({.n = 2, .q = {1, 2}, .c = {3, 1}, .upper = {1, 1}});
  EXPECT_EQ(interval.lower, -kInfinity);
  EXPECT_EQ(interval.upper, kInfinity);
}

TEST(PhaseOne, RefusesAnInfeasibleProblem) {
  const Instance problem = paper_example(666);
  const r1qkp_problem view = problem.view();
  r1qkp_interval interval;
  EXPECT_EQ(r1qkp_solver_phase_one(Solver().get(), &view, &interval, nullptr), R1QKP_INFEASIBLE);
}

}  // namespace
}  // namespace r1qkp::test
