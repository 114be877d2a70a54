// Which small models the active-set method solves, and that it leaves the rest to the iteration.
#include <gtest/gtest.h>

#include <cstddef>

#include "internal/counts.h"
#include "support/drawing.h"
#include "support/model_families.h"
#include "support/model_judge.h"

namespace r1qkp::test {
namespace {

ModelAnswer solved_by_pivots(const ModelInstance &model) {
  const Solver solver;
  ModelAnswer answer = solve(model, solver);
  EXPECT_EQ(answer.status, R1QKP_OK) << model;
  EXPECT_EQ(find_fault(model, answer), "");
  EXPECT_EQ(counts_of(solver).outer_iterations, 0) << model;
  EXPECT_LE(counts_of(solver).pivots, 4 * (model.n + model.rows.size()));
  return answer;
}

TEST(ActiveSet, SolvesADenseModelInAnyUnits) {
  Random random(1);
  for (const std::size_t n : {3, 4, 7, 8, 9, 17, 50, 150}) {
    const ModelInstance model = factor_portfolio(random, n, {n, 2, 0.1, 0, 0.5, false});
    solved_by_pivots(model);
    solved_by_pivots(in_other_units(random, model));
  }
}

TEST(ActiveSet, TakesFreeFixedAndHalfBoundedVariables) {
  Random random(2);
  for (int k = 0; k < 50; ++k) {
    ModelInstance model = factor_portfolio(random, 5, {5, 0, 1, 0, 0, false});
    model.lower = {-kInfinity, 0.25, -kInfinity, 0.125, -1};
    model.upper = {kInfinity, 0.25, -0.5, kInfinity, 1};
    model.rows.push_back({gaussians(random, 5, 0, 1), -kInfinity, 1e3});
    EXPECT_EQ(solved_by_pivots(model).x[1], 0.25);
  }
}

// The nearest point to (3, 3, 0) is (1, 1, 0), where a repeated row and three bounds all hold.
TEST(ActiveSet, LandsExactlyOnADegenerateVertex) {
  const ModelInstance model{.n = 3,
                            .d = {1},
                            .c = {3, 3, 0},
                            .upper = {1},
                            .rows = {{{1}, 2, 2}, {{0.1}, 0.2, 0.2}, {{1, -1, 0}, 0, 0}}};
  EXPECT_EQ(solved_by_pivots(model).x, (Values{1, 1, 0}));
}

TEST(ActiveSet, LeavesAModelWithNoOptimumToTheIteration) {
  const ModelInstance infeasible{.n = 2, .d = {1}, .rows = {{{1, -1}, 1, 2}, {{-1, 1}, 1, 2}}};
  const ModelInstance unbounded{.n = 2, .c = {1}, .factors = {{1, -1}, {2, -2}}};
  for (const ModelInstance &model : {infeasible, unbounded}) {
    const Solver solver;
    const ModelAnswer answer = solve(model, solver);
    EXPECT_EQ(answer.status, model.rows.empty() ? R1QKP_UNBOUNDED : R1QKP_INFEASIBLE);
    EXPECT_EQ(find_fault(model, answer), "");
    EXPECT_GT(counts_of(solver).outer_iterations, 0);
  }
}

}  // namespace
}  // namespace r1qkp::test
