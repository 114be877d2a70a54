// Models at and past the limits of each shape, and their memory. Too slow for an emulator.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "each_shape.h"
#include "support/allocations.h"
#include "support/drawing.h"

namespace r1qkp::test {
namespace {

std::int64_t numbers_in(const SparseInstance &model) {
  const SparseInstance sparse = all_sparse(model);
  std::size_t count = sparse.dense.n + sparse.factors.size() + sparse.rows.size();
  for (const SparseVector &factor : sparse.factors) count += factor.size();
  for (const SparseRow &row : sparse.rows) count += row.a.size();
  return static_cast<std::int64_t>(count);
}

std::int64_t peak_bytes(const SparseInstance &model, ModelAnswer &answer) {
  const Solver solver;
  const SparseView view(model);
  const AllocationWatch watch;
  solve_into(solver, view, answer);
  return watch.peak_bytes();
}

// Blocks of `length` rows, each of which limits the step from one variable to the next.
SparseInstance ramps(std::size_t blocks, std::size_t length) {
  Random random(length);
  const std::size_t n = blocks * (length + 1);
  SparseInstance model({n, {1}, random.normals(n)});
  for (std::size_t i = 0; i < n; ++i) {
    if (i % (length + 1) < length) model.rows.push_back({{{i, -1}, {i + 1, 1}}, -1, 1});
  }
  return model;
}

// Each row has three variables, drawn at random, so hardly any is local.
SparseInstance tangle(std::size_t n, std::size_t rows) {
  Random random(n);
  SparseInstance model({n, {1}, random.normals(n)});
  for (; rows > 0; --rows) {
    const std::size_t i = random.index(n);
    const std::size_t step = 1 + random.index(n / 3);
    model.rows.push_back({{{i, 1}, {(i + step) % n, 1}, {(i + 2 * step) % n, -1}}, -kInfinity, 3});
  }
  return model;
}

TEST_P(EachShape, TakesMemoryInProportionToItsEntries) {
  constexpr std::int64_t kMostBytesForEachNumber = 130;
  constexpr std::int64_t kLastSlab = 31 << 20;  // Of the pool, which may be all but unused.
  const SparseInstance model = model_of(40'000);
  ModelAnswer answer(model);
  EXPECT_LT(peak_bytes(model, answer), kMostBytesForEachNumber * numbers_in(model) + kLastSlab);
  EXPECT_EQ(answer.status, R1QKP_OK);
}

TEST(Limits, AllowAnyNumberOfBlocksOfSixteen) {
  SparseInstance model = ramps(2200, 16);
  model.dense.rows = {{{1}, 100, 100}};
  Random random(1);
  judged(model);
  judged(shuffled(random, model));
}

// Were each sparse row to cost a pass over all the variables, this would take many minutes.
TEST(Limits, AllowACheckOfAMillionRows) {
  SparseInstance model = ramps(1'000'000, 1);
  model.dense.c = {};
  ModelAnswer answer(model);
  std::fill(answer.x.begin(), answer.x.end(), 0);
  std::fill(answer.multipliers.begin(), answer.multipliers.end(), 0);
  const r1qkp_solution room = answer.room();
  EXPECT_EQ(r1qkp_check_sparse(SparseView(model).get(), &room, nullptr, &answer.result), R1QKP_OK);
  EXPECT_EQ(answer.result.error, 0);
}

TEST(Limits, AllowTwoThousandRowsThatLink) {
  Random random(2);
  SparseInstance model = margins(random, 30'000, {3000, 1000, 1000});
  judged(model);
}

TEST(Limits, AllowAnyNumberOfRowsOnAThousandVariables) { judged(tangle(1000, 6000)); }

TEST(Limits, AllowDenseRowsThatAreMostlyZeros) {
  Random random(3);
  judged(densified(offers(random, 2100)));
}

TEST(Limits, RefuseOtherModelsBeforeAnyLargeAllocation) {
  for (const SparseInstance &model :
       {tangle(1001, 6000), tangle(20'000, 60'000), ramps(1, 50'000)}) {
    ModelAnswer answer(model);
    EXPECT_LT(peak_bytes(model, answer), 100 * numbers_in(model));
    EXPECT_EQ(answer.status, R1QKP_INVALID_ARGUMENT) << answer;
    EXPECT_TRUE(mentions(answer.result, "link") && mentions(answer.result, "2000")) << answer;
  }
}

}  // namespace
}  // namespace r1qkp::test
