// The answers to sparse, coupled and tall models that have an optimum.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <vector>

#include "each_shape.h"
#include "support/model_families.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kMostDenseEntries = 1'000'000;

void expect_optimum_in_every_form(Random &random, const SparseInstance &model) {
  const double objective = judged(model).result.objective;
  const double doubt = 1e-8 * (1 + std::abs(objective));
  EXPECT_NEAR(judged(shuffled(random, model)).result.objective, objective, doubt);
  if (model.dense.n * (model.factor_count() + model.row_count()) > kMostDenseEntries) return;
  EXPECT_NEAR(judged(densified(model)).result.objective, objective, doubt);
}

TEST_P(EachShape, KeepsThePromiseAsStatedShuffledAndDense) {
  Random random(1);
  for (const std::size_t size : {1, 2, 3, 5, 9, 20, 60, 300}) {
    for (std::uint64_t seed = 0; seed < (size < 100 ? 3 : 1); ++seed) {
      SCOPED_TRACE(testing::Message() << "size " << size << ", seed " << seed);
      expect_optimum_in_every_form(random, model_of(size, seed));
    }
  }
}

TEST_P(EachShape, KeepsThePromiseWithMoreRowsThanAWideModelHas) {
  Random random(2);
  expect_optimum_in_every_form(random, model_of(kManyBlocks));
}

TEST_P(EachShape, KeepsThePromiseInAnyUnits) {
  Random random(3);
  for (const std::size_t size : {2, 7, 40, 150}) {
    SCOPED_TRACE(size);
    judged(all_sparse(in_other_units(random, densified(model_of(size)))));
  }
}

TEST_P(EachShape, MayGiveRepeatedNumbersOnce) {
  for (const std::size_t size : {3, 200}) {
    SCOPED_TRACE(size);
    const SparseInstance model = model_of(size);
    ModelAnswer answer(model);
    solve_into(Solver(), SparseView(model, Repeats::kOnce), answer);
    EXPECT_EQ(answer.status, R1QKP_OK);
    EXPECT_EQ(find_fault(model, answer), "");
  }
}

TEST(SparseModel, MayStateAnyDenseOne) {
  Random random(4);
  for (const ModelFamily &family : kModelFamilies) {
    for (const std::size_t n : {1, 4, 9, 60, 700}) {
      const SparseInstance model = shuffled(random, SparseInstance(family.generate(random, n)));
      const ModelAnswer answer = solve(model);
      EXPECT_EQ(find_fault(model, answer), "") << family.name;
      EXPECT_EQ(answer.status, family.status.value_or(answer.status)) << family.name;
    }
  }
}

// Each variable has a factor or a row to itself, so each number shows where it was put.
TEST(SparseModel, CountsItsDenseFactorsAndRowsFirst) {
  const SparseInstance model(
      {4, {0, 0, 1, 1}, {2, 6, 0, 0}, {}, {}, {{1, 0, 0, 0}}, {{{0, 0, 1, 0}, 5, 5}}}, {{{1, 2}}},
      {{{{3, 1}}, 7, 7}});
  const ModelAnswer answer = judged(model);
  EXPECT_NEAR(answer.aggregates[0], 2, 1e-11);
  EXPECT_NEAR(answer.aggregates[1], 3, 1e-11);
  EXPECT_NEAR(answer.multipliers[0], 5, 1e-11);
  EXPECT_NEAR(answer.multipliers[1], 7, 1e-11);
}

TEST(SparseModel, MayHaveEmptyVectorsAndZeroEntries) {
  const SparseVector zeros{{2, 0}, {0, -0.0}};
  for (const SparseInstance &model :
       {SparseInstance(ModelInstance{}), SparseInstance(ModelInstance{}, {{}}, {{{}, -1, 1}}),
        SparseInstance({.n = 3}, {{}, zeros}, {{zeros, 0, 0}, {{}, 0, kInfinity}}),
        SparseInstance({.n = 3}, {}, std::vector(5000, SparseRow{{}, 0, 0})),
        SparseInstance({.n = 1500}, std::vector(5000, zeros))}) {
    EXPECT_EQ(judged(model).result.objective, 0);
  }
}

