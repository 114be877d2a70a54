// Seeded properties of whole solves.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "calls.h"
#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

// The size of the objective's terms at x.
double objective_scale(const Instance &problem, const std::vector<double> &x) {
  double load = 0;
  double gain = 0;
  for (std::size_t i = 0; i < problem.n; ++i) {
    load += std::abs(problem[i].q * x[i]);
    gain += std::abs(problem[i].c * x[i]);
  }
  return load * load + gain;
}

// x and λ need not be unique, but the objective is. An error in the row moves it by λ times that.
void expect_agreement(const Instance &problem) {
  const Answer answer = solve_in_two_phases(problem);
  const Answer other = Solver().solve(problem);
  ASSERT_EQ(find_fault(problem, answer), "");
  ASSERT_EQ(answer.status, other.status) << problem;
  if (answer.status != R1QKP_OK) return;
  double scale = objective_scale(problem, answer.x) + objective_scale(problem, other.x);
  for (std::size_t i = 0; i < problem.n; ++i) {
    scale += (std::abs(answer.result.multiplier) + std::abs(other.result.multiplier)) *
             std::abs(problem[i].a) * (std::abs(answer.x[i]) + std::abs(other.x[i]));
  }
  ASSERT_NEAR(answer.result.objective, other.result.objective, kPromisedError * scale) << problem;
}

// Concurrent but for rounding: no floating-point filter can order these crossings.
Instance nearly_one_point(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  for (std::size_t i = 0; i < n; ++i) problem.c[i] = 0.01 * problem.q[i] - 0.7 * problem.a[i];
  return problem;
}

// Few lines, each shared by variables of either sign and in different units.
Instance duplicates(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  for (std::size_t i = 3; i < n; ++i) {
    const Entry model = problem[random.index(3)];
    const double factor = random.pick({1, -1, 2, -0.25});
    problem.q[i] = factor * model.q;
    problem.c[i] = factor * model.c;
    problem.a[i] = factor * model.a;
  }
  return through_random_point(random, problem);
}

Instance linear(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  problem.q.clear();
  return problem;
}

Instance no_row(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  problem.a.clear();
  problem.set_b(0);
  return problem;
}

// With no cost, the optimum has s = λ = 0, and the promise then allows neither any error.
Instance no_cost(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  problem.c.clear();
  return problem;
}

class BothMethods : public testing::TestWithParam<Family> {};

TEST_P(BothMethods, AgreeInAnyUnits) {
  Random random(6);
  for (std::size_t trial = 0; trial < 200; ++trial) {
    const Instance problem = GetParam().generate(random, 1 + random.index(trial < 195 ? 12 : 80));
    ASSERT_NO_FATAL_FAILURE(expect_agreement(problem));
    ASSERT_NO_FATAL_FAILURE(expect_agreement(in_other_units(random, problem)));
  }
}

INSTANTIATE_TEST_SUITE_P(TwoPhase, BothMethods,
                         testing::Values(Family{"type_1", type_1}, Family{"type_2", type_2},
                                         Family{"continuous", continuous}, Family{"ties", ties},
                                         Family{"near_parallel", near_parallel},
                                         Family{"heavy_tailed", heavy_tailed},
                                         Family{"sorted_with_giants", sorted_with_giants},
                                         Family{"edge", edge}, Family{"one_point", one_point},
                                         Family{"nearly_one_point", nearly_one_point},
                                         Family{"duplicates", duplicates}, Family{"linear", linear},
                                         Family{"no_row", no_row}, Family{"no_cost", no_cost}),
                         [](const auto &test) { return std::string(test.param.name); });

TEST(TwoPhase, AgreesWithTheDefaultOnLargeProblemsOfThePaper) {
  Random random(7);
  expect_agreement(type_1(random, 20'000));
  expect_agreement(type_2(random, 20'000));
}

TEST(TwoPhase, KeepsThePromiseAcrossTwentyFourOrdersOfMagnitude) {
  Random random(8);
  const auto entry = [&] {
    return random.chance(0.1) ? -0.0 : random.sign() * std::pow(10.0, random.uniform(-12, 12));
  };
  for (int trial = 0; trial < 2000; ++trial) {
    const std::size_t n = 1 + random.index(8);
    Instance problem{.n = n,
                     .q = Random::draw(n, entry),
                     .c = Random::draw(n, entry),
                     .a = Random::draw(n, entry),
                     .lower = Random::draw(n, entry)};
    for (const double lower : problem.lower) problem.upper.push_back(lower + std::abs(entry()));
    problem = through_random_point(random, problem);
    if (std::isinf(as_bound(problem.b_lower))) continue;
    ASSERT_EQ(find_fault(problem, solve_in_two_phases(problem)), "");
  }
}

TEST(TwoPhase, LosesNoDigitsInBoxesFarWiderThanX) {
  Instance problem{.n = 2,
                   .q = {1, 3},
                   .c = {1e-9, 0},
                   .a = {1, -1},
                   .lower = {-9.9e19, -9.9e19},
                   .upper = {9.9e19, 9.9e19}};
  problem.set_b(1e-10);
  const Answer answer = solve_in_two_phases(problem);
  ASSERT_EQ(answer.status, R1QKP_OK);
  EXPECT_DOUBLE_EQ(answer.x[0], 1.375e-10);
  EXPECT_DOUBLE_EQ(answer.x[1], 0.375e-10);
}

TEST(TwoPhase, ReportsAMultiplierThatNoDoubleCanHold) {
  Instance problem{.n = 1, .c = {-1e30}, .a = {1e-300}, .upper = {2}};
  problem.set_b(1e-300);
  EXPECT_EQ(solve_in_two_phases(problem).status, R1QKP_NUMERICAL_ERROR);
}

}  // namespace
}  // namespace r1qkp::test
