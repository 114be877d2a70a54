// The proofs for models of every shape that have no optimum.
#include <gtest/gtest.h>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "each_shape.h"

namespace r1qkp::test {
namespace {

TEST_P(EachShape, IsProvedInfeasibleOrUnbounded) {
  Random random(1);
  for (const auto &[spoil, verdict] :
       {std::pair{&with_conflict, R1QKP_INFEASIBLE}, std::pair{&with_ray, R1QKP_UNBOUNDED}}) {
    for (const std::size_t size : {1, 2, 4, 9, 30, 200}) {
      SCOPED_TRACE(size);
      const SparseInstance model = spoil(random, model_of(size));
      judged(model, verdict);
      judged(densified(shuffled(random, model)), verdict);
    }
    judged(spoil(random, model_of(kManyBlocks)), verdict);
  }
}

TEST_P(EachShape, WithARayButNoFeasiblePointIsInfeasible) {
  Random random(3);
  for (const std::size_t size : {2, 9, 100}) {
    SCOPED_TRACE(size);
    judged(with_ray(random, with_conflict(random, model_of(size))), R1QKP_INFEASIBLE);
  }
}

void expect_proof_by_rows(const SparseInstance &model, const std::vector<std::size_t> &rows) {
  const ModelAnswer answer = judged(model, R1QKP_INFEASIBLE);
  std::vector<std::size_t> weighted;
  for (std::size_t j = 0; j < model.row_count(); ++j) {
    if (answer.multipliers[j] != 0) weighted.push_back(j);
  }
  EXPECT_EQ(weighted, rows);
  for (const std::size_t j : rows)
    EXPECT_TRUE(mentions(answer.result, std::to_string(j))) << answer;
}

TEST_P(EachShape, WithARowThatSaysZeroIsOneNamesIt) {
  SparseInstance model = model_of(kManyBlocks);
  model.rows.push_back({{}, 1, 1});
  expect_proof_by_rows(model, {model.row_count() - 1});
}

TEST(SparseProof, NamesOneImpossibleRowAmongThousands) {
  Random random(4);
  SparseInstance model = offers(random, kManyBlocks);
  model.rows[1234].b_lower = model.rows[1234].b_upper = 6;
  expect_proof_by_rows(model, {1234});

  model = margins(random, 5000, {36, 51, 200, 12});
  model.rows[150].b_lower = model.rows[150].b_upper *= 10;
  expect_proof_by_rows(model, {150});
}

TEST(SparseProof, StaysWithinTheBlockThatConflicts) {
  Random random(5);
  SparseInstance model = offers(random, kManyBlocks);
  // The budgets could otherwise play a part too.
  for (std::size_t j = 0; j < 5; ++j) model.rows[j].b_upper *= 100;
  model.rows.push_back({model.rows[777].a, 1.5, kInfinity});
  expect_proof_by_rows(model, {777, model.rows.size() - 1});
}

// Every customer must take an offer, and the budgets together cannot pay for that.
TEST(SparseProof, MayNeedEveryBlock) {
  Random random(6);
  SparseInstance model = offers(random, kManyBlocks);
  for (std::size_t j = 0; j < 5; ++j) model.rows[j].b_upper = 0.3 * kManyBlocks;
  for (std::size_t j = 5; j < model.rows.size(); ++j) model.rows[j].b_lower = 1;
  judged(model, R1QKP_INFEASIBLE);
}

TEST(SparseProof, FindsThatATablesSumsDisagree) {
  Random random(7);
  for (const auto generate : {transport_table, balanced_table}) {
    SparseInstance model = generate(random, 40);
    model.rows[3].b_lower = model.rows[3].b_upper += 1;
    judged(model, R1QKP_INFEASIBLE);
  }
}

}  // namespace
}  // namespace r1qkp::test
