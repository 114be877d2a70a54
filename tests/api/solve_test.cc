// The default method's answers to valid problems.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <limits>
#include <string>
#include <vector>

#include "support/families.h"
#include "support/judge.h"
#include "support/oracle.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

void expect_optimum(const Instance &problem, double objective, double multiplier) {
  const Answer answer = Solver().solve(problem);
  ASSERT_EQ(answer.status, R1QKP_OK) << answer;
  EXPECT_EQ(find_fault(problem, answer), "");
  EXPECT_NEAR(answer.result.objective, objective, 1e-12 * std::abs(objective)) << problem;
  EXPECT_NEAR(answer.result.multiplier, multiplier, 1e-12 * std::abs(multiplier)) << problem;
}

TEST(Solve, FindsTheExactValuesOfThePapersExample) {
  expect_optimum(paper_example(-500), -27532.0 / 25, -156.0 / 25);
  expect_optimum(paper_example(-100), -48927.0 / 56, 39.0 / 14);
  expect_optimum(paper_example(0), -4761.0 / 8, 39.0 / 14);
  expect_optimum(paper_example(100), -17727.0 / 56, 39.0 / 14);
  expect_optimum(paper_example(300), 42060.0 / 49, 790.0 / 49);
}

TEST(Solve, FindsAnOptimumBetweenTheOnlyTwoCrossings) {
  expect_optimum(
      {.n = 2, .q = {1, 1}, .c = {-4, 0}, .a = {3, 3}, .upper = {2, 2}, .b_lower = 3, .b_upper = 3},
      0.5, 1.0 / 3);
}

// ½x² − 2x is least at x = 2.
TEST(Solve, SignsTheMultiplierByTheRowBoundThatBinds) {
  const auto between = [](double low, double high) {
    return Instance{.n = 1, .d = {1}, .c = {2}, .a = {1}, .b_lower = low, .b_upper = high};
  };
  expect_optimum(between(3, kInfinity), -1.5, 1);
  expect_optimum(between(-1e20, 1), -1.5, -1);
  expect_optimum(between(1, 3), -2, 0);
  expect_optimum(between(-kInfinity, kInfinity), -2, 0);
}

TEST(Solve, InOneCallIsTheSameAsWithAHandle) {
  Random random(1);
  const Instance problem = continuous(random, 500);
  const r1qkp_problem view = problem.view();
  Answer answer{.x = std::vector<double>(view.n)};
  const auto solve = [&](double *x, r1qkp_result *result) {
    return r1qkp_solve(view.q, view.c, view.a, view.b_lower, view.lower, view.upper, view.n, x,
                       result);
  };
  answer.status = solve(answer.x.data(), &answer.result);
  EXPECT_TRUE(identical(answer, Solver().solve(problem)));

  std::vector<double> x(view.n);
  EXPECT_EQ(solve(x.data(), nullptr), R1QKP_OK);
  EXPECT_EQ(x, answer.x);
}

TEST(Solve, TakesEmptyAndZeroedProblems) {
  expect_optimum({}, 0, 0);
  expect_optimum({.n = 3}, 0, 0);
  EXPECT_EQ(r1qkp_solve(nullptr, nullptr, nullptr, 0, nullptr, nullptr, 0, nullptr, nullptr),
            R1QKP_OK);
  EXPECT_EQ(Solver().solve({.b_lower = 1, .b_upper = 1}).status, R1QKP_INFEASIBLE);
}

TEST(Solve, TakesEveryCombinationOfNullArrays) {
  Random random(2);
  for (const std::size_t n : {3, 40, 3000}) {
    for (unsigned nulls = 0; nulls < 64; ++nulls) {
      Instance problem = continuous(random, n);
      problem.d = random.uniforms(n, 0.5, 1);
      problem.set_b(0);
      for (std::size_t k = 0; k < kArrays.size(); ++k) {
        if (((nulls >> k) & 1U) != 0) (problem.*kArrays[k].values).clear();
      }
      ASSERT_EQ(find_fault(problem, Solver().solve(problem)), "") << "NULL arrays: " << nulls;
    }
  }
}

