// The kernels that read a problem.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "kernel_fixture.h"
#include "rank_one/sampling/guess.h"

namespace r1qkp::test {
namespace {

using Indices = std::vector<std::uint64_t>;

constexpr Region kRegion{{1, -1}, {-0.25, 0.5}, {-0.5, 0}, {0.25, 0.5}};

// The indices that `kernel` lists.
template <class Call>
Indices listed_by(const Call &kernel) {
  Indices listed(kBlockSize + kLanes);
  std::size_t count = 0;
  kernel(listed.data(), count);
  listed.resize(count);
  return listed;
}

TEST_P(Kernel, PadsAShortBlockWithVariablesFixedAtZero) {
  for (std::size_t size = 1; size < kLanes; ++size) {
    Block tail = block();
    tail.size = size;
    std::array<Tail, 6> copies;
    run.pad(tail, copies);
    for (std::size_t i = 0; i < kLanes; ++i) {
      const Entry v = i < size ? data[i] : Entry{.c = -1};
      EXPECT_EQ(
          (std::array{tail.d[i], tail.q[i], tail.c[i], tail.a[i], tail.lower[i], tail.upper[i]}),
          (std::array{v.d, v.q, v.c, v.a, v.lower, v.upper}));
    }
  }
}

TEST_P(Kernel, FindsAnInvalidEntryInAnyLane) {
  const std::array<std::vector<double>, kArrays.size()> faults{{{kNan, -1, 2e30},
                                                                {kNan, -2e30},
                                                                {kNan, kInfinity},
                                                                {kNan, 2e30},
                                                                {kNan, 99, 1e20},
                                                                {kNan, -99}}};
  std::vector<double> x(kSize);
  EXPECT_TRUE(run.is_valid(block()));
  for (std::size_t k = 0; k < kArrays.size(); ++k) {
    for (const double fault : faults[k]) {
      for (std::size_t i = kSize - kLanes; i < kSize; ++i) {
        const double valid = std::exchange((data.*kArrays[k].values)[i], fault);
        EXPECT_FALSE(run.is_valid(block())) << kArrays[k].name << " = " << fault;
        const Indices survivors = listed_by([&](std::uint64_t *listed, std::size_t &count) {
          run.screen(block(), {}, Screening::kInterior, x.data(), listed, count);
        });
        EXPECT_EQ(std::ranges::count(survivors, i), 1) << kArrays[k].name << " = " << fault;
        (data.*kArrays[k].values)[i] = valid;
      }
    }
  }
}

TEST_P(Kernel, ExamineSumsAndFindsTheWorstViolation) {
  const Dual dual{2, -1};
  std::vector<double> x;
  Evidence expected;
  for (std::size_t i = 0; i < kSize; ++i) {
    const Entry v = data[i];
    x.push_back(clamped(i, price(i, dual) / v.d + (i % 7 == 0 ? 0.125 : 0)));
    const double g = v.d * x[i] - price(i, dual);
    const double scale = std::abs(v.d * x[i]) + std::abs(v.c) + std::abs(2 * v.q) + std::abs(v.a);
    const bool violated = (g > 0 && x[i] > v.lower) || (g < 0 && x[i] < v.upper);
    expected =
        expected + Evidence{terms(i, x[i]), magnitudes(i, x[i]), (v.d * x[i] / 2 - v.c) * x[i],
                            violated ? std::abs(g) / scale : 0, scale};
  }
  const Evidence found = run.examine(block(), x.data(), dual);
  EXPECT_EQ(found.totals, expected.totals);
  EXPECT_EQ(found.magnitudes, expected.magnitudes);
  EXPECT_EQ(found.cost, expected.cost);
  EXPECT_EQ(found.violation, expected.violation);
  EXPECT_FALSE(found.may_underflow);
  EXPECT_FALSE(found.may_be_near_bound);
  EXPECT_EQ(found.most_scale, expected.most_scale);

  x[5] = data.upper[5] + 1;
  EXPECT_EQ(run.examine(block(), x.data(), dual).violation, kInfinity);
}

TEST_P(Kernel, ExamineTellsTermsThatUnderflowFromThoseThatAreZero) {
  std::vector<double> x(kSize);
  data.c[9] = data.q[9] = data.a[9] = 0;
  EXPECT_FALSE(run.examine(block(), x.data(), {1e-200, 1}).may_underflow);
  data.q[9] = 1e-200;
  EXPECT_TRUE(run.examine(block(), x.data(), {1e-200, 1}).may_underflow);
}

TEST_P(Kernel, ScreenSettlesJustThoseWithOneStateAtAllCorners) {
  const auto [center, s, left, right] = kRegion;
  for (const Screening kind : {Screening::kInterior, Screening::kCurved, Screening::kLinear}) {
    if (kind == Screening::kLinear) data.d.clear();
    data.q[7] = data.c[7] = data.a[7] = 0;
    std::vector<double> x(kSize);
    Settled found;
    const Indices survivors = listed_by([&](std::uint64_t *listed, std::size_t &count) {
      found = run.screen(block(), kRegion, kind, x.data(), listed, count);
    });

    Indices unsettled;
    Settled expected;
    for (std::size_t i = 0; i < kSize; ++i) {
      const Entry v = data[i];
      const auto at = [&, center = center](double ds, double dlambda) {
        return price(i, {center.s + ds, center.lambda + dlambda});
      };
      const auto [least, most] = std::minmax({at(s.low, left.low), at(s.low, left.high),
                                              at(s.high, right.low), at(s.high, right.high)});
      const bool has_no_terms = v.d == 0 && v.q == 0 && v.c == 0 && v.a == 0;
      if (least > v.d * v.upper || most < v.d * v.lower || has_no_terms) {
        EXPECT_EQ(x[i], least > v.d * v.upper ? v.upper : v.lower);
        expected.evidence = expected.evidence + Evidence{terms(i, x[i]), magnitudes(i, x[i]),
                                                         (v.d * x[i] / 2 - v.c) * x[i]};
      } else if (kind == Screening::kInterior && least > v.d * v.lower && most < v.d * v.upper) {
        EXPECT_TRUE(std::isnan(x[i]));
        expected = expected + Settled{{terms(i, at(0, 0) / v.d)}, curvature(i)};
      } else {
        unsettled.push_back(i);
      }
    }
    EXPECT_EQ(survivors, unsettled);
    EXPECT_EQ(found.evidence.totals, expected.evidence.totals);
    EXPECT_EQ(found.curvature, expected.curvature);
    if (kind == Screening::kInterior) continue;
    EXPECT_EQ(found.evidence.magnitudes, expected.evidence.magnitudes);
    EXPECT_EQ(found.evidence.cost, expected.evidence.cost);
  }
}

// Here the arithmetic is not exact. Each price is within a few roundings of a kink, and no border
// of the region parts them: a line runs along the region, or a strip's price is nearly all c.
TEST_P(Kernel, ScreenSettlesOnlyThoseInWhichTheCertificateFindsNoError) {
  const Region steep{{1e6, 0.1}, {-1e-3, 1e-3}, {-1, -1}, {1, 1}};
  const Region region = rank_one::with_border(steep, 2);
  std::size_t settled = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Screening kind = trial % 2 == 0 ? Screening::kLinear : Screening::kCurved;
    const double unit = kind == Screening::kLinear ? 1 : 1e-17;
    data.d = random.uniforms(kind == Screening::kLinear ? 0 : kSize, 1, 2);
    data.lower = random.uniforms(kSize, -2, -1);
    data.upper = random.uniforms(kSize, 1, 2);
    for (std::size_t i = 0; i < kSize; ++i) {
      data.a[i] = unit * random.normal();
      data.q[i] = 1000 * data.a[i];
      const double kink = data[i].d * random.pick({data.lower[i], data.upper[i]});
      data.c[i] = (kink + steep.center.s * data.q[i] - steep.center.lambda * data.a[i]) *
                  (1 + 0x1p-52 * random.pick({-99, -2, -1, 0, 1, 2, 99}));
    }
    std::vector<double> x(kSize);
    const Indices survivors = listed_by([&](std::uint64_t *listed, std::size_t &count) {
      run.screen(block(), region, kind, x.data(), listed, count);
    });
    settled += kSize - survivors.size();
    for (const std::uint64_t i : survivors) data.lower[i] = data.upper[i] = x[i];
    const double along = random.uniform(-1, 1);
    const Dual optimum{steep.center.s + 1e-3 * along, steep.center.lambda + along};
    ASSERT_EQ(run.examine(block(), x.data(), optimum).violation, 0) << "trial " << trial;
  }
  EXPECT_GT(settled, 200 * kSize / 5);  // 3 in 14 are well clear of their line or strip.
}

TEST_P(Kernel, FillInteriorChangesOnlyTheMarked) {
  std::vector<double> x = data.lower;
  for (std::size_t i = 0; i < kSize; i += 3) x[i] = kNan;
  const Dual other{3, 1};
  const Evidence found = run.fill_interior(block(), {1, 2}, {0.5, -0.25}, other, x.data());
  EXPECT_EQ(found.totals, run.examine(block(), x.data(), other).totals);
  EXPECT_EQ(found.violation, run.examine(block(), x.data(), other).violation);
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(x[i], i % 3 == 0 ? clamped(i, price(i, {1.5, 1.75}) / data.d[i]) : data.lower[i]);
  }
}

