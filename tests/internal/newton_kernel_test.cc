// The kernels of Newton's method and its line search.
#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel_fixture.h"

namespace r1qkp::test {
namespace {

constexpr Dual kStart{1, -1};
constexpr Direction kDirection{{1, 0.5}, 0.5, 0.25};

Dual after(double t) {
  return {kStart.s + t * kDirection.move().s, kStart.lambda + t * kDirection.move().lambda};
}

// A block placed at kStart, with its ramps in kDirection.
struct Workspace {
  Workspace(const Kernels &run, const Block &block) {
    for (std::vector<double> &column : columns) column.resize(block.size + kLanes);
    const auto at = [this](std::size_t k) { return columns[k].data(); };
    iterate = {block.size, at(0), at(1), at(2), at(3), at(4), at(5)};
    ramps = {block.size, at(6), at(7), at(8)};
    spare = at(9);
    run.place(block, kStart, iterate, 0);
    run.lay_ramps(iterate, kDirection, ramps);
  }

  std::array<std::vector<double>, 10> columns;
  Iterate iterate{};
  Ramps ramps{};
  double *spare = nullptr;
};

// Ramps in eighths.
struct RampData {
  RampData(Random &random, std::size_t size)
      : start(Random::draw(size + kLanes, [&] { return random.integer(0, 64) / 8.0; })),
        slope(Random::draw(size + kLanes,
                           [&] {
                             return random.pick({0.5, 2, 1024});
                           })),
        height(random.integers(size + kLanes, 1, 4)),
        ramps{size, start.data(), slope.data(), height.data()} {}

  [[nodiscard]] double drop_at(double t) const {
    double amount = 0;
    for (std::size_t i = 0; i < ramps.size; ++i) {
      amount += std::clamp(slope[i] * (t - start[i]), 0.0, height[i]);
    }
    return amount;
  }

