#include <cmath>
#include <numeric>

#include "fixture.h"
#include "support/random.h"

namespace r1qkp::bindings {
namespace {

TEST_F(Native, EveryFormOfTheSameRowsGivesTheSameAnswer) {
  // x0 + 2 x2 = 5 and 3 x1 = 6.
  for (const Vectors &a : {
           Vectors::dense(2, numbers({1, 0, 2, 0, 3, 0})),
           Vectors::dense_by_variable(2, numbers({1, 0, 0, 3, 2, 0})),
           Vectors::compressed(indices({0, 3, 4}), indices({2, 0, 2, 1}), numbers({1, 1, 1, 3})),
           Vectors::compressed_by_variable(2, indices({0, 1, 2, 3}), indices({0, 1, 0}),
                                           numbers({1, 3, 2})),
           Vectors::triplets(2, indices({2, 1, 2, 1, 2}), indices({2, 3, 2, 1, 1}),
                             numbers({4, 2, -1, 1, 0}), 1),
           Vectors::grouping(2, indices({0, 1, 0}), numbers({1, 3, 2})),
       }) {
    const r1qkp_array b = numbers({5, 6});
    const Answer answer =
        solve(Model({.n = 3, .d = numbers({1}), .rows = keep<Rows>({{a, b, b}})}, arena));
    ASSERT_EQ(answer.status, R1QKP_OK) << answer.result.message;
    expect_near(answer.x, {1, 2, 2});
    expect_near(answer.multipliers, {1, 2.0 / 3});
  }
}

TEST_F(Native, ADenseRowAfterASparseOneKeepsItsPlace) {
  const Rows first{Vectors::grouping(1, indices({0, -1}), numbers({1})), {}, numbers({1})};
  const Rows second{ones(), numbers({4}), numbers({4})};
  const Answer answer =
      solve(Model({.n = 2, .d = numbers({1}), .rows = keep<Rows>({first, second})}, arena));
  expect_near(answer.x, {1, 3});
  expect_near(answer.multipliers, {-2, 3});
}

TEST_F(Native, FaultsNameTheirPlace) {
  const auto after_a_dense_row = [&](const Rows &rows) {
    return refusal_of({.n = 2, .rows = keep<Rows>({{ones(), {}, numbers({1})}, rows})});
  };
  const r1qkp_array one = numbers({1});
  EXPECT_EQ(after_a_dense_row({Vectors::grouping(2, indices({0, 1}), numbers({1, NAN})), one}),
            "rows[2].a[1] is NaN");
  EXPECT_EQ(after_a_dense_row({Vectors::grouping(2, indices({0, 1}), one), numbers({0, 2}), one}),
            "rows[2].b_lower = 2 is above rows[2].b_upper = 1");
  EXPECT_EQ(after_a_dense_row({Vectors::triplets(1, indices({0}), indices({2}), one), one}),
            "rows: an entry is for variable 2, but there are 2, counted from 0");
  EXPECT_EQ(after_a_dense_row({Vectors::compressed(indices({0, 2}), indices({0}), one), one}),
            "rows: the starts must go from 0 to the number of entries, 1, and never fall");
  EXPECT_EQ(refusal_of({.n = 2, .factors = keep<Factors>({{ones(), one, numbers({-1})}})}),
            "weights[0] = -1 is negative");
}

TEST_F(Native, AHessianIsNotSquared) {
  const auto q = factors_of_hessian(numbers({1, 0.5, 0.5, 4}).values, 2, 0, arena);
  const Statement statement{.n = 2,
                            .factors = keep<Factors>({{Vectors::dense(2, {q.data(), q.size()})}}),
                            .rows = keep<Rows>({{ones(), numbers({1}), numbers({1})}})};
  expect_near(solve(Model(statement, arena)).x, {0.875, 0.125});
}

TEST_F(Native, WeightedLeastSquaresHasResidualsAndPassesItsCheck) {
  const Factors fit{Vectors::dense(3, numbers({1, 1, 1})), numbers({1, 4, 100}),
                    numbers({2, 1, 0})};
  const Model model({.n = 1, .factors = keep<Factors>({fit})}, arena);
  Answer answer = solve(model);
  expect_near(answer.x, {2});
  EXPECT_NEAR(answer.result.objective, 3, 1e-12);
  Numbers residuals(model.observation_count());
  model.find_residuals(answer.x.data(), residuals.data());
  expect_near(residuals, {-1, 2, 98});

  double cost = NAN;
  ASSERT_EQ(model.check({answer.x.data(), nullptr, answer.aggregates.data()}, &cost, answer.result),
            R1QKP_OK);
  EXPECT_LE(answer.result.error, 1e-12);
  EXPECT_NEAR(cost, 0, 1e-12);
}

TEST_F(Native, LeastSquaresOfRankTwoIsSolved) {
  constexpr std::size_t kSize = 400;
  Numbers design(kSize * kSize);
  std::iota(design.begin(), design.end(), 1);
  for (const auto form : {Vectors::dense, Vectors::dense_by_variable}) {
    const Model model({.n = kSize,
                       .lower = numbers({-kInfinity}),
                       .factors = keep<Factors>({{form(kSize, numbers(design)), numbers({1})}})},
                      arena);
    const Answer answer = solve(model);
    ASSERT_EQ(answer.status, R1QKP_OK) << answer.result.message;
    Numbers residuals(kSize);
    model.find_residuals(answer.x.data(), residuals.data());
    expect_near(residuals, Numbers(kSize), 1e-9);
  }
}

TEST_F(Native, LeastSquaresOfAnyRankIsSolved) {
  for (int seed = 0; seed < 300; ++seed) {
    test::Random random(seed);
    const std::size_t n = random.integer(2, 25), count = random.integer(1, 150);
    const std::size_t rank = random.integer(1, static_cast<int>(n));
    const Numbers left = random.integers(count * rank, -9, 9), right = random.normals(rank * n);
    const Numbers truth = random.uniforms(n, 0, 1);
    Numbers design(count * n), response = random.normals(count, random.pick({0, 1e-8, 1}));
    for (std::size_t k = 0; k < design.size(); ++k) {
      for (std::size_t r = 0; r < rank; ++r) {
        design[k] += left[k / n * rank + r] * right[r * n + k % n];
      }
      response[k / n] += design[k] * truth[k % n];
    }
    const Factors fit{Vectors::dense(count, numbers(design)), numbers(response)};
    const Statement statement{
        .n = n, .lower = numbers({random.pick({0, -kInfinity})}), .factors = keep<Factors>({fit})};
    const Answer answer = solve(Model(statement, arena));
    EXPECT_EQ(answer.status, R1QKP_OK) << "seed " << seed << ": " << answer.result.message;
    arena.reuse();
  }
}

TEST_F(Native, APerfectFitOfAnIllConditionedDesignIsSolved) {
  constexpr std::size_t kCount = 300, kSize = 12;
  for (int seed = 0; seed < 10; ++seed) {
    test::Random random(seed);
    Numbers design, response(kCount), residuals(kCount);
    for (double &y : response) {
      const double u = random.uniform();
      for (std::size_t i = 0; i < kSize; ++i) y += design.emplace_back(std::pow(u, i));
    }
    const Factors fit{Vectors::dense(kCount, numbers(design)), numbers(response)};
    const Model model({.n = kSize, .factors = keep<Factors>({fit})}, arena);
    Answer answer = solve(model);
    ASSERT_EQ(answer.status, R1QKP_OK) << "seed " << seed << ": " << answer.result.message;
    model.find_residuals(answer.x.data(), residuals.data());
    expect_near(residuals, Numbers(kCount), 1e-6);
    expect_near(answer.aggregates, Numbers(kCount), 1e-6);
    EXPECT_LT(answer.result.objective, 1e-10);
    model.check({answer.x.data(), nullptr, answer.aggregates.data()}, nullptr, answer.result);
    EXPECT_LE(answer.result.error, 1e-12);
  }
}

TEST_F(Native, SparseObservationsOfManyVariablesStayLocal) {
  constexpr std::int32_t kSize = 3000, kCount = 2 * kSize;
  Integers observations(kCount), variables(kCount);
  Numbers response(kCount), means(kSize);
  for (std::int32_t k = 0; k < kCount; ++k) {
    observations[k] = k;
    variables[k] = k / 2;
    response[k] = k;
    means[k / 2] += k / 2.0;
  }
  const Factors fit{
      Vectors::triplets(response.size(), indices(observations), indices(variables), numbers({1})),
      numbers(response)};
  const Answer answer = solve(Model({.n = kSize, .factors = keep<Factors>({fit})}, arena));
  ASSERT_EQ(answer.status, R1QKP_OK) << answer.result.message;
  expect_near(answer.x, means, 1e-8);
}

TEST_F(Native, TotalsThatDisagreeShareTheMiss) {
  const Rows whole{ones(), numbers({10}), numbers({10})};
  const Rows parts{Vectors::grouping(3, indices({0, 1}), numbers({1})), numbers({3, 4, -1}),
                   numbers({3, 4, 1})};
  const Model model({.n = 2, .d = numbers({1}), .rows = keep<Rows>({whole, parts})}, arena);
  r1qkp_solver_set_row_tolerance(solver.get(), 2);
  const Answer answer = solve(model);
  ASSERT_EQ(answer.status, R1QKP_RELAXED);
  Numbers misses(4);
  model.find_misses(answer.x.data(), misses.data());
  expect_near(misses, {1, 1, 1, 0}, 1e-9);
}

}  // namespace
}  // namespace r1qkp::bindings
