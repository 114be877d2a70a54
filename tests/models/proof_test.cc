// The answers to models that have no optimum.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "support/families.h"
#include "support/model_families.h"
#include "support/model_judge.h"

namespace r1qkp::test {
namespace {

ModelAnswer proof_for(const ModelInstance &model, r1qkp_status status) {
  ModelAnswer answer = solve(model);
  EXPECT_EQ(answer.status, status) << model;
  EXPECT_EQ(find_fault(model, answer), "");
  return answer;
}

TEST(Conflict, HasOnlyTheRowsThatItNeeds) {
  // The least miss also takes from the budget and the second group, but the first group's two
  // limits conflict by themselves.
  const ModelAnswer answer = proof_for({.n = 4,
                                        .d = {1},
                                        .factors = {{1}},
                                        .rows = {{{1}, 1, 1},
                                                 {{1, 1, 0, 0}, -kInfinity, 0.58},
                                                 {{0, 0, 1, 1}, 0.4, kInfinity},
                                                 {{1, 1, 0, 0}, 0.595, kInfinity},
                                                 {{1, 0, 1, 0}, 0, 1}}},
                                       R1QKP_INFEASIBLE);
  EXPECT_STREQ(answer.result.message,
               "no x within its bounds meets rows[1] and rows[3]; the miss is at least 0.0075");
  EXPECT_EQ(std::ranges::count(answer.multipliers, 0), 3);
}

TEST(Conflict, IsIrreducible) {
  Random random(1);
  for (int k = 0; k < 20; ++k) {
    const ModelInstance model = conflicting(random, 12);
    const Values weights = proof_for(model, R1QKP_INFEASIBLE).multipliers;
    for (std::size_t omitted = 0; omitted < weights.size(); ++omitted) {
      ModelInstance rest{.n = model.n, .lower = model.lower, .upper = model.upper};
      for (std::size_t j = 0; j < weights.size(); ++j) {
        if (weights[j] != 0 && j != omitted) rest.rows.push_back(model.rows[j]);
      }
      EXPECT_EQ(solve(rest).status, weights[omitted] != 0 ? R1QKP_OK : R1QKP_INFEASIBLE);
    }
  }
}

TEST(Conflict, OfManyRowsCountsThoseThatItCannotName) {
  // x₀ < x₁ < … < x₃₉ < x₀
  ModelInstance model{.n = 40, .lower = {-kInfinity}};
  for (std::size_t i = 0; i < model.n; ++i) {
    model.rows.push_back({Values(model.n), 1, kInfinity});
    model.rows.back().a[i] = -1;
    model.rows.back().a[(i + 1) % model.n] = 1;
  }
  const std::string message = proof_for(model, R1QKP_INFEASIBLE).result.message;
  EXPECT_TRUE(message.ends_with("rows[4] and 35 more rows; the miss is at least 1")) << message;
}

TEST(Conflict, CanBeAnEmptyRowInAnyUnits) {
  for (const double need : {1e-30, 1.0, 1e15}) {
    proof_for({.n = 2, .d = {1}, .rows = {{{1}, 1, 1}, {{}, need, kInfinity}}}, R1QKP_INFEASIBLE);
  }
  proof_for({.rows = {{{}, 1, 1}, {{}, 1, 1}}}, R1QKP_INFEASIBLE);
}

TEST(Conflict, OutranksARay) {
  proof_for({.n = 2, .c = {1}, .rows = {{{1, -1}, 0, 0}, {{1, -1}, 1e-3, 1e-3}}}, R1QKP_INFEASIBLE);
}

TEST(Proof, ComesWithARankOneModelToo) {
  for (const double b : {700.0, -2000.0}) {
    const ModelAnswer answer = proof_for(as_model(paper_example(b)), R1QKP_INFEASIBLE);
    EXPECT_TRUE(std::string(answer.result.message).starts_with("rows[0]: a'x can reach only"));
  }
  Random random(2);
  int rays = 0;
  for (std::size_t k = 0; k < 300; ++k) {
    const ModelInstance model = as_model(ranged(random, k % 100 == 0 ? 5000 : 1 + k % 9));
    const ModelAnswer answer = solve(model);
    ASSERT_EQ(find_fault(model, answer), "");
    rays += answer.status == R1QKP_UNBOUNDED ? 1 : 0;
  }
  EXPECT_GT(rays, 10);
}

TEST(Ray, LeavesAloneWhatIsCurvedOrBounded) {
  const ModelAnswer answer = proof_for({.n = 4,
                                        .d = {0, 0, 1, 0},
                                        .c = {1, -0.5, 9, 9},
                                        .upper = {kInfinity, kInfinity, kInfinity, 5},
                                        .factors = {{1, -1, 1, 1}},
                                        .rows = {{{1}, 3, kInfinity}, {{2, -2, 0, 1}, -1, 1}}},
                                       R1QKP_UNBOUNDED);
  EXPECT_NEAR(answer.x[0], answer.x[1], 1e-14);
  EXPECT_EQ(answer.x[2], 0);
  EXPECT_EQ(answer.x[3], 0);
  EXPECT_TRUE(std::string(answer.result.message).ends_with("x[0] rises"));
}

TEST(Ray, IsNotClaimedForAnOptimumThatIsOnlyFarAway) {
  const ModelInstance model{
      .n = 2, .c = {1}, .upper = {1e18, kInfinity}, .rows = {{{1, -1}, 0, 0}, {{1}, 1, kInfinity}}};
  EXPECT_EQ(proof_for(model, R1QKP_OK).x[0], 1e18);
}

}  // namespace
}  // namespace r1qkp::test
