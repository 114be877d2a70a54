// The sweep, run from end to end.
#include "two_phase/sweep.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <set>
#include <vector>

#include "crossings.h"
#include "support/families.h"

namespace r1qkp::two_phase {
namespace {

class Sweeping : public testing::Test {
 protected:
  Reduced reduce(const test::Instance &p) {
    return {{p.n, p.d, p.q, p.c, p.a, p.lower, p.upper, p.b_lower, p.b_upper},
            {p.b_lower, pool},
            progress};
  }

  // Every stop, the infinities too, in rising order. At each, the updates must match a fresh sort.
  std::vector<double> stops(const test::Instance &problem, Side towards) {
    const Reduced reduced = reduce(problem);
    Sweep sweep(reduced, towards, progress);
    std::vector<double> found{sweep.behind().to_double(), sweep.ahead().to_double()};
    while (std::isfinite(found.back())) {
      sweep.advance(progress);
      found.push_back(sweep.ahead().to_double());
      expect_same(sweep.order(), LineOrder(reduced, sweep.behind(), towards, progress),
                  sweep.behind(), towards);
    }
    if (towards == Side::kLeft) std::ranges::reverse(found);
    return found;
  }

  static void expect_same(const LineOrder &kept, const LineOrder &fresh, const Multiplier &lambda,
                          Side side) {
    const Minimizer minimizer = fresh.minimize(lambda, side);
    ASSERT_EQ(kept.minimize(lambda, side).full, minimizer.full);
    for (std::size_t k = 0; k <= minimizer.full; ++k) {
      EXPECT_EQ(&kept[k], &fresh[k]);
      EXPECT_TRUE(kept.aggregate(k).exact() == fresh.aggregate(k).exact());
      EXPECT_TRUE(kept.residual(k).exact() == fresh.residual(k).exact());
    }
  }

  Pool pool;
  Monitor monitor;
  Progress progress{monitor};
};

TEST_F(Sweeping, MeetsTheCrossingsOfThePapersExample) {
  const std::vector<double> expected = {-kInfinity, -15.0 / 7, -23.0 / 12, -8.0 / 5, 29.0 / 12,
                                        39.0 / 14,  5,         31.0 / 6,   54.0 / 7, 44.0 / 5,
                                        62.0 / 7,   19.0 / 2,  10,         31,       kInfinity};
  EXPECT_EQ(stops(test::paper_example(0), Side::kRight), expected);
  EXPECT_EQ(stops(test::paper_example(0), Side::kLeft), expected);
}

TEST_F(Sweeping, StopsOnceAtEachCrossingOfParallelIdenticalAndConcurrentLines) {
  test::Random random(10);
  for (int trial = 0; trial < 200; ++trial) {
    const auto family = trial % 2 == 0 ? test::ties : test::one_point;
    const test::Instance problem = family(random, 1 + random.index(25));
    const std::set<double> crossings = test::crossings_of(problem);
    const std::vector<double> expected(crossings.begin(), crossings.end());
    ASSERT_EQ(stops(problem, Side::kRight), expected) << problem;
    ASSERT_EQ(stops(problem, Side::kLeft), expected) << problem;
  }
}

TEST_F(Sweeping, SeesIdenticalLinesAsOne) {
  const Reduced reduced = reduce({.n = 4,
                                  .q = {1, -3, 0.5, 1},
                                  .c = {2, -6, 1, 3},
                                  .a = {5, -15, 2.5, 5},
                                  .upper = {1, 1, 2, 1}});
  ASSERT_EQ(reduced.sloped_lines().size(), 2U);
  EXPECT_EQ(reduced.sloped_lines()[0].width.exact().to_double(), 5);
}

}  // namespace
}  // namespace r1qkp::two_phase
