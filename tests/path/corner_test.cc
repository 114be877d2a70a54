// The corners of paths: some worked by hand, and many judged in rational arithmetic.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/model_families.h"
#include "support/path_judge.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

struct Expected {
  double t;
  Values x;
};

PathAnswer judged(const PathInstance &path) {
  PathAnswer answer = trace(path);
  EXPECT_EQ(find_fault(path, answer), "");
  return answer;
}

// `corners` leaves out the end of an endless piece.
void expect_corners(const PathInstance &path, const std::vector<Expected> &corners) {
  const PathAnswer answer = judged(path);
  ASSERT_EQ(answer.status, R1QKP_OK);
  ASSERT_EQ(answer.corners.size(), corners.size() + (answer.corners.back().is_endless ? 1 : 0));
  for (std::size_t k = 0; k < corners.size(); ++k) {
    EXPECT_NEAR(answer.corners[k].t, corners[k].t, 1e-13) << "corner " << k;
    for (std::size_t i = 0; i < corners[k].x.size(); ++i) {
      EXPECT_NEAR(answer.corners[k].x[i], corners[k].x[i], 1e-13) << "corner " << k;
    }
  }
}

SparseInstance three_on_a_simplex() {
  return SparseInstance({3, {1}, {}, {}, {}, {}, {{{1}, 1, 1}}});
}

TEST(Path, LeavesASimplexOneVariableAtATime) {
  expect_corners(
      {three_on_a_simplex(), {0, 1, 2}},
      {{0, {1.0 / 3, 1.0 / 3, 1.0 / 3}}, {1.0 / 3, {0, 1.0 / 3, 2.0 / 3}}, {1, {0, 0, 1}}});
}

TEST(Path, TiedGainsShareACorner) {
  expect_corners({three_on_a_simplex(), {0, 0, 1}}, {{0, {}}, {1, {0, 0, 1}}});
  expect_corners({three_on_a_simplex(), {0, 1, 1}}, {{0, {}}, {0.5, {0, 0.5, 0.5}}});
}

TEST(Path, EndsAtTheLastTWhereverThatIs) {
  expect_corners({three_on_a_simplex(), {0, 0, 1}, 0, 0.25}, {{0, {}}, {0.25, {0.25, 0.25, 0.5}}});
  expect_corners({three_on_a_simplex(), {0, 0, 1}, 0, 1}, {{0, {}}, {1, {0, 0, 1}}});
  expect_corners({three_on_a_simplex(), {0, 0, 1}, 1, 7}, {{1, {0, 0, 1}}, {7, {0, 0, 1}}});
  expect_corners({three_on_a_simplex(), {0, 0, 1}, 3, 3}, {{3, {0, 0, 1}}});
}

TEST(Path, StandsStillWithoutAGain) {
  expect_corners({three_on_a_simplex(), {}, -1, 5}, {{-1, {}}, {5, {1.0 / 3, 1.0 / 3, 1.0 / 3}}});
  expect_corners({SparseInstance({}), {}, 0, 1}, {{0, {}}, {1, {}}});
}

TEST(Path, JumpsOnceForAllThePlantsThatTie) {
  const SparseInstance plants({5, {}, {-3, -1, -3, -3, -1}, {}, {1, 2, 3, 4, 5}});
  expect_corners({plants, {1}}, {{0, {0, 0, 0, 0, 0}},
                                 {1, {0, 0, 0, 0, 0}},
                                 {1, {0, 2, 0, 0, 5}},
                                 {3, {0, 2, 0, 0, 5}},
                                 {3, {1, 2, 3, 4, 5}}});
}

TEST(Path, TakesTenthsThatTieButForRoundingAsTied) {
  const SparseInstance plants({2, {}, {-0.3, -0.9}, {}, {1}});
  expect_corners({plants, {0.1, 0.3}}, {{0, {0, 0}}, {3, {0, 0}}, {3, {1, 1}}});
}

