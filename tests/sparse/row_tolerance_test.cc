// Rows that cannot quite be met, in models of every shape.
#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "each_shape.h"

namespace r1qkp::test {
namespace {

Solver tolerant(double most) {
  Solver solver;
  EXPECT_EQ(r1qkp_solver_set_row_tolerance(solver.get(), most), R1QKP_OK);
  return solver;
}

ModelAnswer judged_under(double most, const SparseInstance &model, r1qkp_status expected) {
  ModelAnswer answer = solve(model, tolerant(most));
  EXPECT_EQ(answer.status, expected) << answer << "\n  model: " << model;
  if (answer.status == expected) {
    EXPECT_EQ(find_fault(model, answer, most), "");
  }
  return answer;
}

TEST_P(EachShape, IsRelaxedByItsLeastMissesIfThoseAreAllowed) {
  Random random(1);
  for (const std::size_t size : {1, 3, 9, 60}) {
    SCOPED_TRACE(size);
    const SparseInstance model = with_conflict(random, model_of(size));
    const ModelAnswer nearest = judged_under(kInfinity, model, R1QKP_RELAXED);
    if (nearest.status != R1QKP_RELAXED) continue;
    const double miss = largest_miss(model, nearest.x);
    judged_under(1.01 * miss, model, R1QKP_RELAXED);
    judged_under(0.99 * miss, model, R1QKP_INFEASIBLE);
  }
}

TEST_P(EachShape, IsRelaxedWithMoreRowsThanAWideModelHas) {
  Random random(2);
  judged_under(kInfinity, with_conflict(random, model_of(kManyBlocks)), R1QKP_RELAXED);
}

TEST_P(EachShape, IsUnboundedIfItsRelaxationIs) {
  Random random(3);
  for (const std::size_t size : {2, 40}) {
    SCOPED_TRACE(size);
    judged_under(kInfinity, with_ray(random, with_conflict(random, model_of(size))),
                 R1QKP_UNBOUNDED);
  }
}

// No double is exactly the most that the row can reach.
TEST(RowTolerance, FindsTheRayOfAProblemWhoseRowIsOutOfReach) {
  const ModelRow row{{0.2, -0.1, 0}, 0.04, 0.04};
  const ModelInstance model{3, {}, {0, 0, 0.1}, {0, -0.1, 0}, {0.1, -0.1, kInfinity}, {}, {row}};
  judged_under(kInfinity, SparseInstance(model), R1QKP_UNBOUNDED);
}

TEST(RowTolerance, GivesUpOnAProblemWhoseMissUnderflows) {
  const ModelInstance model{1, {}, {}, {8e-13}, {}, {}, {{{8e-317}, 0, 0}}};
  EXPECT_EQ(solve(model, tolerant(kInfinity)).status, R1QKP_NUMERICAL_ERROR);
}

TEST(RowTolerance, HoldsAVariableOnABoundThatIsOnlyNoise) {
  const ModelInstance model{3, {}, {}, {5, 4, -1e-17}, {}, {}, {{{-1}, 0, 0}}};
  judged_under(kInfinity, SparseInstance(model), R1QKP_RELAXED);
}

TEST_P(EachShape, ThatIsFeasibleGetsTheSameBitsUnderAnyRowTolerance) {
  for (const std::size_t size : {3, 200}) {
    const SparseInstance model = model_of(size);
    EXPECT_TRUE(identical(solve(model, tolerant(kInfinity)), solve(model))) << size;
  }
}

// The 2·side sums disagree by 1, and least squares shares that out evenly.
TEST(SparseRowTolerance, SpreadsTheDisagreementOfATablesSums) {
  Random random(4);
  for (const auto generate : {transport_table, balanced_table}) {
    SparseInstance model = generate(random, 20);
    model.rows[3].b_lower = model.rows[3].b_upper += 1;
    const ModelAnswer answer = judged_under(0.03, model, R1QKP_RELAXED);
    ASSERT_EQ(answer.status, R1QKP_RELAXED);
    EXPECT_NEAR(largest_miss(model, answer.x), 1.0 / 40, 1e-8);
  }
}

TEST(SparseRowTolerance, ForgivesTheNoiseInFlowsThatSplit) {
  Random random(5);
  for (const std::size_t junctions : {1, 1, 1, 1, 1, 1, 2, 3, 10, 700}) {
    const SparseInstance model = split_flows(random, junctions);
    EXPECT_EQ(find_fault(model, solve(model)), "");
    const ModelAnswer answer = solve(model, tolerant(1e-9));
    EXPECT_TRUE(answer.has_optimum()) << answer;
    EXPECT_EQ(find_fault(model, answer, 1e-9), "");
  }
}

TEST(SparseRowTolerance, HoldsForEachModelOfABatch) {
  Random random(6);
  const std::vector<SparseInstance> models = mixed_shapes(random, 60);
  SparseBatch batch(models);
  batch.solve(tolerant(kInfinity));
  std::size_t relaxed = 0;
  for (std::size_t k = 0; k < models.size(); ++k) {
    EXPECT_EQ(find_fault(models[k], batch.answers()[k], kInfinity), "") << k;
    relaxed += batch.answers()[k].status == R1QKP_RELAXED ? 1 : 0;
  }
  EXPECT_GT(relaxed, 0);
}

}  // namespace
}  // namespace r1qkp::test
