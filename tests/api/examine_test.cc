// r1qkp_check_solution and r1qkp_reduced_costs.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "support/families.h"
#include "support/judge.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

r1qkp_result checked(const Instance &problem, const std::vector<double> &x, double multiplier,
                     double aggregate) {
  const r1qkp_problem view = problem.view();
  r1qkp_result result;
  EXPECT_EQ(r1qkp_check_solution(&view, x.data(), multiplier, aggregate, &result), R1QKP_OK);
  return result;
}

void expect_exact_measure(const Instance &problem, const Answer &proposed) {
  const double multiplier = proposed.result.multiplier;
  const double aggregate = proposed.result.aggregate;
  const double exact = exact_error(problem, proposed.x, multiplier, aggregate);
  const double measured = checked(problem, proposed.x, multiplier, aggregate).error;
  EXPECT_TRUE(measured == exact ||
              std::abs(measured - exact) <= 1e-14 * (1 + std::min(measured, exact)))
      << measured << " is not " << exact << "\n"
      << problem << "\n"
      << proposed;
}

TEST(CheckSolution, MeasuresOptimalAndSpoiledAnswersAsExactArithmeticDoes) {
  Random random(1);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {1, 2, 5, 11, 40, 600}) {
      const Instance problem = in_other_units(random, family.generate(random, n));
      const Answer optimal = Solver().solve(problem);
      if (optimal.status != R1QKP_OK) continue;
      expect_exact_measure(problem, optimal);
      for (const double change : {1e-13, 1e-11, 1e-6, 0.5, 2.0}) {
        Answer spoiled = optimal;
        const std::array targets{&spoiled.x[random.index(n)], &spoiled.result.multiplier,
                                 &spoiled.result.aggregate};
        *targets[random.index(3)] *= 1 + change * random.sign();
        expect_exact_measure(problem, spoiled);
      }
    }
  }
}

TEST(CheckSolution, ReportsTheObjectiveAndComputesAMissingAggregate) {
  const r1qkp_result result = checked(paper_example(0), {1, 2, 3, 4, 5}, 7, kNan);
  EXPECT_EQ(result.aggregate, 15);
  EXPECT_EQ(result.multiplier, 7);
  EXPECT_EQ(result.objective, 112.5 - (54 + 88 + 45 - 32 - 350));
  EXPECT_GT(result.error, 0.1);
}

TEST(CheckSolution, CountsTheLeastStepOutsideABoundAsInfinite) {
  const Instance problem{.n = 1, .c = {1}, .upper = {1}};
  EXPECT_EQ(checked(problem, {1}, 0, 0).error, 0);
  EXPECT_EQ(checked(problem, {std::nextafter(1, 2)}, 0, 0).error, kInfinity);
  EXPECT_EQ(checked(problem, {-5e-324}, 0, 0).error, kInfinity);
}

TEST(CheckSolution, CountsAConditionWithNoTermsAsZeroOrInfinite) {
  Instance problem{.n = 1, .q = {1}, .a = {1}};
  EXPECT_EQ(checked(problem, {0}, 0, 0).error, 0);
  EXPECT_EQ(checked(problem, {0}, 0, 1e-300).error, kInfinity);
  problem.set_b(1e-300);
  EXPECT_EQ(checked(problem, {0}, 0, 0).error, kInfinity);
}

TEST(CheckSolution, RejectsAPriceOnAnInfiniteRowBound) {
  const Instance problem{.n = 1, .c = {-1}, .a = {1}, .b_lower = -kInfinity, .b_upper = 1};
  EXPECT_EQ(checked(problem, {1}, 1, 0).error, kInfinity);
}

TEST(CheckSolution, IsNotFooledByUnderflowOrOverflow) {
  const Instance tiny{.n = 1, .d = {1e-200}, .q = {1e-200}, .a = {1e-200}, .upper = {1}};
  expect_exact_measure(tiny, {R1QKP_OK, {1e-200}, {}});
  const Instance vast{.n = 2, .d = {1e30, 1e30}, .q = {1e30, -1e30}, .a = {1e30, -1e30}};
  expect_exact_measure(vast, {R1QKP_OK, {1e300, 2e300}, {.multiplier = 1e300, .aggregate = 1e300}});
}

std::vector<double> reduced_costs(const Instance &problem, const Answer &answer, double aggregate) {
  const r1qkp_problem view = problem.view();
  std::vector<double> g(problem.n, kNan);
  r1qkp_result result;
  EXPECT_EQ(r1qkp_reduced_costs(&view, answer.x.data(), answer.result.multiplier, aggregate,
                                g.data(), &result),
            R1QKP_OK);
  EXPECT_EQ(result.error, checked(problem, answer.x, answer.result.multiplier, aggregate).error);
  return g;
}

TEST(ReducedCosts, AreTheGradientOfTheLagrangian) {
  const Instance problem{.n = 2, .d = {2, 0}, .q = {1, 3}, .c = {5, -1}, .a = {1, -2}};
  const Answer point{R1QKP_OK, {1, 2}, {.multiplier = 4}};
  EXPECT_EQ(reduced_costs(problem, point, 10), (std::vector<double>{3, 39}));
  EXPECT_EQ(reduced_costs(problem, point, kNan), (std::vector<double>{0, 30}));
}

TEST(ReducedCosts, AreTheObjectivesRatesOfChangeInTheBounds) {
  constexpr double kStep = 1e-7;
  Random random(2);
  for (const auto generate : {continuous, separable}) {
    const Instance problem = generate(random, 30);
    const Answer answer = Solver().solve(problem);
    const std::vector<double> g = reduced_costs(problem, answer, answer.result.aggregate);
    for (std::size_t i = 0; i < problem.n; ++i) {
      Instance moved = problem;
      moved.lower[i] += kStep;
      moved.upper[i] += kStep;
      const double change = Solver().solve(moved).result.objective - answer.result.objective;
      EXPECT_NEAR(change / kStep, g[i], 1e-3) << i;
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