  std::vector<double> start, slope, height;
  Ramps ramps;
};

TEST_P(Kernel, PlacingWritesThePaddingToo) {
  Workspace work(run, block());
  for (std::vector<double> &column : work.columns) std::ranges::fill(column, kNan);
  const Problem problem = internal_view(data);
  Blocks one(problem, 0, 1);
  one.next();
  run.place(*one, kStart, work.iterate, 0);
  work.iterate.size = kLanes;
  EXPECT_EQ(run.tally(work.iterate).totals, terms(0, clamped(0, price(0, kStart) / data.d[0])));
}

TEST_P(Kernel, TalliesAreThoseOfThePointReached) {
  const auto expect_tally_at = [&](Dual dual, const Tally &found, double tolerance) {
    Tally expected;
    for (std::size_t i = 0; i < kSize; ++i) {
      const double z = price(i, dual) / data.d[i];
      expected.totals = expected.totals + terms(i, clamped(i, z));
      expected.magnitudes = expected.magnitudes + magnitudes(i, clamped(i, z));
      if (z == clamped(i, z) && data.lower[i] < data.upper[i]) {
        expected.curvature = expected.curvature + curvature(i);
      }
    }
    EXPECT_NEAR(found.totals.load, expected.totals.load, tolerance);
    EXPECT_NEAR(found.totals.row, expected.totals.row, tolerance);
    EXPECT_NEAR(found.magnitudes.load, expected.magnitudes.load, tolerance);
    EXPECT_NEAR(found.magnitudes.row, expected.magnitudes.row, tolerance);
    EXPECT_EQ(found.curvature, expected.curvature);
  };
  const Workspace work(run, block());
  expect_tally_at(kStart, run.tally(work.iterate), 0);
  expect_tally_at(after(1), run.take_full_step(work.iterate, kDirection, work.spare), 0);
  // The starts of ramps are quotients, and so are rounded.
  expect_tally_at(after(1.5 + 0x1p-10),
                  run.advance(work.iterate, kDirection, work.ramps.start, {1.5, 0x1p-10}), 1e-11);
}

TEST_P(Kernel, PlacingGivesTheReachOfTheRow) {
  const Workspace work(run, block());
  const Interval reach = run.place(block(), kStart, work.iterate, 0);
  EXPECT_EQ(reach.low, run.sum_extreme(block(), -1).total);
  EXPECT_EQ(reach.high, run.sum_extreme(block(), 1).total);
}

TEST_P(Kernel, ARefreshLeavesAThinStripItsPlace) {
  data.d[5] = data.lower[5] = 0;
  data.c[5] -= price(5, kStart);
  data.upper[5] = data.upper[6] = 9;
  const Workspace work(run, block());
  work.iterate.z[5] = 4;
  EXPECT_FALSE(run.refresh(block(), kStart, work.iterate, 0));
  const double right = std::exchange(work.iterate.z[6], work.iterate.z[6] + 1e-9);
  EXPECT_TRUE(run.refresh(block(), kStart, work.iterate, 0));
  EXPECT_EQ(work.iterate.z[5], 4);
  EXPECT_EQ(work.iterate.z[6], right);
}

TEST_P(Kernel, OnlyWhatRoundingLeftIsClearedOrPushedOff) {
  for (std::size_t i = 0; i < 3; ++i) {
    data.d[i] = data.a[i] = data.upper[i] = 1;
    data.q[i] = data.lower[i] = 0;
  }
  const Workspace work(run, block());
  double *const z = work.iterate.z;
  z[0] = 1e-16;
  z[1] = 1e-9;
  z[2] = 1 - 0x1p-52;
  run.clear_remnants(work.iterate, {0, 1}, true, false);
  EXPECT_EQ(z[0], 1e-16);
  run.clear_remnants(work.iterate, {0, 1}, false, true);
  EXPECT_EQ(z[0], 0);
  run.push_off_kinks(work.iterate, {0, 0x1p-46});
  EXPECT_EQ(z[0], -0x1p-46);
  EXPECT_EQ(z[1], 1e-9);
  EXPECT_EQ(z[2], 1 + 0x1p-46);
}

TEST_P(Kernel, CurvatureAlongAnAxisIsThatOfTheHessian) {
  const Workspace work(run, block());
  const auto [qq, aq, aa] = run.tally(work.iterate).curvature;
  const AxisCurvature found = run.curvature_along(work.iterate, {1, 2});
  EXPECT_EQ(found.ee, qq - 4 * aq + 4 * aa);
  EXPECT_EQ(found.ea, 2 * aa - aq);
}

TEST_P(Kernel, RampsAddUpToTheFallOfTheSlope) {
  const Workspace work(run, block());
  for (const double t : {0.0, 0.75, 5.0, 1000.0}) {
    double expected = 0;
    for (std::size_t i = 0; i < kSize; ++i) {
      const auto x = [&](double step) { return clamped(i, price(i, after(step)) / data.d[i]); };
      expected += (price(i, after(1)) - price(i, kStart)) * (x(t) - x(0));
    }
    EXPECT_NEAR(run.drop_at(work.ramps, t), expected, 1e-11);
  }
}

TEST_P(Kernel, DropBeyondGivesTheAmountAndItsRate) {
  const RampData given(random, kSize);
  const Drop drop = run.drop_beyond(given.ramps, {3, 0x1p-6});
  EXPECT_EQ(drop.amount, given.drop_at(3 + 0x1p-6));
  EXPECT_EQ(drop.rate, (given.drop_at(3 + 0x1p-5) - drop.amount) / 0x1p-6);
}

TEST_P(Kernel, NarrowingChangesNothingInsideTheBracket) {
  const RampData given(random, kSize);
  RampData kept(random, kSize);
  const Drop rest = run.narrow(given.ramps, 3, 4, kept.ramps);
  EXPECT_LT(kept.ramps.size, kSize / 2);
  for (const double t : {3.0, 3.0625, 3.5, 4.0}) {
    EXPECT_EQ(rest.amount + rest.rate * (t - 3) + run.drop_at(kept.ramps, t), given.drop_at(t));
  }
}

TEST_P(Kernel, FindsTheLastStartWithRiseLeft) {
  const RampData given(random, 16);
  for (const double rise : {0.0, 5.0, 20.0, 1000.0}) {
    double expected = 1;
    for (std::size_t i = 0; i < given.ramps.size; ++i) {
      const double t = given.start[i];
      if (given.drop_at(t) + 2 * (t - 1) < rise) expected = std::max(expected, t);
    }
    EXPECT_EQ(run.last_rising_start(given.ramps, 1, rise, 2), expected);
  }
}

TEST_P(Kernel, FindsARampByItsStart) {
  RampData given(random, kSize);
  EXPECT_EQ(run.find_start(given.ramps, 99), kSize);
  for (std::size_t i = kSize; i-- > kSize - 2 * kLanes;) {
    given.start[i] = 99;
    EXPECT_EQ(run.find_start(given.ramps, 99), i);
  }
}

}  // namespace
}  // namespace r1qkp::test
