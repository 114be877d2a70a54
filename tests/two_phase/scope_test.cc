#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "calls.h"
#include "support/families.h"

namespace r1qkp::test {
namespace {

void expect_unsupported(const Instance &problem, const std::string &cause, std::int64_t index) {
  const Answer answer = solve_in_two_phases(problem);
  const std::string message = answer.result.message;
  EXPECT_EQ(answer.status, R1QKP_UNSUPPORTED);
  EXPECT_EQ(answer.result.index, index);
  EXPECT_NE(message.find(cause), std::string::npos) << message;
  EXPECT_TRUE(message.ends_with("use the default method")) << message;

  const r1qkp_problem view = problem.view();
  r1qkp_dual_point point;
  r1qkp_interval interval;
  EXPECT_EQ(r1qkp_dual_function(&view, 0, &point, nullptr), R1QKP_UNSUPPORTED);
  EXPECT_EQ(r1qkp_solver_phase_one(Solver().get(), &view, &interval, nullptr), R1QKP_UNSUPPORTED);
}

TEST(Scope, ExcludesADiagonalButNotAZeroOne) {
  Instance problem = paper_example(0);
  problem.d = {0, -0.0, 0, 0, 0};
  EXPECT_EQ(solve_in_two_phases(problem).status, R1QKP_OK);
  problem.d[3] = 2.2250738585072014e-308;  // The longest number that a message can hold.
  expect_unsupported(problem, "d[3]", 3);
}

TEST(Scope, ExcludesInfiniteBounds) {
  Instance problem = paper_example(0);
  problem.lower = {0, 0, -1e20, 0, 0};
  expect_unsupported(problem, "lower[2]", 2);
  problem.upper.clear();
  expect_unsupported(problem, "upper[0]", 0);
}

TEST(Scope, ExcludesRangesAndInequalities) {
  for (const double b_upper : {1.0, kInfinity}) {
    Instance problem = paper_example(0);
    problem.b_upper = b_upper;
    expect_unsupported(problem, "equality row", -1);
  }
}

TEST(Scope, IncludesEverySpellingOfNoRow) {
  std::vector<Instance> problems(4, paper_example(0));
  problems[0].a.clear();
  problems[1].a.clear();
  problems[1].b_upper = kInfinity;
  problems[2].a.assign(5, 0);
  problems[2].b_lower = -2;
  problems[3].b_lower = -1e20;
  problems[3].b_upper = 1e30;
  for (const Instance &problem : problems) {
    const Answer answer = solve_in_two_phases(problem);
    ASSERT_EQ(answer.status, R1QKP_OK) << problem;
    EXPECT_EQ(answer.x, (std::vector<double>{54, 0, 0, 0, 0}));
    EXPECT_EQ(answer.result.multiplier, 0);
  }
}

TEST(Scope, IncludesTheEmptyProblem) {
  EXPECT_EQ(solve_in_two_phases({}).status, R1QKP_OK);
  EXPECT_EQ(solve_in_two_phases({.b_lower = 1, .b_upper = 1}).status, R1QKP_INFEASIBLE);
}

}  // namespace
}  // namespace r1qkp::test
