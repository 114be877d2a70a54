// The fallback rarely runs in a solve, so it is called directly here.
#include "support/exact.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "bridge.h"
#include "counts.h"
#include "exact/solve.h"
#include "solve/knapsack.h"
#include "support/exact_sum.h"
#include "support/families.h"
#include "support/judge.h"
#include "trust/hard_families.h"

namespace r1qkp::test {
namespace {

double of_any_size(Random &random) {
  return std::ldexp(random.normal(), random.integer(-1070, 1000));
}

TEST(Exact, HasTheSignOfRationalArithmetic) {
  Random random(1);
  Pool pool;
  for (int k = 0; k < 3000; ++k) {
    const double x = of_any_size(random);
    const double y = k % 2 == 0 ? of_any_size(random) : random.normal();
    const double rounded = std::isfinite(x * y) ? x * y : 0;
    const double z = k % 3 == 0 ? 0 : of_any_size(random);
    const Exact value = Exact(x, pool) * y - Exact(rounded, pool) + Exact(z, pool) * z * z;
    const mpq_class truth = mpq_class(x) * y - rounded + mpq_class(z) * z * z;
    ASSERT_EQ(value.sign(), sgn(truth)) << x << ' ' << y << ' ' << z;
  }
}

TEST(Exact, DividesAsDoublesDo) {
  Random random(2);
  Pool pool;
  for (int k = 0; k < 1000; ++k) {
    const double x = random.normal();
    const double y = random.normal();
    const Exact common = Exact(of_any_size(random), pool) + Exact::huge(pool);
    ASSERT_EQ(quotient(common * x, common * y).to_double(), x / y);
  }
}

TEST(Exact, HoldsEveryDouble) {
  Random random(3);
  Pool pool;
  for (int k = 0; k < 1000; ++k) {
    const double x = of_any_size(random);
    ASSERT_EQ((Exact(x, pool) + Exact::huge(pool) - Exact::huge(pool)).to_double(), x);
  }
}

TEST(ExactSum, AgreesWithExactNumbersOverTheWholeRange) {
  Random random(6);
  Pool pool;
  ExactSum sum;
  Exact expected(0, pool);
  for (int k = 0; k < 2000; ++k) {
    const double x = of_any_size(random);
    const double y = k % 2 == 0 ? of_any_size(random) : random.normal();
    const Estimate w{random.uniform(0.5, 1), random.integer(-1023, 1075)};
    sum.add(x, y);
    sum.add(w, x, y);
    expected += Exact(x, pool) * y + Exact(w, pool) * x * y;
    if (k % 100 == 0) {
      ASSERT_TRUE(sum.total(pool) == expected) << k;
    }
  }
}

struct ExactAnswer {
  Answer answer;
  std::size_t exact_variables;
};

// An empty `x` stands for no hint at all.
ExactAnswer solve_exactly(const Instance &problem, std::vector<double> x = {},
                          Dual hint = {kNan, kNan}, const Limits &limits = {}) {
  Pool pool;
  x.resize(problem.n, kNan);
  Watch watch({});
  const exact::Solution found =
      exact::solve(internal_view(problem), x, hint, Monitor(limits, watch), pool);
  return {as_answer(found.outcome, x), found.exact_variables};
}

TEST(ExactFallback, SolvesEveryFamilyWhateverItsHint) {
  Random random(4);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {1, 2, 3, 5, 8, 13, 40, 120}) {
      const Instance problem = in_other_units(random, family.generate(random, n));
      const Answer answer =
          n % 2 == 0 ? solve_exactly(problem).answer
                     : solve_exactly(problem, random.normals(n), {random.normal(), random.normal()})
                           .answer;
      ASSERT_EQ(find_fault(problem, answer), "") << family.name;
    }
  }
}

TEST(ExactFallback, IsExactAboutFewVariablesAfterANearMiss) {
  Random random(5);
  for (const auto generate : {type_1, ties, separable, mixed_curvature, one_point, wide, wide}) {
    const Instance problem = generate(random, 5000);
    KnapsackStart start;
    std::vector<double> x(problem.n);
    const Outcome near = solve_knapsack(internal_view(problem), x, start, false, Alone().context);
    ASSERT_TRUE(near.ok());
    const Dual hint{near.result.aggregate * (1 + 1e-15), near.result.multiplier * (1 - 1e-15)};
    const ExactAnswer found = solve_exactly(problem, x, hint);
    EXPECT_EQ(find_fault(problem, found.answer), "");
    EXPECT_LE(found.exact_variables, 32);
  }
}

TEST(ExactFallback, LeavesARayOfDescent) {
  Random random(7);
  int rays = 0;
  for (int k = 0; k < 200; ++k) {
    const Instance problem = (k % 2 == 0 ? ranged : barely_bounded)(random, 2 + random.index(20));
    const Answer answer = solve_exactly(problem).answer;
    if (answer.status != R1QKP_UNBOUNDED) continue;
    ++rays;
    EXPECT_TRUE(is_ray_of_descent(problem, answer.x)) << problem;
  }
  EXPECT_GT(rays, 40);
}

TEST(ExactFallback, ObeysTheTimeLimit) {
  EXPECT_THROW(solve_exactly(paper_example(0), {}, {}, {.seconds = 0}), Interrupted);
}

}  // namespace
}  // namespace r1qkp::test
