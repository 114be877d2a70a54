// The floating-point path alone, with no tidying or fallback to hide its faults.
#include "rank_one/reduction.h"

#include <gtest/gtest.h>

#include <optional>
#include <vector>

#include "bridge.h"
#include "certificate/certificate.h"
#include "counts.h"
#include "rank_one/sampling/sample.h"
#include "support/everyday.h"
#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kScreenedSize = 3203;

struct Attempt {
  Answer answer;
  bool sampled;
};

Attempt attempt(const Instance &problem, const std::optional<rank_one::Guess> &start = {}) {
  Alone alone;
  std::vector<double> x(problem.n, kNan);
  const Problem view = internal_view(problem);
  const rank_one::Candidate found =
      rank_one::reduce_and_solve(view, x, start, alone.context).value();
  return {as_answer(certify(measure(view, x, found.peak.dual, alone.pool)), x),
          found.guess.has_value()};
}

rank_one::Guess square(Dual center, double radius, bool many_interior) {
  const Interval side{-radius, radius};
  return {{center, side, side, side}, many_interior};
}

TEST(Reduction, SolvesEveryFamilyAtTheFirstAttempt) {
  Random random(1);
  for (const Family &family : kFamilies) {
    if (family.generate == open_bounds || family.generate == ranged) continue;  // Unbounded.
    for (const std::size_t n : {std::size_t{300}, kScreenedSize}) {
      const Instance problem = family.generate(random, n);
      EXPECT_EQ(find_fault(problem, attempt(problem).answer), "") << family.name;
    }
  }
}

// A pass counts 1, and so does an iteration of Newton's method on all the variables. Type I
// takes 1.3.
TEST(Reduction, NeedsFewPassesOverEverydayProblems) {
  constexpr std::size_t kSize = 30'000;
  Alone alone;
  std::vector<double> x(kSize);
  for (const Family &family : kEverydayFamilies) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      Random random(seed);
      const Instance problem = family.generate(random, kSize);
      const auto found = rank_one::reduce_and_solve(internal_view(problem), x, {}, alone.context);
      EXPECT_LE(found.value().effort, 12 * kSize) << family.name << ", seed " << seed;
    }
  }
}

TEST(Reduction, NeedsNoSampleAfterARightGuess) {
  Random random(2);
  for (const auto generate : {continuous, separable, mixed_curvature}) {
    const Instance problem = generate(random, kScreenedSize);
    const r1qkp_result result = attempt(problem).answer.result;
    for (const bool many_interior : {false, true}) {
      const Dual near{result.aggregate + 0.01, result.multiplier - 0.01};
      const Attempt guided = attempt(problem, square(near, 0.02, many_interior));
      EXPECT_FALSE(guided.sampled);
      EXPECT_EQ(find_fault(problem, guided.answer), "");
    }
  }
}

TEST(Reduction, NoticesAWrongGuessAndRecovers) {
  Random random(3);
  for (const auto generate : {type_2, continuous, mixed_curvature}) {
    const Instance problem = generate(random, kScreenedSize);
    const r1qkp_result result = attempt(problem).answer.result;
    for (const Dual miss : {Dual{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      for (const double radius : {0.0, 0.9}) {
        const double scale = 0.1 * (1 + std::abs(result.aggregate));
        const Dual center{result.aggregate + scale * miss.s,
                          result.multiplier + scale * miss.lambda};
        const Attempt misled = attempt(problem, square(center, scale * radius, !problem.d.empty()));
        EXPECT_TRUE(misled.sampled);
        EXPECT_EQ(find_fault(problem, misled.answer), "");
      }
    }
  }
}

TEST(Reduction, RefusesInvalidArraysWhateverTheGuess) {
  Random random(4);
  Alone alone;
  std::vector<double> x(kScreenedSize);
  for (const NamedArray &array : kArrays) {
    Instance problem = mixed_curvature(random, kScreenedSize);
    (problem.*array.values)[random.index(problem.n)] = kNan;
    for (const auto &start : {std::optional<rank_one::Guess>{}, {square({1e9, 0}, 0, false)}}) {
      EXPECT_FALSE(rank_one::reduce_and_solve(internal_view(problem), x, start, alone.context))
          << array.name;
    }
  }
}

TEST(Sample, AllowsForNeighboursThatAreAlike) {
  Random random(5);
  int misses = 0;
  for (int k = 0; k < 40; ++k) {
    Instance problem = continuous(random, 100'000);
    for (const NamedArray &array : kArrays) {
      std::vector<double> &values = problem.*array.values;
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = values[i - i % 8];
    }
    problem = through_random_point(random, problem);
    const r1qkp_result result = attempt(problem).answer.result;
    Pool pool;
    const rank_one::Stage stage{internal_view(problem)};
    const Region region = rank_one::Sample(stage, pool).guess(3).region;
    const Dual move{result.aggregate - region.center.s, result.multiplier - region.center.lambda};
    misses += rank_one::contains(region, {move}) ? 0 : 1;
  }
  EXPECT_LE(misses, 2);
}

TEST(Guess, AStretchedRegionHoldsTheOldOneAndThePoint) {
  const Region thin{{}, {-1, 1}, {0, 0}, {4, 4}};
  for (const Dual point : {Dual{0.5, -1}, {-3, 5}, {2, 4}}) {
    EXPECT_FALSE(rank_one::contains(thin, {point}));
    const Region larger = rank_one::with_border(rank_one::stretched(thin, point), 1);
    for (const Dual inside : {point, Dual{-1, 0}, {0, 2}, {1, 4}}) {
      EXPECT_TRUE(rank_one::contains(larger, {inside}));
    }
  }
}

TEST(Guess, ABorderKeepsTheSlantOfTheEdges) {
  const Region slanted{{1e6, 1e6}, {-1, 1}, {-1e3, -1e3}, {1e3, 1e3}};
  const Region region = rank_one::with_border(slanted, 1);
  EXPECT_TRUE(rank_one::contains(region, {{0.5, 500}}));
  EXPECT_TRUE(rank_one::contains(region, {{1, 1e3}}));
  EXPECT_FALSE(rank_one::contains(region, {{0.5, 500.001}}));
  EXPECT_FALSE(rank_one::contains(region, {{2, 2e3}}));
}

TEST(Guess, ADoubleBorderHoldsASingleOneHoweverNarrowTheRegion) {
  for (int step = 0; step < 18; ++step) {
    const double width = 1e-13 * std::pow(1.5, step);
    const Region steep{{1, 1}, {0, width}, {0, 0}, {1, 1}};
    const Region inner = rank_one::with_border(steep, 1);
    const Region outer = rank_one::with_border(steep, 2);
    EXPECT_TRUE(rank_one::contains(outer, {{inner.s.low, inner.left.low}})) << width;
    EXPECT_TRUE(rank_one::contains(outer, {{inner.s.high, inner.right.high}})) << width;
  }
}

TEST(Guess, OnlyAnOpenSideHoldsARunaway) {
  const rank_one::Slice open{{{0, 0}, 0}, {{0, 1}, 1}};
  const Region region = rank_one::enclose({}, open, open, open);
  EXPECT_EQ(rank_one::open_side(region), 1);
  EXPECT_TRUE(rank_one::contains(region, {{0, 1e30}, 1}));
  EXPECT_FALSE(rank_one::contains(region, {{0, 0.5}, -1}));
}

}  // namespace
}  // namespace r1qkp::test
