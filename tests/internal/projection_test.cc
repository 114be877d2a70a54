// The method for projections alone, with no general method to hide its faults.
#include "rank_one/projection.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "bridge.h"
#include "kernel_fixture.h"
#include "support/everyday.h"
#include "support/families.h"
#include "support/judge.h"

namespace r1qkp::test {
namespace {

Answer by_level(const Instance &problem) {
  Pool pool;
  std::vector<double> x(problem.n, kNan);
  const Problem view = internal_view(problem);
  const Outcome outcome = rank_one::project(view, rank_one::find_alike(view).value(), x, {}, pool);
  return as_answer(outcome, x);
}

TEST(Projection, SolvesItsFamilyAtEverySize) {
  for (const std::size_t n : {1, 2, 9, 16, 17, 100, 513, 9000}) {
    for (std::uint64_t seed = 0; seed < (n <= 100 ? 300U : 60U); ++seed) {
      Random random(seed);
      const Instance problem = projection(random, n);
      ASSERT_EQ(find_fault(problem, by_level(problem)), "") << "seed " << seed;
    }
  }
}

TEST(Projection, KeepsTheDigitsOfXWhenCIsVast) {
  for (const std::size_t n : {3, 30, 3000}) {
    Instance problem{
        .n = n, .d = std::vector(n, 1.0), .c = std::vector(n, 1e18), .a = std::vector(n, 1.0)};
    problem.c[0] = -1e18;
    problem.set_b(1);
    const Answer answer = by_level(problem);
    ASSERT_EQ(find_fault(problem, answer), "");
    EXPECT_NEAR(answer.x[1] * static_cast<double>(n - 1), 1, 1e-14);
  }
}

TEST(Projection, NoticesAnInvalidEntryWhereverItIs) {
  Random random(1);
  for (const std::size_t n : {11, 37, 1100}) {
    Instance problem = simplex(random, n);
    for (double &c : problem.c) {
      const double valid = c;
      for (const double invalid : {kNan, -kInfinity, -1.1e30, 1.1e30}) {
        c = invalid;
        ASSERT_NE(by_level(problem).status, R1QKP_OK);
      }
      c = valid;
    }
  }
}

TEST(Projection, IsNoneIfOneEntryOfAnotherArrayDiffers) {
  Random random(2);
  for (const auto array : {&Instance::d, &Instance::a, &Instance::lower, &Instance::upper}) {
    Instance problem = projection(random, 9);
    (problem.*array)[4] = 0.27;
    EXPECT_FALSE(rank_one::find_alike(internal_view(problem)));
  }
}

constexpr Alike kCapped{2, 1, -1, 2.5, 6, 6};

std::vector<double> at_level(std::span<const double> c, double level) {
  std::vector<double> x;
  for (const double entry : c) x.push_back(std::clamp((entry - level) / 2, -1.0, 2.5));
  return x;
}

TEST_P(Kernel, GlancesAtTheLargestEntries) {
  for (std::size_t n = 2; n < 50; ++n) {
    std::vector<double> c = random.integers(n, -9, 9);
    c[n - 1] = 14;
    c[n - 2] = 13;
    const Glance glance = run.glance(c, 3);
    EXPECT_EQ(glance.level, 12);
    EXPECT_EQ(glance.most, 14);
    EXPECT_EQ(glance.least, std::ranges::min(c));
    EXPECT_EQ(glance.sum, std::reduce(c.begin(), c.end()));
  }
}

TEST_P(Kernel, SiftsSumsAndWritesAtALevel) {
  for (const std::size_t n : {1, 7, 8, 70, 5003}) {
    std::vector<double> c = random.integers(n, -9, 4);
    for (std::size_t i = 0; i < n; i += 61) c[i] = random.integer(7, 15);
    const std::vector<double> due = at_level(c, 8.5);
    const double total = std::reduce(due.begin(), due.end());
    EXPECT_EQ(run.sum_at_level(c, kCapped, {8, 0.5}).total, total);

    double cost = 0;
    for (std::size_t i = 0; i < n; ++i) cost += (due[i] - c[i]) * due[i];
    for (const bool is_sparse : {false, true}) {
      std::vector<double> x(n);
      const Evidence evidence = run.write_at_level(c, kCapped, {8.5}, is_sparse, x.data());
      EXPECT_EQ(x, due);
      EXPECT_EQ(evidence.totals.row, total);
      EXPECT_EQ(evidence.cost, cost);
      EXPECT_EQ(evidence.violation, 0);
    }

    std::vector<double> kept(n + kLanes);
    kept.resize(run.keep_above(c, 4, kept.data()));
    std::erase_if(c, [](double entry) { return entry <= 4; });
    EXPECT_EQ(kept, c);
  }
}

TEST_P(Kernel, ProjectsEachMemberOfATroop) {
  constexpr std::size_t kEach = 7;
  std::vector<double> x(kLanes * kEach, kNan);
  Troop troop{kCapped, kEach, kLanes - 1};
  for (std::size_t k = 0; k < kLanes; ++k) {
    troop.c[k] = &data.c[k * kEach];
    troop.x[k] = &x[k * kEach];
  }
  std::array<Projection, kLanes> found;
  run.project_in_lockstep(troop, found.data());
  for (std::size_t k = 0; k < troop.size; ++k) {
    const std::vector<double> due = at_level({troop.c[k], kEach}, -found[k].dual.lambda);
    for (std::size_t i = 0; i < kEach; ++i) EXPECT_NEAR(troop.x[k][i], due[i], 1e-14);
    EXPECT_NEAR(std::reduce(due.begin(), due.end()), 6, 1e-14);
    EXPECT_NEAR(found[k].evidence.totals.row, 6, 1e-14);
  }
  EXPECT_TRUE(std::isnan(x.back()));
}

}  // namespace
}  // namespace r1qkp::test
