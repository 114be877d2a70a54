// The work that a trace does, by its own counts, and the updates that keep it low.
#include <gtest/gtest.h>

#include <vector>

#include "internal/counts.h"
#include "linear_system/newton_system.h"
#include "support/model_families.h"
#include "support/path_instance.h"

namespace r1qkp::test {
namespace {

// As they stand at each corner.
std::vector<Statistics> counts_along(const PathInstance &path) {
  const Solver solver;
  std::vector<Statistics> counts;
  r1qkp_result result;
  const r1qkp_status status =
      trace_with(solver, SparseView(path.model), path, result, [&](const r1qkp_corner &) {
        counts.push_back(counts_of(solver));
        return true;
      });
  EXPECT_EQ(status, R1QKP_OK) << result.message;
  return counts;
}

double sweeps_a_corner(const Statistics &from, const Statistics &to, std::size_t n) {
  return static_cast<double>(to.variables_visited - from.variables_visited) /
         static_cast<double>(n * (to.corners - from.corners));
}

TEST(PathWork, AFrontierTakesAFewSweepsACornerFromEndToEnd) {
  Random random(1);
  const std::vector<Statistics> counts = counts_along(frontier(random, 1000, 10));
  ASSERT_GT(counts.size(), 400U);
  const std::size_t quarter = (counts.size() - 1) / 4;
  for (std::size_t first = 0; first < 4 * quarter; first += quarter) {
    EXPECT_LT(sweeps_a_corner(counts[first], counts[first + quarter], 1000), 6);
  }
  EXPECT_LT(counts.back().factorizations - counts.front().factorizations, counts.size() / 50);
  EXPECT_EQ(counts.back().path_solves, 1U);
}

TEST(PathWork, AFullCovarianceIsSeldomFactored) {
  Random random(2);
  const std::vector<Statistics> counts =
      counts_along(with_full_covariance(frontier(random, 100, 5, true)));
  EXPECT_LT(counts.back().factorizations - counts.front().factorizations, counts.size() / 10);
  EXPECT_EQ(counts.back().path_solves, 1U);
}

TEST(PathWork, PivotingFindsNearlyEveryDirectionOfALinearProgram) {
  Random random(3);
  const std::vector<Statistics> counts =
      counts_along({SparseInstance(multiple_knapsack(random, 200, 5)), random.normals(200)});
  ASSERT_GT(counts.size(), 100U);
  EXPECT_LT(counts.back().path_solves, 4U);
}

class UpdatedSystem : public testing::Test {
 protected:
  static constexpr std::size_t kVariables = 20, kRows = 11;

  UpdatedSystem() {
    for (std::size_t j = 0; j < kRows; ++j) entries.push_back(random.normals(kVariables));
    for (const Values &a : entries) rows.push_back({a});
    model.rows = rows;
  }

  static Values solution(const NewtonSystem &system) {
    Values vector(padded(kRows));
    std::fill_n(vector.begin(), kRows, 1);
    system.solve(vector.data());
    return vector;
  }

  void factor(NewtonSystem &system, const Values &weights) const {
    std::ranges::copy(weights, system.weights().begin());
    system.reweigh();
    system.factor(Values(kRows, 1), Rotations::kNever);
  }

  Random random{4};
  std::vector<Values> entries;
  std::vector<Row> rows;
  Model model{.n = kVariables};
  Alone alone;
};

TEST_F(UpdatedSystem, SolvesAsOneThatIsFactoredAfresh) {
  const Matrix matrix(model, alone.context);
  NewtonSystem updated(matrix, alone.context);
  NewtonSystem fresh(matrix, alone.context);
  Values weights(kVariables);
  factor(updated, weights);
  for (int turn = 0; turn < 100; ++turn) {
    const std::size_t i = random.index(kVariables);
    const double amount = weights[i] == 0 ? random.uniform(0.5, 2) : -weights[i];
    weights[i] += amount;
    ASSERT_TRUE(updated.add_to_weight(i, amount));
  }
  factor(fresh, weights);
  for (std::size_t j = 0; j < kRows; ++j) {
    EXPECT_NEAR(solution(updated)[j], solution(fresh)[j], 1e-12);
  }
}

TEST_F(UpdatedSystem, RefusesADowndateThatLeavesOnlyRounding) {
  const Matrix matrix(model, alone.context);
  NewtonSystem system(matrix, alone.context);
  factor(system, Values(kVariables));
  ASSERT_TRUE(system.add_to_weight(0, 1e15));
  EXPECT_FALSE(system.add_to_weight(0, -1e15));
}

}  // namespace
}  // namespace r1qkp::test
