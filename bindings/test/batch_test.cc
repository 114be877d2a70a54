#include "native/batch.h"

#include <thread>

#include "fixture.h"

namespace r1qkp::bindings {
namespace {

TEST_F(Native, AChunkIsBoundedByBytes) {
  const auto capacity_at = [&](std::size_t n) {
    const Model model({.n = n}, arena);
    Variation c{Varied::kC, 0, n};
    return Batch(model, {&c, 1}, 100'000, arena).capacity();
  };
  EXPECT_EQ(capacity_at(10), Batch::kMostMembers);
  EXPECT_EQ(capacity_at(100'000), 10U);
  EXPECT_EQ(capacity_at(1'100'000), 1U);
}

TEST_F(Native, ABatchVariesSparseRowsAndBoundsUnderLeastSquares) {
  const Factors fit{Vectors::dense(2, numbers({1, 0, 0, 1})), numbers({9, 9})};
  const Rows first{Vectors::grouping(1, indices({0, -1}), numbers({1})), {}, numbers({0})};
  const Model model({.n = 2, .factors = keep<Factors>({fit}), .rows = keep<Rows>({first})}, arena);
  std::vector<Variation> changes{{Varied::kBUpper, 0, 1}, {Varied::kUpper, 0, 1}};
  Batch batch(model, changes, 3, arena);
  ASSERT_TRUE(batch.next_chunk());
  std::copy_n(numbers({1, 2, 7}).values, 3, changes[0].room);
  std::copy_n(numbers({4, 5, 6}).values, 3, changes[1].room);
  batch.solve(solver.get(), {});
  expect_near({batch.solution(0).x, batch.solution(0).x + 6}, {1, 4, 2, 5, 6, 6});
  EXPECT_FALSE(batch.next_chunk());
}

TEST_F(Native, ACancelledBatchSkipsItsLaterChunks) {
  const Model model({.n = 1, .d = numbers({1})}, arena);
  Batch batch(model, {}, 4 * Batch::kMostMembers, arena);
  const auto cancel_at_half = [](double fraction, void *) { return fraction >= 0.5 ? 1 : 0; };
  std::vector<r1qkp_status> statuses;
  while (batch.next_chunk()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(25));
    batch.solve(solver.get(), {cancel_at_half, nullptr});
    statuses.push_back(batch.status(0));
  }
  EXPECT_EQ(statuses, (std::vector{R1QKP_OK, R1QKP_OK, R1QKP_TIME_LIMIT, R1QKP_TIME_LIMIT}));
}

}  // namespace
}  // namespace r1qkp::bindings