TEST_P(Kernel, DitheringMovesPricesByRoundingAloneAndNeverTowardsInfinity) {
  const Dual dual{3, 5};
  std::vector<double> prices(kSize);
  run.price(block(), dual, false, prices.data());
  data.d.clear();
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(prices[i], price(i, dual));
    data.c[i] -= prices[i];
    data.lower[i] = i % 3 == 0 ? -1e20 : 0;
    data.upper[i] = i % 2 == 0 ? 1e20 : 9;
  }
  run.price(block(), dual, true, prices.data());
  for (std::size_t i = 1; i < kSize; ++i) {
    const double scale = i % 6 == 0 ? 0 : std::abs(3 * data.q[i]) + std::abs(5 * data.a[i]);
    EXPECT_LE(prices[i], i % 2 == 0 ? 0 : 0x1p-53 * scale);
    EXPECT_GE(prices[i], i % 3 == 0 ? 0 : -0x1p-53 * scale);
    EXPECT_EQ(prices[i] == 0, scale == 0);
  }
}

TEST_P(Kernel, TheExtremeOfTheRowIsInfiniteOnlyIfABoundOnThatSideIs) {
  data.a[3] = 0;
  data.a[4] = -1;
  data.lower[3] = data.lower[4] = -1e20;
  RowSums expected;
  for (std::size_t i = 0; i < kSize; ++i) {
    const double term = data.a[i] * (data.a[i] < 0 ? data.upper[i] : data.lower[i]);
    expected = expected + RowSums{term, std::abs(term)};
  }
  EXPECT_EQ(run.sum_extreme(block(), -1).total, expected.total);
  EXPECT_EQ(run.sum_extreme(block(), -1).magnitude, expected.magnitude);
  EXPECT_EQ(run.sum_extreme(block(), 1).total, kInfinity);
}

