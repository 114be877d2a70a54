// A solver's settings, and what it keeps from one solve to the next.
#include <gtest/gtest.h>

#include <climits>
#include <cstddef>

#include "support/allocations.h"
#include "support/families.h"
#include "support/judge.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

TEST(Setters, RefuseANullSolver) {
  EXPECT_EQ(r1qkp_solver_set_method(nullptr, R1QKP_METHOD_AUTO), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_threads(nullptr, 1), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_warm_start(nullptr, 1), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_time_limit(nullptr, 1), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_progress_callback(nullptr, nullptr, nullptr), R1QKP_INVALID_ARGUMENT);
}

TEST(Setters, ChangeNothingForAnInvalidValue) {
  Solver solver(R1QKP_METHOD_TWO_PHASE);
  EXPECT_EQ(r1qkp_solver_set_threads(solver.get(), -1), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_time_limit(solver.get(), -1), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_OK);
  EXPECT_EQ(r1qkp_solver_set_time_limit(solver.get(), 0), R1QKP_OK);
  EXPECT_EQ(r1qkp_solver_set_time_limit(solver.get(), kNan), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_TIME_LIMIT);
}

TEST(Setters, SwitchTheMethodBackAndForth) {
  Random random(1);
  const Instance problem = simplex(random, 10);
  Solver solver;
  EXPECT_EQ(r1qkp_solver_set_method(solver.get(), R1QKP_METHOD_TWO_PHASE), R1QKP_OK);
  EXPECT_EQ(solver.solve(problem).status, R1QKP_UNSUPPORTED);
  EXPECT_EQ(r1qkp_solver_set_method(solver.get(), R1QKP_METHOD_AUTO), R1QKP_OK);
  EXPECT_EQ(solver.solve(problem).status, R1QKP_OK);
}

TEST(Setters, TakeAnyNumberOfThreads) {
  Solver solver;
  for (const int threads : {0, 1, 1000, INT_MAX}) {
    EXPECT_EQ(r1qkp_solver_set_threads(solver.get(), threads), R1QKP_OK);
    EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_OK);
  }
}

TEST(Setters, GiveTheCallbackToTheTwoPhaseMethodAlone) {
  Solver solver;
  r1qkp_solver_set_progress_callback(
      solver.get(), [](double, void *) { return 1; }, nullptr);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_OK);
  r1qkp_solver_set_method(solver.get(), R1QKP_METHOD_TWO_PHASE);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_TIME_LIMIT);
  r1qkp_solver_set_progress_callback(solver.get(), nullptr, nullptr);
  EXPECT_EQ(solver.solve(paper_example(0)).status, R1QKP_OK);
}

TEST(Handle, WithWarmStartsOffAnswersAsANewOneDoes) {
  Random random(2);
  Solver used;
  r1qkp_solver_set_warm_start(used.get(), 1);
  used.solve(type_1(random, 5000));
  r1qkp_solver_set_warm_start(used.get(), 0);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {5000, 30}) {
      const Instance problem = family.generate(random, n);
      EXPECT_TRUE(identical(used.solve(problem), Solver().solve(problem)))
          << family.name << problem;
    }
  }
}

TEST(Handle, AllocatesNothingToSolveAProblemAgain) {
  Random random(3);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {1, 6, 200, 20'000}) {
      const Instance problem = family.generate(random, n);
      for (const int warm : {0, 1}) {
        Solver solver;
        r1qkp_solver_set_warm_start(solver.get(), warm);
        Answer answer = solver.solve(problem);
        const AllocationWatch watch;
        solver.solve_into(problem, answer);
        EXPECT_EQ(watch.requests(), 0) << family.name << ", n = " << n << ", warm = " << warm;
      }
    }
  }
}

TEST(Handle, KeepsTheMemoryOfItsOtherThreads) {
  Random random(6);
  const Instance problem = continuous(random, 600'000);
  const Solver solver(R1QKP_METHOD_AUTO, 2);
  Answer answer = solver.solve(problem);
  const AllocationWatch watch;
  solver.solve_into(problem, answer);
  EXPECT_LT(watch.peak_bytes(), 1024);  // Starting a thread takes a few bytes.
}

TEST(Handle, TakesItsMemoryInAFewRequests) {
  Random random(4);
  const Instance problem = type_1(random, 20'000);
  Answer answer = Solver().solve(problem);
  Solver solver;
  const AllocationWatch watch;
  solver.solve_into(problem, answer);
  EXPECT_GT(watch.requests(), 0);
  EXPECT_LE(watch.requests(), 6);
}

TEST(WarmStart, FollowsASlowlyChangingProblem) {
  Random random(5);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {20, 3000}) {
      Instance problem = family.generate(random, n);
      Solver solver;
      r1qkp_solver_set_warm_start(solver.get(), 1);
      for (int step = 0; step < 4; ++step) {
        ASSERT_EQ(find_fault(problem, solver.solve(problem)), "") << family.name;
        if (step % 2 == 0) {
          for (double &c : problem.c) c *= 1 + 0.001 * random.sign();
        } else {
          problem.b_lower *= 0.999;
          problem.b_upper *= 0.999;
        }
      }
    }
  }
}

TEST(WarmStart, FromAnUnrelatedProblemIsStillRight) {
  Random random(6);
  Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  const Instance far_away{.n = 1, .q = {1e25}, .a = {1e-25}, .b_lower = 1e-10, .b_upper = 1e-10};
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {4000, 3, 150}) {
      const Instance problem = in_other_units(random, family.generate(random, n));
      ASSERT_EQ(find_fault(problem, solver.solve(problem)), "") << family.name;
      ASSERT_EQ(solver.solve(far_away).status, R1QKP_OK);
      ASSERT_EQ(find_fault(problem, solver.solve(problem)), "") << family.name;
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