TEST(SparseModel, NeedsOnlyOneSideOfItsRowsBounds) {
  const SparseInstance model({2, {1}, {3, -3}, {-kInfinity}}, {},
                             {{{{0, 1}}, 1, 1}, {{{1, 1}}, 1, 1}});
  const SparseView view(model);
  const auto optimum_without = [&](r1qkp_array r1qkp_sparse_model::*side) {
    r1qkp_sparse_model stated = *view.get();
    stated.*side = {};
    Values x(2);
    const r1qkp_solution room{x.data(), nullptr, nullptr};
    EXPECT_EQ(r1qkp_solver_solve_sparse(Solver().get(), &stated, &room, nullptr), R1QKP_OK);
    return Values{std::round(x[0]), std::round(x[1])};
  };
  EXPECT_EQ(optimum_without(&r1qkp_sparse_model::b_lower), (Values{1, -3}));
  EXPECT_EQ(optimum_without(&r1qkp_sparse_model::b_upper), (Values{3, 1}));
}

// The best line is the tangent at t = ½, and the grid misses that point by 1/1598.
TEST(TallModel, OfALineAboveASineHasItsKnownOptimum) {
  SparseInstance model = polynomial_above_sine(800, 2, 1);
  model.dense.c = {-1, -0.5};
  EXPECT_NEAR(judged(model).result.objective, std::sin(0.5) * std::cos(1.0 / 1598), 1e-11);
}

// The aggregates all but vanish, so the compressed factors cannot keep the promise.
TEST(TallModel, FitsAPolynomialExactly) {
  Random random(6);
  for (std::size_t n = 2; n <= 13; ++n) {
    ModelInstance model{.n = n + 1, .lower = Values(n, -kInfinity), .upper = Values(n, kInfinity)};
    model.lower.push_back(1);
    model.upper.push_back(1);
    const Values truth = random.normals(n);
    for (int k = 0; k < 200; ++k) {
      Values &factor = model.factors.emplace_back(n + 1);
      for (std::size_t i = 0; i < n; ++i) {
        factor[i] = std::pow(k / 200.0, i);
        factor[n] -= factor[i] * truth[i];
      }
    }
    EXPECT_NEAR(judged(model).x[0], truth[0], 1e-9) << n;
  }
}

TEST(TallModel, KsipHasItsPublishedOptimum) {
  EXPECT_NEAR(judged(ksip()).result.objective, kKsipObjective, 0.5e-7);
}

TEST(SparseBatch, GivesEachModelItsOwnAnswer) {
  Random random(5);
  std::vector<SparseInstance> models = mixed_shapes(random, 80);
  models[7] = SparseInstance({.n = 2}, {{{2, 1}}});
  SparseBatch batch(models);
  const r1qkp_status status = batch.solve(Solver());
  r1qkp_status first_failure = R1QKP_OK;
  for (std::size_t k = 0; k < models.size(); ++k) {
    const ModelAnswer &answer = batch.answers()[k];
    if (first_failure == R1QKP_OK) first_failure = answer.status;
    EXPECT_TRUE(identical(answer, solve(models[k]))) << k;
    if (k == 7) continue;
    EXPECT_EQ(find_fault(models[k], answer), "") << k;
  }
  EXPECT_EQ(batch.answers()[7].status, R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(status, first_failure);
}

TEST(SparseBatch, MayBeEmpty) {
  EXPECT_EQ(r1qkp_solver_solve_sparse_batch(Solver().get(), nullptr, nullptr, 0, nullptr, nullptr),
            R1QKP_OK);
}

}  // namespace
}  // namespace r1qkp::test
