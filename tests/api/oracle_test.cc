// The other tests rest on the oracle and the judge, so these are checked against known values.
#include "support/oracle.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

TEST(Oracle, FindsThePapersObjectives) {
  EXPECT_DOUBLE_EQ(true_objective(paper_example(-500)), -27532.0 / 25);
  EXPECT_DOUBLE_EQ(true_objective(paper_example(0)), -4761.0 / 8);
  EXPECT_DOUBLE_EQ(true_objective(paper_example(300)), 42060.0 / 49);
}

TEST(Oracle, DecidesFeasibilityToTheLastBit) {
  EXPECT_EQ(true_status(paper_example(665)), R1QKP_OK);
  EXPECT_EQ(true_status(paper_example(std::nextafter(665, 666))), R1QKP_INFEASIBLE);
  EXPECT_EQ(true_status(paper_example(-1094)), R1QKP_OK);
  EXPECT_EQ(true_status(paper_example(std::nextafter(-1094, -1095))), R1QKP_INFEASIBLE);
}

// Boxing in a bounded problem, beyond its optimum, changes nothing; an unbounded one keeps gaining.
TEST(Oracle, CallsUnboundedJustThoseThatGainFromAWiderBox) {
  const auto boxed = [](Instance problem, double size) {
    for (double &lower : problem.lower) lower = std::fmax(lower, -size);
    for (double &upper : problem.upper) upper = std::fmin(upper, size);
    return true_objective(problem);
  };
  Random random(1);
  int unbounded = 0;
  for (int k = 0; k < 200; ++k) {
    const Instance problem = (k % 2 == 0 ? ranged : open_bounds)(random, 3);
    const r1qkp_status status = true_status(problem);
    if (status == R1QKP_INFEASIBLE) continue;
    ASSERT_EQ(status == R1QKP_UNBOUNDED, boxed(problem, 2e4) < boxed(problem, 1e4)) << problem;
    if (status == R1QKP_UNBOUNDED) {
      ++unbounded;
    } else {
      ASSERT_EQ(true_objective(problem), boxed(problem, 1e4)) << problem;
    }
  }
  EXPECT_GT(unbounded, 0);
}

// The optimum is x = (1, 2), with multiplier 1, aggregate 3 and objective -1.5.
Instance small_problem() {
  return {
      .n = 2, .q = {1, 1}, .c = {2, 2}, .a = {1, 1}, .upper = {1, 4}, .b_lower = 3, .b_upper = 9};
}

TEST(Judge, MeasuresEachConditionAgainstItsOwnTerms) {
  const Instance problem = small_problem();
  EXPECT_EQ(exact_error(problem, std::array{1.0, 2.0}, 1, 3), 0);
  EXPECT_EQ(exact_error(problem, std::array{2.0, 1.0}, 1, 3), kInfinity);       // A bound.
  EXPECT_EQ(exact_error(problem, std::array{1.0, 2.0}, 3, 3), 2.0 / 8);         // The gradient.
  EXPECT_EQ(exact_error(problem, std::array{1.0, 3.0}, 2, 4), 1.0 / 4);         // The row.
  EXPECT_DOUBLE_EQ(exact_error(problem, std::array{1.0, 2.0}, 2, 4), 1.0 / 3);  // The aggregate.
  EXPECT_EQ(exact_error(problem, std::array{0.0, 0.0}, 0, 2), kInfinity);       // No terms.
}

TEST(Judge, FindsEachKindOfFault) {
  const Answer right{R1QKP_OK, {1, 2}, {-1.5, 1, 3, 0, -1, ""}};
  EXPECT_EQ(find_fault(small_problem(), right), "");
  for (const Answer &wrong : {Answer{R1QKP_OK, {1, 2 + 1e-11}, right.result},
                              Answer{R1QKP_OK, right.x, {-1.5 + 1e-10, 1, 3, 0, -1, ""}},
                              Answer{R1QKP_OK, right.x, {-1.5, 1, 3, 5e-13, -1, ""}},
                              Answer{R1QKP_INFEASIBLE, {}, {0, 0, 0, 0, -1, "why"}},
                              Answer{R1QKP_UNBOUNDED, {}, {0, 0, 0, 0, -1, "why"}}}) {
    EXPECT_NE(find_fault(small_problem(), wrong), "") << wrong;
  }
}

}  // namespace
}  // namespace r1qkp::test
