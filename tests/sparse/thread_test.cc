// Threads within a sparse model and across a batch. The thread sanitizer runs these.
#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "each_shape.h"

namespace r1qkp::test {
namespace {

TEST_P(EachShape, GivesTheSameBitsOnAnyNumberOfThreads) {
  const SparseInstance model = model_of(20'003);
  const ModelAnswer expected = solve(model);
  ASSERT_EQ(expected.status, R1QKP_OK) << expected;
  EXPECT_TRUE(identical(solve(model, Solver(R1QKP_METHOD_AUTO, 3)), expected));
}

TEST(SparseThreads, GiveTheSameProof) {
  Random random(1);
  const SparseInstance model = with_conflict(random, hourly_markets(random, 5003, 20));
  const ModelAnswer expected = solve(model);
  ASSERT_EQ(expected.status, R1QKP_INFEASIBLE) << expected;
  EXPECT_TRUE(identical(solve(model, Solver(R1QKP_METHOD_AUTO, 2)), expected));
}

TEST(SparseThreads, ShareOutABatchWithTheSameBits) {
  Random random(2);
  const std::vector<SparseInstance> models = mixed_shapes(random, 200);
  for (const int warm_start : {0, 1}) {
    const auto answers_on = [&](int threads) {
      const Solver solver(R1QKP_METHOD_AUTO, threads);
      r1qkp_solver_set_warm_start(solver.get(), warm_start);
      SparseBatch batch(models);
      batch.solve(solver);
      return batch.answers();
    };
    const std::vector<ModelAnswer> expected = answers_on(1);
    const std::vector<ModelAnswer> answers = answers_on(3);
    for (std::size_t k = 0; k < models.size(); ++k) {
      EXPECT_TRUE(identical(answers[k], expected[k])) << k;
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
