// Measuring a solution of a sparse model.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "each_shape.h"

namespace r1qkp::test {
namespace {

r1qkp_result check(const SparseInstance &model, const r1qkp_solution &solution,
                   double *reduced_costs = nullptr) {
  r1qkp_result result;
  r1qkp_check_sparse(SparseView(model).get(), &solution, reduced_costs, &result);
  return result;
}

TEST_P(EachShape, IsMeasuredAsExactArithmeticDoes) {
  Random random(1);
  for (const std::size_t size : {std::size_t{1}, std::size_t{6}, std::size_t{70}, kManyBlocks}) {
    const SparseInstance model = shuffled(random, model_of(size));
    ModelAnswer optimum = solve(model);
    ASSERT_EQ(optimum.status, R1QKP_OK) << size;
    EXPECT_NEAR(check(model, optimum.room()).error, optimum.result.error, 1e-14) << size;
    for (const auto values :
         {&ModelAnswer::x, &ModelAnswer::multipliers, &ModelAnswer::aggregates}) {
      ModelAnswer changed = optimum;
      for (double &value : changed.*values) value *= 1 - 1e-9 * random.uniform();
      EXPECT_NEAR(std::min(check(model, changed.room()).error, 1.0),
                  std::min(exact_error(model, changed), 1.0), 1e-13)
          << size;
    }
  }
}

TEST(CheckSparse, SeesViolationsThatUnderflow) {
  const SparseInstance model({.n = 2, .lower = {-1}}, {},
                             {{{{0, 1e-200}}, 0, 0}, {{{1, 1e-200}}, 0, 0}});
  Values x{0, 0};
  Values multipliers{0, 0};
  EXPECT_EQ(check(model, {x.data(), multipliers.data(), nullptr}).error, 0);
  multipliers[1] = 1e-200;
  EXPECT_EQ(check(model, {x.data(), multipliers.data(), nullptr}).error, 1);
  x[1] = 1e-200;
  EXPECT_EQ(check(model, {x.data(), nullptr, nullptr}).error, 1);
}

TEST(CheckSparse, GivesTheReducedCostsAndComputesMissingAggregates) {
  const SparseInstance model({2, {1, 2}, {3, 4}, {}, {}, {{1}}, {{{1, 5}, 0, 99}}},
                             {{{1, -1}, {0, 1}}}, {{{{1, 2}}, 0, 99}});
  Values x{3, 1};
  Values multipliers{1, -2};
  Values aggregates{10, kNan};
  Values g(2);
  check(model, {x.data(), multipliers.data(), aggregates.data()}, g.data());
  EXPECT_EQ(g, (Values{3 + 10 + 2 - 3 - 1, 2 + 10 - 2 - 4 - 5 + 4}));

  const r1qkp_result bare = check(model, {x.data(), nullptr, nullptr}, g.data());
  EXPECT_EQ(g, (Values{3 + 4 + 2 - 3, 2 + 4 - 2 - 4}));
  EXPECT_EQ(bare.objective, 5.5 + 8 + 2 - 13);
}

}  // namespace
}  // namespace r1qkp::test
