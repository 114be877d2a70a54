// Problems as people state them stay out of the exact fallback, and their answers are clean.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "internal/counts.h"
#include "support/everyday.h"
#include "support/judge.h"
#include "support/solver.h"
#include "trust/hard_families.h"

namespace r1qkp::test {
namespace {

Answer solve_without_fallback(const Instance &problem) {
  const Solver solver;
  Answer answer = solver.solve(problem);
  EXPECT_EQ(counts_of(solver).exact_solves, 0) << problem;
  return answer;
}

TEST(Everyday, TheFallbackIsCountedWhereItIsNeeded) {
  std::size_t count = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Solver solver;
    solver.solve(subnormal(random, 5));
    count += counts_of(solver).exact_solves;
  }
  EXPECT_GT(count, 0);
}

TEST(Everyday, NoFamilyNeedsTheFallback) {
  for (const Family &family : kEverydayFamilies) {
    for (const std::size_t n : {3, 10, 300, 10'000, 30'000}) {
      for (std::uint64_t seed = 0; seed < (n <= 10'000 ? 100U : 10U); ++seed) {
        Random random(seed);
        const Instance problem = family.generate(random, n);
        solve_without_fallback(problem);
        ASSERT_FALSE(HasFailure()) << family.name << ", seed " << seed;
      }
    }
  }
}

TEST(Everyday, AnUnboundedProblemLeavesItsRayInX) {
  for (const auto generate : {free_lunch, open_bounds, ranged}) {
    for (const std::size_t n : {100, 5000, 50'000}) {
      Random random(n);
      const Instance problem = generate(random, n);
      const Answer answer = solve_without_fallback(problem);
      ASSERT_EQ(answer.status, R1QKP_UNBOUNDED);
      EXPECT_TRUE(is_ray_of_descent(problem, answer.x));
    }
  }
}

TEST(Everyday, CashTakesWhatTheRiskyAssetsLeave) {
  Instance problem{
      .n = 3, .d = {0, 0.21, 0.12}, .q = {0, 0.13, 0.14}, .c = {0.02, 0.09, 0.07}, .a = {1, 1, 1}};
  problem.set_b(1);
  const Answer answer = solve_without_fallback(problem);
  ASSERT_EQ(find_fault(problem, answer), "");
  EXPECT_NEAR(answer.result.multiplier, -0.02, 1e-15);
  EXPECT_NEAR(answer.x[1], 0.28273353751914243, 1e-14);
  EXPECT_NEAR(answer.x[2], 0.32130551301684535, 1e-14);
}

TEST(Everyday, AMultiplierCanBeAsSmallAsTheWeightsThatDecay) {
  Instance problem{.n = 1000, .a = std::vector(1000, 1.0), .upper = std::vector(1000, 1.0)};
  for (int t = 0; t < 1000; ++t) problem.c.push_back(std::ldexp(1, -t));
  problem.set_b(900.5);
  const Answer answer = solve_without_fallback(problem);
  ASSERT_EQ(find_fault(problem, answer), "");
  EXPECT_NEAR(answer.x[900], 0.5, 1e-12);
}

// Any amount of both costs nothing, and would keep the promise however vast it was.
TEST(Everyday, AFreeVariableSplitInTwoStaysOfOrdinarySize) {
  Instance problem{.n = 3, .c = {3, -3, 4}, .a = {1, -1, 1}, .upper = {kInfinity, kInfinity, 5}};
  problem.set_b(2);
  const Answer answer = solve_without_fallback(problem);
  ASSERT_EQ(find_fault(problem, answer), "");
  EXPECT_EQ(answer.x[0], 0);
}

TEST(CleanAnswer, LeavesNoRoundingBesideABound) {
  Instance ranked{.n = 3, .c = {3, 2, 1}, .a = {1, 1, 1}, .upper = {1, 1, 1}};
  ranked.set_b(1);
  EXPECT_EQ(Solver().solve(ranked).x, (std::vector<double>{1, 0, 0}));

  Instance curved{.n = 2, .d = {0, 1}, .q = {1, 1}, .a = {1, 1}};
  curved.set_b(1);
  EXPECT_EQ(Solver().solve(curved).x, (std::vector<double>{1, 0}));

  const Instance decimal{.n = 1, .d = {0.1}, .c = {0.3}, .upper = {3}};
  EXPECT_EQ(Solver().solve(decimal).x[0], 3);
}

TEST(CleanAnswer, ChoosesExactlySoManyItems) {
  for (const std::size_t n : {20, 1000, 50'000}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      Random random(seed);
      const double size = random.pick({1, 0.1});
      Instance problem{.n = n, .c = random.uniforms(n, 0, 1), .a = std::vector(n, size)};
      problem.upper.assign(n, 1);
      problem.set_b(5 * size);
      const std::vector<double> x = Solver().solve(problem).x;
      EXPECT_EQ(std::ranges::count(x, 1), 5);
      EXPECT_EQ(std::ranges::count(x, 0), n - 5);
    }
  }
}

// The linear variable sets the price, which is just where each of the others would start to grow.
TEST(CleanAnswer, KeepsManyVariablesAtTheirKinksOnTheirBounds) {
  for (const std::size_t n : {300, 50'000}) {
    Random random(n);
    Instance problem{.n = n, .d = random.uniforms(n, 0.01, 0.3), .c = std::vector(n, 0.7)};
    problem.a.assign(n, 0.3);
    problem.d[n / 2] = 0;
    problem.set_b(0.002);
    const Answer answer = solve_without_fallback(problem);
    ASSERT_EQ(find_fault(problem, answer), "");
    EXPECT_EQ(std::ranges::count(answer.x, 0), n - 1);
  }
}

// In decimal arithmetic each x is 0, 1, or a multiple of a tenth over the number that are neither.
TEST(CleanAnswer, ProjectsRoundNumbersWithNoCrumbs) {
  for (const std::size_t n : {4, 16, 40, 700}) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      Random random(seed);
      Instance problem{.n = n, .d = std::vector(n, 1.0), .a = std::vector(n, 1.0)};
      problem.c = Random::draw(n, [&] { return std::round(10 * random.normal()) / 10; });
      problem.upper.assign(n, random.pick({1, kInfinity}));
      problem.set_b(random.pick({1, 3}));
      for (const double x : Solver().solve(problem).x) {
        const double gap = std::min(x, std::abs(problem.upper[0] - x));
        ASSERT_TRUE(gap == 0 || gap > 1e-6) << problem;
      }
    }
  }
}

TEST(CleanAnswer, LeavesAPointOfTheSimplexAsItIs) {
  for (const std::size_t n : {4, 40, 4000}) {
    Instance problem{
        .n = n, .d = std::vector(n, 1.0), .c = {0.7, 0.2, 0.1}, .a = std::vector(n, 1.0)};
    problem.c.resize(n);
    problem.set_b(1);
    EXPECT_EQ(Solver().solve(problem).x, problem.c);
  }
}

TEST(CleanAnswer, KeepsASmallValueThatIsNoRounding) {
  Instance problem{.n = 2, .c = {2, 1}, .a = {1, 1}, .upper = {1, 1}};
  problem.set_b(1 + 0x1p-36);
  EXPECT_NEAR(Solver().solve(problem).x[1], 0x1p-36, 0x1p-48);
}

}  // namespace
}  // namespace r1qkp::test
