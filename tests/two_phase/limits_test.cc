// The time limit and the progress callback.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "calls.h"
#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

// Its sweep has over 10⁸ crossings and takes minutes, unless it is stopped.
Instance slow_problem() {
  Random random(4);
  return continuous(random, 30'000);
}

TEST(TimeLimit, OfZeroStopsAtOnceAndLeavesTheSolverUsable) {
  Solver solver(R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_time_limit(solver.get(), 0);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_TIME_LIMIT);
  r1qkp_solver_set_time_limit(solver.get(), kInfinity);
  EXPECT_EQ(find_fault(paper_example(0), solver.solve(paper_example(0))), "");
}

TEST(TimeLimit, StopsALongSolveAndALongPhaseOne) {
  const Instance problem = slow_problem();
  Solver solver(R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_time_limit(solver.get(), 0.05);
  EXPECT_EQ(solver.solve(problem).status, R1QKP_TIME_LIMIT);
  const r1qkp_problem view = problem.view();
  r1qkp_interval interval;
  EXPECT_EQ(r1qkp_solver_phase_one(solver.get(), &view, &interval, nullptr), R1QKP_TIME_LIMIT);
}

TEST(ProgressCallback, SeesRisingFractionsAndCancelsTheSweep) {
  std::vector<double> fractions;
  const auto cancel_once_sweeping = [](double fraction, void *context) {
    auto &seen = *static_cast<std::vector<double> *>(context);
    seen.push_back(fraction);
    return static_cast<int>(seen.size() > 5 && seen[seen.size() - 5] > 0);
  };
  Solver solver(R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_progress_callback(solver.get(), cancel_once_sweeping, &fractions);
  ASSERT_EQ(solver.solve(slow_problem()).status, R1QKP_TIME_LIMIT);
  EXPECT_EQ(fractions.front(), 0);
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_LT(fractions.back(), 1);
}

TEST(ProgressCallback, ThatGoesOnChangesNothing) {
  Random random(5);
  const Instance problem = continuous(random, 200);
  std::size_t calls = 0;
  const auto count = [](double /*fraction*/, void *context) {
    ++*static_cast<std::size_t *>(context);
    return 0;
  };
  Solver solver(R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_progress_callback(solver.get(), count, &calls);
  EXPECT_TRUE(identical(solver.solve(problem), solve_in_two_phases(problem)));
  EXPECT_GT(calls, 0U);
}

}  // namespace
}  // namespace r1qkp::test
