// Problems that once got a wrong answer, or a needlessly slow one.
#include <gtest/gtest.h>

#include "internal/counts.h"
#include "support/families.h"
#include "support/judge.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

// Only x[0] can make up the row's last part, and its coefficient is subnormal.
TEST(Regression, AMultiplierThatOverflowsIsNotOptimal) {
  const Instance problem{
      .n = 3,
      .q = {-4.770132099458562e+11, -4.58884078348e-312, 6.057630527709248e-11},
      .c = {0.021079505741661547, -1203.4801993531755, -1182.6449582581135},
      .a = {6.2719e-319, 0, -2684.729853193994},
      .lower = {-1.2040779951874915e-308, -3.879823687325381e+08, 18735.596094744375},
      .upper = {0.5050728925300016, -401754.76045703184, 20931.91707328445},
      .b_lower = -5.0300014152945034e+07,
      .b_upper = -5.0300014152945034e+07};
  for (const r1qkp_method method : {R1QKP_METHOD_AUTO, R1QKP_METHOD_TWO_PHASE}) {
    const Answer answer = Solver(method).solve(problem);
    if (answer.status != R1QKP_NUMERICAL_ERROR) {
      EXPECT_EQ(find_fault(problem, answer), "") << method;
    }
  }
}

// The linear variables meet the row at no cost, so the dual optimum is 0 and every term of the
// others' gradients vanishes.
TEST(Regression, ADualOptimumOfZeroNeedsNoExactArithmetic) {
  for (const std::size_t n : {20, 1000, 20000}) {
    Random random(n);
    Instance problem = continuous(random, n);
    problem.d = Random::draw(n, [&] { return random.pick({0, 1}); });
    problem.c.clear();
    problem.lower.assign(n, -1);
    problem.upper.assign(n, 1);
    problem.set_b(0.25);
    const Solver solver;
    EXPECT_EQ(find_fault(problem, solver.solve(problem)), "");
    EXPECT_EQ(counts_of(solver).exact_solves, 0);
  }
}

}  // namespace
}  // namespace r1qkp::test
