// The factors that a trace updates from corner to corner.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "internal/counts.h"
#include "linear_system/newton_system.h"
#include "path/growing_factors.h"
#include "support/model_families.h"

namespace r1qkp::test {
namespace {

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

TEST(GrowingFactors, SolveAnIndefiniteMatrixAsRowsComeAndGo) {
  constexpr std::size_t kSize = 30;
  Random random(5);
  std::vector<Values> matrix(kSize, Values(kSize));
  for (std::size_t j = 0; j < kSize; ++j) {
    for (std::size_t k = 0; k < j; ++k) matrix[j][k] = matrix[k][j] = random.uniform(-1, 1);
    matrix[j][j] = random.sign() * kSize;
  }
  Pool pool;
  path::GrowingFactors factors(pool);
  std::vector<std::size_t> members;
  for (int turn = 0; turn < 300; ++turn) {
    const std::size_t j = random.index(kSize);
    if (const auto at = std::ranges::find(members, j); at != members.end()) {
      ASSERT_TRUE(factors.remove(at - members.begin()));
      members.erase(at);
    } else {
      Values entries(members.size());
      std::ranges::transform(members, entries.begin(), [&](std::size_t k) { return matrix[j][k]; });
      ASSERT_TRUE(factors.append(entries.data(), matrix[j][j]));
      members.push_back(j);
    }
    Values sums(padded(members.size()));
    for (std::size_t k = 0; k < members.size(); ++k) {
      for (const std::size_t other : members) sums[k] += matrix[members[k]][other];
    }
    factors.solve(sums.data());
    for (std::size_t k = 0; k < members.size(); ++k) ASSERT_NEAR(sums[k], 1, 1e-12);
  }
}

TEST(GrowingFactors, RefuseATwinAndARemovalThatLeavesThemSingular) {
  Pool pool;
  path::GrowingFactors factors(pool);
  ASSERT_TRUE(factors.append(nullptr, 3));
  EXPECT_FALSE(factors.append(Values{3}.data(), 3));
  ASSERT_TRUE(factors.append(Values{1}.data(), 0));
  EXPECT_FALSE(factors.remove(0));
}

}  // namespace
}  // namespace r1qkp::test
