// The manual's bound on memory, at sizes that are too slow for an emulator.
#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "internal/counts.h"
#include "linear_system/newton_system.h"
#include "support/allocations.h"
#include "support/model_families.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kMillion = 1'000'000;

TEST(Memory, IsLessThanAnInputOfAMillionVariables) {
  Random random(1);
  const ModelInstance model = factor_portfolio(random, kMillion, {10, 10, 0.1, 0, 1e-5, false});
  const Solver solver;
  const ModelView view(model);
  ModelAnswer answer(model);
  const AllocationWatch watch;
  solve_into(solver, view, answer);
  EXPECT_EQ(answer.status, R1QKP_OK);
  EXPECT_LT(watch.peak_bytes(), 22 * kMillion * sizeof(double));
}

// A solve of this size would take minutes, so this builds one Newton system, from few weights.
TEST(Memory, ForTwoThousandDenseRowsIsAFewGramMatrices) {
  const Values entries(kMillion, 1);
  const std::vector<Row> rows(kMostLinkingRows, Row::factor(std::span<const double>(entries)));
  const Model model{.n = kMillion, .rows = rows, .factor_count = rows.size()};
  const AllocationWatch watch;
  Alone alone;
  const Matrix matrix(model, alone.context);
  NewtonSystem system(matrix, alone.context);
  for (std::size_t i = 0; i < kMillion; i += kChunkSize) system.weights()[i] = 1;
  system.reweigh();
  EXPECT_GT(matrix.chunks(), 30);
  EXPECT_LT(watch.peak_bytes(), (2 * kMillion + 7 * rows.size() * rows.size()) * sizeof(double));
}

}  // namespace
}  // namespace r1qkp::test
