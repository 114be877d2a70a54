// Models that miss by noise alone, or by one row, and what the messages say of them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "support/families.h"
#include "support/model_families.h"
#include "support/model_judge.h"

namespace r1qkp::test {
namespace {

Solver forgiving(double most, r1qkp_method method = R1QKP_METHOD_AUTO) {
  Solver solver(method);
  EXPECT_EQ(r1qkp_solver_set_row_tolerance(solver.get(), most), R1QKP_OK);
  return solver;
}

ModelAnswer forgiven(const ModelInstance &model, double most, r1qkp_status status) {
  ModelAnswer answer = solve(model, forgiving(most));
  EXPECT_EQ(answer.status, status) << answer;
  EXPECT_EQ(find_fault(model, answer, most), "");
  return answer;
}

bool says(const r1qkp_result &result, const std::string &words) {
  return std::string(result.message).find(words) != std::string::npos;
}

TEST(Noise, InFlowsThatSplitIsProvedOrForgiven) {
  const ModelInstance flows{.n = 4,
                            .c = {-1},
                            .rows = {{{0.5, -0.5, -0.5, 0}, 1e-16, 1e-16},
                                     {{-0.3, 0.7, -0.3, 0}, 0, 0},
                                     {{-0.2, -0.2, 0.8, 0}, 0, 0},
                                     {{1, 0, 0, 1}, 0.1, 0.1}}};
  const ModelAnswer strict = forgiven(flows, 0, R1QKP_INFEASIBLE);
  EXPECT_TRUE(says(strict.result, "row tolerance")) << strict;
  EXPECT_NEAR(forgiven(flows, 1e-9, R1QKP_RELAXED).result.objective, 0.1, 1e-12);
}

TEST(Noise, InAnEmptyRowIsNamedAsSuch) {
  const ModelInstance model{
      .n = 2, .d = {1}, .rows = {{{0, 0}, -kInfinity, -7e-18}, {{1, 1}, 1, 1}}};
  const ModelAnswer strict = forgiven(model, 0, R1QKP_INFEASIBLE);
  EXPECT_TRUE(says(strict.result, "7e-18") && says(strict.result, "row tolerance")) << strict;
  const ModelAnswer relaxed = forgiven(model, 1e-9, R1QKP_RELAXED);
  EXPECT_NEAR(relaxed.result.objective, 0.25, 1e-15);
  EXPECT_STREQ(relaxed.result.message, "1 row is missed: rows[0], by 7e-18");
}

TEST(Noise, IsNotBlamedForALargeMiss) {
  const ModelAnswer answer =
      forgiven({.n = 2, .d = {1}, .rows = {{{1}, 1, 1}, {{1}, 2, 2}}}, 1e-9, R1QKP_INFEASIBLE);
  EXPECT_TRUE(says(answer.result, "0.5") && !says(answer.result, "row tolerance")) << answer;
}

TEST(RowTolerance, SharesADisagreementByLeastSquares) {
  // 2·miss₁ + miss₀ = 1, and (0.2, 0.4) is the shortest such pair.
  const ModelAnswer answer =
      forgiven({.n = 2, .d = {1}, .rows = {{{2}, 3, 3}, {{1}, 1, 1}}}, kInfinity, R1QKP_RELAXED);
  EXPECT_NEAR(answer.x[0], 0.7, 1e-14);
  EXPECT_STREQ(answer.result.message, "2 rows are missed, most of all rows[1], by 0.4");
}

TEST(RowTolerance, MovesTheRowOfAProblemToTheEndOfItsReach) {
  for (const r1qkp_method method : {R1QKP_METHOD_AUTO, R1QKP_METHOD_TWO_PHASE}) {
    Instance problem = paper_example(0);
    double reach = 0;
    for (std::size_t i = 0; i < problem.n; ++i) {
      reach += std::max(problem.a[i], 0.0) * problem.upper[i];
    }
    problem.b_lower = problem.b_upper = reach;
    const Answer at_the_end = Solver(method).solve(problem);
    problem.b_lower = problem.b_upper = reach + 2;
    EXPECT_EQ(forgiving(1.5, method).solve(problem).status, R1QKP_INFEASIBLE);
    const Answer answer = forgiving(2, method).solve(problem);
    EXPECT_EQ(answer.status, R1QKP_RELAXED);
    EXPECT_EQ(answer.x, at_the_end.x);
  }
}

TEST(RowTolerance, HoldsForProjectionsInABatch) {
  const std::vector<ModelInstance> models(
      40, {.n = 3, .d = {1}, .c = {1, 2, 3}, .upper = {1.0 / 3}, .rows = {{{1}, 1.001, 1.001}}});
  Batch batch(models);
  EXPECT_EQ(batch.solve(forgiving(0.01)), R1QKP_RELAXED);
  for (const ModelAnswer &answer : batch.answers()) EXPECT_EQ(answer.x, Values(3, 1.0 / 3));
}

TEST(RowTolerance, GivesEachConflictItsNearestAnswer) {
  Random random(1);
  for (std::size_t k = 0; k < 60; ++k) {
    const ModelInstance model = conflicting(random, 4 + k);
    const ModelAnswer answer = solve(model, forgiving(kInfinity));
    EXPECT_NE(answer.status, R1QKP_INFEASIBLE);
    EXPECT_EQ(find_fault(model, answer, kInfinity), "");
  }
}

// Row 1 is met to 1e-12 of its terms across a range of x₁ over which row 2's miss changes by 1 %.
TEST(RowTolerance, FindsASmallMissBesideLargeOnes) {
  forgiven({.n = 2,
            .d = {0, 4.5},
            .c = {-1000, -0.003},
            .lower = {-420'000, -kInfinity},
            .upper = {kInfinity, 500},
            .factors = {{0.00015, -431'523}, {138'326, -3e-6}},
            .rows = {{{-676, 0}, -1.77e7, -1.77e7},
                     {{-51'582, 0.003}, 1.17e6, kInfinity},
                     {{7.9e-5, -121}, -0.0018, 9548}}},
           kInfinity, R1QKP_RELAXED);
}

TEST(RowTolerance, IsNeitherNegativeNorNan) {
  const Solver solver;
  EXPECT_EQ(r1qkp_solver_set_row_tolerance(solver.get(), -1e-9), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_row_tolerance(solver.get(), kNan), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(r1qkp_solver_set_row_tolerance(nullptr, 1), R1QKP_INVALID_ARGUMENT);
}

TEST(Advice, ForGainsThatAreAllLargeIsOtherUnits) {
  ModelInstance model{.n = 2, .c = {1e40, 3e40}, .rows = {{{1}, 1, 1}, {{1, 0}, 0, 1}}};
  EXPECT_TRUE(says(solve(model).result, "other units"));
  model.c[0] = 1;
  EXPECT_FALSE(says(solve(model).result, "other units"));
}

// Only a subnormal multiplier could meet the second row.
TEST(Advice, AfterAGiveUpNamesWhatMissesMost) {
  const ModelAnswer answer =
      solve({.n = 1, .d = {1e-300}, .rows = {{{1}, 0, kInfinity}, {{3}, 1e-21, 1e-21}}});
  ASSERT_EQ(answer.status, R1QKP_NUMERICAL_ERROR);
  EXPECT_TRUE(says(answer.result, "x[0]") || says(answer.result, "rows[1]")) << answer;
}

}  // namespace
}  // namespace r1qkp::test