TEST(Solve, TakesBoundsAsInfiniteFrom1e20) {
  const auto up_to = [](double upper) {
    return Solver().solve({.n = 1, .c = {1}, .upper = {upper}});
  };
  const double largest_finite = std::nextafter(1e20, 0);
  EXPECT_EQ(up_to(largest_finite).x[0], largest_finite);
  for (const double upper : {1e20, 1e30, std::numeric_limits<double>::max(), kInfinity}) {
    EXPECT_EQ(up_to(upper).status, R1QKP_UNBOUNDED) << upper;
  }
}

TEST(Solve, GivesTheReachableRangeWhenInfeasible) {
  const Answer answer = Solver().solve(paper_example(700));
  EXPECT_EQ(answer.status, R1QKP_INFEASIBLE);
  const std::string message = answer.result.message;
  for (const char *number : {"-1094", "665", "700"}) {
    EXPECT_NE(message.find(number), std::string::npos) << message;
  }
}

TEST(Solve, CallsAProblemWithARayButNoPointInfeasible) {
  const Instance problem{
      .n = 2, .c = {1, 0}, .a = {0, 1}, .upper = {kInfinity, 1}, .b_lower = 2, .b_upper = 2};
  EXPECT_EQ(Solver().solve(problem).status, R1QKP_INFEASIBLE);
}

TEST(Solve, AcceptsARowThatIsMissedOnlyByRounding) {
  Random random(3);
  int truly_infeasible = 0;
  for (std::size_t n = 1; n <= 60; ++n) {
    const Instance problem = edge(random, n);
    truly_infeasible += true_status(problem) == R1QKP_INFEASIBLE ? 1 : 0;
    const Answer answer = Solver().solve(problem);
    ASSERT_EQ(answer.status, R1QKP_OK) << problem;
    ASSERT_EQ(find_fault(problem, answer), "");
  }
  EXPECT_GT(truly_infeasible, 0);
}

class EachFamily : public testing::TestWithParam<Family> {};

INSTANTIATE_TEST_SUITE_P(Solve, EachFamily, testing::ValuesIn(kFamilies),
                         [](const auto &family) { return family.param.name; });

TEST_P(EachFamily, ReachesTheTrueOptimum) {
  Random random(4);
  Solver solver;
  for (std::size_t k = 0; k < 40; ++k) {
    const Instance problem = GetParam().generate(random, 1 + k % 4);
    const Answer answer = solver.solve(problem);
    ASSERT_EQ(find_fault(problem, answer), "");
    if (true_status(problem) != R1QKP_OK) continue;
    const double objective = true_objective(problem);
    ASSERT_NEAR(answer.result.objective, objective, 1e-9 * (1 + std::abs(objective))) << problem;
  }
}

// The sizes straddle vector widths and blocks, and the last is large enough to be sampled.
TEST_P(EachFamily, KeepsThePromiseAtAnySizeAndInAnyUnits) {
  Random random(5);
  Solver solver;
  for (const std::size_t n : {1, 2, 3, 5, 7, 8, 9, 17, 33, 100, 255, 257, 1025, 6007}) {
    const Instance stated = GetParam().generate(random, n);
    const Instance rescaled = in_other_units(random, stated);
    const Answer answer = solver.solve(stated);
    const Answer rescaled_answer = solver.solve(rescaled);
    ASSERT_EQ(find_fault(stated, answer), "");
    ASSERT_EQ(find_fault(rescaled, rescaled_answer), "");
    ASSERT_EQ(answer.status, rescaled_answer.status) << rescaled;
  }
}

TEST_P(EachFamily, KeepsThePromiseWithRangesAndOpenBounds) {
  Random random(6);
  Solver solver;
  for (const std::size_t n : {1, 2, 3, 4, 6, 9, 14, 20, 50, 300, 3001}) {
    Instance problem = GetParam().generate(random, n);
    problem.b_lower -= random.pick({0, 0.5, 100, kInfinity});
    problem.b_upper += random.pick({0, 0.5, 100, kInfinity});
    ASSERT_EQ(find_fault(problem, solver.solve(problem)), "");
    for (int opened = 0; opened < 2; ++opened) {
      if (!problem.lower.empty()) problem.lower[random.index(n)] = -kInfinity;
      if (!problem.upper.empty()) problem.upper[random.index(n)] = 1e30;
      ASSERT_EQ(find_fault(problem, solver.solve(problem)), "");
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