TEST(Path, KeepsACornerThatAMinuteDifferenceOfGainsMakes) {
  const SparseInstance pair({2, {1}, {}, {}, {}, {}, {{{1}, 1, 1}}});
  const PathAnswer answer = judged({pair, {1, 1 + 0x1p-30}});
  ASSERT_EQ(answer.corners.size(), 3U);
  EXPECT_NEAR(answer.corners[1].t * 0x1p-30, 1, 1e-5);
  EXPECT_EQ(answer.corners[1].x[0], 0);
}

TEST(Path, ShowsWhereTheModelBecomesUnbounded) {
  const PathAnswer answer = judged({SparseInstance({2, {1, 0}, {0, -2}}), {1}, 0, 10});
  ASSERT_EQ(answer.corners.size(), 3U);
  EXPECT_TRUE(answer.corners[2].is_endless);
  EXPECT_EQ(answer.corners[1].t, 2);
  EXPECT_EQ(answer.corners[2].t, 2);
  EXPECT_GT(answer.corners[2].x[1], answer.corners[1].x[1]);
}

TEST(Path, RepeatedRowsAddNoCorner) {
  const ModelRow cap{{1, 1}, -kInfinity, 1};
  const SparseInstance model({2, {1}, {}, {}, {}, {}, {cap, cap, {{2, 2}, -kInfinity, 2}}});
  expect_corners({model, {1, 3}}, {{0, {0, 0}}, {0.25, {0.25, 0.75}}, {0.5, {0, 1}}});
}

TEST(Path, SoftThresholdsAnOrthogonalLasso) {
  const SparseInstance model({4, {}, {3, -1, -3, 1}, {}, {}, {{1, 0, -1, 0}, {0, 1, 0, -1}}});
  expect_corners({model, {-1}, 0.5},
                 {{0.5, {2.5, 0, 0, 0.5}}, {1, {2, 0, 0, 0}}, {3, {0, 0, 0, 0}}});
}

TEST(Path, AFullCovarianceHasTheCornersOfItsFactorModel) {
  Random random(1);
  const PathInstance path = frontier(random, 40, 3);
  const PathAnswer by_factors = judged(path);
  const PathAnswer in_full = judged(with_full_covariance(path));
  ASSERT_EQ(in_full.corners.size(), by_factors.corners.size());
  for (std::size_t k = 0; k < in_full.corners.size(); ++k) {
    EXPECT_NEAR(in_full.corners[k].t, by_factors.corners[k].t, 1e-9 * by_factors.corners[k].t);
  }
}

TEST(Path, IsRightOnEveryFamilyOfModels) {
  for (const ModelFamily &family : kModelFamilies) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
      SCOPED_TRACE(testing::Message() << family.name << ", seed " << seed);
      Random random(seed);
      judged(any_path(random, SparseInstance(family.generate(random, 1 + seed))));
    }
  }
}

TEST(Path, IsRightOnEveryShape) {
  for (const ShapeFamily &family : kShapeFamilies) {
    for (const std::size_t size : {1, 4, 12}) {
      SCOPED_TRACE(testing::Message() << family.name << ", size " << size);
      Random random(size);
      judged(any_path(random, shuffled(random, family.generate(random, size))));
    }
  }
}

TEST(Path, IsRightOnTallModels) {
  Random random(2);
  judged({polytope(random, 2500, 3), random.normals(3)});
  judged(lasso(random, 3, 2500));
}

// Noise in a direction would end its endless piece at about the reciprocal of that noise.
TEST(Path, FindsNoFarCornerInModelsOfTinyIntegers) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    Random random(seed);
    const SparseInstance model(crowded_vertex(random, 2 + seed % 7));
    const PathAnswer answer = judged({model, random.integers(model.dense.n, -2, 2), -2});
    ASSERT_EQ(answer.status, R1QKP_OK);
    EXPECT_LT(answer.corners.back().t, 1e6);
  }
}

}  // namespace
}  // namespace r1qkp::test
