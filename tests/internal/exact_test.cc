// The fallback rarely runs in a solve, so it is called directly here.
#include "support/exact.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "bridge.h"
#include "exact/solve.h"
#include "support/families.h"
#include "support/judge.h"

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

Answer solve_exactly(const Instance &problem, const Limits &limits = {}) {
  Pool pool;
  std::vector<double> x(problem.n);
  const Outcome outcome = exact::solve(internal_view(problem), x, Monitor(limits), pool);
  return as_answer(outcome, x);
}

TEST(ExactFallback, SolvesEveryFamily) {
  Random random(4);
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {1, 2, 3, 5, 8, 13, 40, 120}) {
      const Instance problem = in_other_units(random, family.generate(random, n));
      ASSERT_EQ(find_fault(problem, solve_exactly(problem)), "") << family.name;
    }
  }
}

TEST(ExactFallback, ObeysTheTimeLimit) {
  EXPECT_THROW(solve_exactly(paper_example(0), {.seconds = 0}), Interrupted);
}

}  // namespace
}  // namespace r1qkp::test
