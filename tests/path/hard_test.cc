// Paths on which rounding, ties or underflow once led a trace astray.
#include <gtest/gtest.h>

#include "internal/counts.h"
#include "support/model_families.h"
#include "support/path_judge.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

void expect_right(const PathInstance &path) {
  const PathAnswer answer = trace(path);
  EXPECT_EQ(answer.status, R1QKP_OK);
  EXPECT_EQ(find_fault(path, answer), "");
}

TEST(HardPath, PassesThroughZeroWhereEveryTermVanishes) {
  const Values a{2, 2, 1, -1, -1, 2};
  expect_right({SparseInstance({6,
                                {0, 0, 0, 0, 2, 0},
                                {},
                                {0, -1, -2, 0, -1, -2},
                                {3, 4, -2, 0, 3, 1},
                                {{1, 0, 1, -2, 1, 0}, {2, -1, 2, 1, -2, 1}},
                                {{{2, -2, -2, 0, -1, 1}, -1, kInfinity},
                                 {{1, 1, 1, 0, 0, 0}, -1, 1},
                                 {a, -kInfinity, -2},
                                 {a, -4, kInfinity},
                                 {a, -4, -2}}}),
                {0, -2, 2, -1, 0, -1},
                -2,
                1});
  expect_right({SparseInstance({5,
                                {},
                                {-0.2, 0, 0, 0, -0.2},
                                {-0.2, 0.1, -kInfinity, -0.2, 0.1},
                                {-0.2, 0.2, kInfinity, kInfinity, kInfinity},
                                {{0, 0.2, -0.2, 0.1, 0}},
                                {{{-0.1, -0.1, 0, -0.1, -0.1}, 0.1 * 0.1, kInfinity}}}),
                {2, -2, -2, 2, 2},
                -100});
}

TEST(HardPath, HasNoCornerWhereOnlyRoundingLeavesABound) {
  Random random(22606);
  const std::size_t n = 1 + random.index(random.chance(0.1) ? 30 : 9);
  const ModelInstance model = tenths(random, n);
  expect_right(any_path(
      random, SparseInstance(random.chance(0.25) ? in_other_units(random, model) : model)));
}

TEST(HardPath, StopsShortOfZeroAfterALongWay) {
  expect_right({SparseInstance({1, {1}, {}, {-kInfinity}}), {1}, -1e18, -7});
}

TEST(HardPath, CrossesARowWhoseBoundsDifferOnlyByRounding) {
  for (const double most : {0.1 + 0.2, 0.3 + 1e-13}) {
    expect_right(
        {SparseInstance({2, {1}, {}, {-kInfinity}, {}, {}, {{{1}, 0.3, most}}}), {1, 3}, -5});
  }
}

// x[1] leaves its bound at t = 1e-400, which no double can say.
TEST(HardPath, PassesOverNoCornerOfAForceThatUnderflows) {
  const ModelRow row{{1, 1e-200}, -1e-200, -1e-200};
  const PathInstance path{SparseInstance({2, {1}, {}, {-1, 0}, {}, {}, {row}}), {0, 1}, 0, 1};
  EXPECT_EQ(fault_in_corners(path, trace(path).corners), "");
}

TEST(HardPath, JumpsAlongAFactorThatIsOnlyNoise) {
  const SparseInstance model(
      {3, {}, {-1, 1, 0}, {}, {}, {{1, 1e-60, 3e-90}}, {{{1}, 1, 1}, {{1, 0, 0}, -kInfinity, 2}}});
  expect_right({model, {0, 0, 1}, 0, 5});
}

TEST(HardPath, GetsThroughIllConditionedLinearPrograms) {
  for (const std::uint64_t seed : {7, 14, 32}) {
    Random random(seed);
    const ModelInstance model = sparse_program(random, 30 + random.index(120));
    const bool is_rescaled = random.chance(0.25);
    expect_right(
        any_path(random, SparseInstance(is_rescaled ? in_other_units(random, model) : model)));
  }
}

// Directions that ordinary solves pick would close in on a tie by ever shorter steps.
TEST(HardPath, PivotsThroughTiesAmongManyBlocks) {
  Random random(61);
  const PathInstance path = any_path(random, integer_blocks(random, 10 + random.index(50)));
  const Solver solver;
  EXPECT_EQ(trace(path, solver).status, R1QKP_OK);
  EXPECT_LT(counts_of(solver).path_solves, 20U);
}

// The dependent limits leave the multipliers free to zigzag, and the twins' weights are huge.
TEST(HardPath, IsRightOnAwkwardFrontiers) {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Random random(seed);
    const PathInstance path = awkward_frontier(random, seed % 12 == 0 ? 24 : 1 + seed % 12);
    EXPECT_EQ(find_fault(path, trace(path)), "");
  }
}

}  // namespace
}  // namespace r1qkp::test