TEST_P(Kernel, SumRowWritesXAndGivesTheSlope) {
  data.q.clear();
  for (const bool within_bounds : {false, true}) {
    std::vector<double> x(kSize);
    const RowSums found = run.sum_row(block(), 1.5, within_bounds, x.data());
    RowSums expected;
    for (std::size_t i = 0; i < kSize; ++i) {
      const Entry v = data[i];
      const double unclamped = (v.c + 1.5 * v.a) / v.d;
      EXPECT_EQ(x[i], within_bounds ? clamped(i, unclamped) : unclamped);
      expected = expected +
                 RowSums{v.a * x[i], std::abs(v.a * x[i]), x[i] == unclamped ? v.a * v.a / v.d : 0};
    }
    EXPECT_EQ(found.total, expected.total);
    EXPECT_EQ(found.magnitude, expected.magnitude);
    EXPECT_EQ(found.slope, expected.slope);
  }
}

TEST_P(Kernel, ASurveyListsTheOutliersAndSumsTheRestAtTheBaseline) {
  const Dual dual{1, 1};
  const Dual base{1, -2};
  const Influence usual{{12, 15}, {8, 9}};
  const auto exceeds = [](Totals x, Totals limit) {
    return x.load > limit.load || x.row > limit.row;
  };
  std::vector<double> x(kSize);
  run.respond(block(), dual, x.data());
  Indices expected;
  Totals others;
  for (std::size_t i = 0; i < kSize; ++i) {
    EXPECT_EQ(x[i], clamped(i, price(i, dual) / data.d[i]));
    if (exceeds(magnitudes(i, data.upper[i] - data.lower[i]), usual.range) ||
        exceeds(magnitudes(i, x[i]), usual.present)) {
      expected.push_back(i);
    } else {
      others = others + terms(i, clamped(i, price(i, base) / data.d[i]));
    }
  }
  EXPECT_FALSE(expected.empty());
  EXPECT_EQ(listed_by([&](std::uint64_t *listed, std::size_t &count) {
              EXPECT_EQ(run.survey(block(), dual, usual, base, listed, count), others);
            }),
            expected);
}

TEST_P(Kernel, ListsTheVariablesThatAreNearABoundOrAstray) {
  const Dual dual{2, -1};
  std::vector<double> x(kSize);
  data.c[21] = data.c[34] = -99;
  data.upper[21] = data.upper[34] = 9;
  run.respond(block(), dual, x.data());
  x[21] += 0x1p-48;
  x[34] += 0x1p-20;
  const auto untidy = [&](bool has_strays) {
    return listed_by([&](std::uint64_t *listed, std::size_t &count) {
      count = run.list_untidy(block(), x.data(), dual, {100, 100}, has_strays, listed);
    });
  };
  EXPECT_EQ(untidy(false), (Indices{21}));
  EXPECT_EQ(untidy(true), (Indices{21, 34}));
}

}  // namespace
}  // namespace r1qkp::test
