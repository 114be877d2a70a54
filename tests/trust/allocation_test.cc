// Each allocation fails in turn.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "support/allocations.h"
#include "support/families.h"
#include "support/model_families.h"
#include "support/path_instance.h"
#include "support/shape_families.h"
#include "support/solver.h"
#include "trust/hard_families.h"

namespace r1qkp::test {
namespace {

constexpr std::int64_t kAllTheRest = INT32_MAX;

// Makes call(solver, answer) on a new solver with each request refused in turn, alone and with all
// later ones. The call must say so or cope, leave the solver sound, and leak nothing. Returns how
// many requests there were.
template <class Found, class Call>
std::int64_t refuse_each_into(Found expected, r1qkp_method method, int threads, Call call) {
  Found answer = expected;
  call(Solver(method, threads), expected);
  for (std::int64_t turn = 0;; ++turn) {
    for (const std::int64_t refusals : {std::int64_t{1}, kAllTheRest}) {
      const std::int64_t bytes_before = live_bytes();
      bool refused = false;
      {
        const Solver solver(method, threads);
        {
          const AllocationWatch watch(turn, refusals);
          call(solver, answer);
          refused = watch.requests() > turn;
        }
        const bool admitted = answer.status == R1QKP_OUT_OF_MEMORY && answer.result.message[0] != 0;
        EXPECT_TRUE(admitted || identical(answer, expected))
            << "request " << turn << ": " << answer;
        call(solver, answer);
        EXPECT_TRUE(identical(answer, expected)) << "after request " << turn << ": " << answer;
      }
      EXPECT_EQ(live_bytes(), bytes_before) << "request " << turn;
      if (!refused || testing::Test::HasFailure()) return turn;
    }
  }
}

template <class Call>
std::int64_t refuse_each(std::size_t n, r1qkp_method method, int threads, Call call) {
  return refuse_each_into(Answer{.x = std::vector<double>(n)}, method, threads, call);
}

std::int64_t refuse_each_in_solve(const Instance &problem, r1qkp_method method, int threads = 1) {
  SCOPED_TRACE(problem);
  return refuse_each(problem.n, method, threads, [&](const Solver &solver, Answer &answer) {
    solver.solve_into(problem, answer);
  });
}

TEST(OutOfMemory, GivesNoSolver) {
  const AllocationWatch watch(0, 1);
  EXPECT_EQ(r1qkp_solver_new(), nullptr);
}

TEST(OutOfMemory, InTheDefaultMethodIsReportedAndHarmless) {
  Random random(1);
  std::int64_t requests = 0;
  for (const auto generate : {type_1, portfolio, ranged, nonnegative, edge}) {
    for (const std::size_t n : {3, 8000}) {
      requests += refuse_each_in_solve(generate(random, n), R1QKP_METHOD_AUTO);
    }
  }
  // These need the exact fallback.
  for (const auto generate : {wide, subnormal, barely_bounded, barely_feasible}) {
    requests += refuse_each_in_solve(generate(random, 4), R1QKP_METHOD_AUTO);
  }
  EXPECT_GT(requests, 0);
}

TEST(OutOfMemory, OnOtherThreadsIsReportedAndHarmless) {
  Random random(2);
  EXPECT_GT(refuse_each_in_solve(type_1(random, 600'000), R1QKP_METHOD_AUTO, 2), 0);
}

TEST(OutOfMemory, InTheTwoPhaseMethodIsReportedAndHarmless) {
  Random random(3);
  for (const auto generate : {type_1, continuous, ties}) {
    EXPECT_GT(refuse_each_in_solve(generate(random, 12), R1QKP_METHOD_TWO_PHASE), 0);
  }
}

TEST(OutOfMemory, InAModelIsReportedAndHarmless) {
  Random random(4);
  const auto expect_harmless = [](const ModelInstance &model, int threads) {
    const ModelView view(model);
    const auto call = [&](const Solver &solver, ModelAnswer &answer) {
      solve_into(solver, view, answer);
    };
    EXPECT_GT(refuse_each_into(ModelAnswer(model), R1QKP_METHOD_AUTO, threads, call), 0) << model;
  };
  for (const auto generate :
       {any_portfolio, any_calibration, any_knapsack, conflicting, arbitrage}) {
    for (const std::size_t n : {5, 3000}) expect_harmless(generate(random, n), 1);
  }
  expect_harmless(multiple_knapsack(random, 150'000, 10), 2);
}

void expect_harmless_in_sparse(const SparseInstance &model, double row_tolerance, int threads = 1) {
  const SparseView view(model);
  const auto call = [&](const Solver &solver, ModelAnswer &answer) {
    r1qkp_solver_set_row_tolerance(solver.get(), row_tolerance);
    solve_into(solver, view, answer);
  };
  EXPECT_GT(refuse_each_into(ModelAnswer(model), R1QKP_METHOD_AUTO, threads, call), 0) << model;
}

TEST(OutOfMemory, InAModelOfAnyShapeIsReportedAndHarmless) {
  Random random(6);
  for (const ShapeFamily &family : kShapeFamilies) {
    SCOPED_TRACE(family.name);
    const SparseInstance model = family.generate(random, 40);
    expect_harmless_in_sparse(model, 0);
    expect_harmless_in_sparse(with_ray(random, model), 0);
    const SparseInstance infeasible = with_conflict(random, model);
    expect_harmless_in_sparse(infeasible, 0);
    expect_harmless_in_sparse(infeasible, kInfinity);
  }
  expect_harmless_in_sparse(margins(random, 100'000, {3, 2500}), 0, 2);
}

TEST(OutOfMemory, InTheCheckOfASparseModelIsReportedAndHarmless) {
  Random random(7);
  const SparseInstance model = any_markets(random, 300);
  const SparseView view(model);
  ModelAnswer optimum = solve(model);
  const r1qkp_solution solution = optimum.room();
  const auto call = [&](const Solver &, Answer &answer) {
    answer.status = r1qkp_check_sparse(view.get(), &solution, answer.x.data(), &answer.result);
  };
  EXPECT_GT(refuse_each(model.dense.n, R1QKP_METHOD_AUTO, 1, call), 0);
}

TEST(OutOfMemory, InATraceIsReportedAndHarmless) {
  Random random(8);
  for (const PathInstance &path :
       {frontier(random, 3000, 2), with_full_covariance(frontier(random, 120, 2)),
        lasso(random, 30, 20), PathInstance{any_markets(random, 60), {1}},
        PathInstance{polytope(random, 2500, 3), {1}}}) {
    const SparseView view(path.model);
    const auto call = [&](const Solver &solver, Answer &answer) {
      int corners = 0;
      answer.status =
          trace_with(solver, view, path, answer.result, [&](const r1qkp_corner &corner) {
            std::copy_n(corner.x, answer.x.size(), answer.x.begin());
            return ++corners < 30;
          });
    };
    EXPECT_GT(refuse_each(path.model.dense.n, R1QKP_METHOD_AUTO, 1, call), 0);
  }
}

template <class View>
void expect_each_refusal_to_cost_one(const std::vector<typename View::Owner> &models) {
  BatchOf<View> expected(models);
  ASSERT_EQ(expected.solve(Solver()), R1QKP_OK);
  BatchOf<View> batch(models);
  for (const int threads : {1, 3}) {
    bool refused = true;
    for (std::int64_t turn = 0; refused; ++turn) {
      const Solver solver(R1QKP_METHOD_AUTO, threads);
      {
        const AllocationWatch watch(turn, 1);
        batch.solve(solver);
        refused = watch.requests() > turn;
      }
      std::size_t lost = 0;
      for (std::size_t k = 0; k < models.size(); ++k) {
        const ModelAnswer &answer = batch.answers()[k];
        lost += answer.status == R1QKP_OUT_OF_MEMORY ? 1 : 0;
        ASSERT_TRUE(answer.status == R1QKP_OUT_OF_MEMORY ||
                    identical(answer, expected.answers()[k]));
      }
      ASSERT_LE(lost, 1) << "request " << turn;
    }
  }
}

TEST(OutOfMemory, InABatchCostsOnlyTheModelsThatItHits) {
  Random random(5);
  std::vector<ModelInstance> models(12);
  for (ModelInstance &model : models) model = any_portfolio(random, 300);
  expect_each_refusal_to_cost_one<ModelView>(models);

  std::vector<SparseInstance> shapes;
  shapes.reserve(kShapeFamilies.size());
  for (const ShapeFamily &family : kShapeFamilies) shapes.push_back(family.generate(random, 20));
  expect_each_refusal_to_cost_one<SparseView>(shapes);
}

TEST(OutOfMemory, InTheOtherFunctionsIsReportedAndHarmless) {
  // Products of numbers this small underflow, so they are measured exactly, which allocates.
  const Instance problem{
      .n = 2, .q = {1e-200, 1}, .c = {0, 1}, .a = {1e-200, 3e-200}, .upper = {1, 1}};
  const r1qkp_problem view = problem.view();
  const std::vector<double> x{1e-200, 0};
  const auto expect_harmless = [&](auto call) {
    EXPECT_GT(refuse_each(problem.n, R1QKP_METHOD_AUTO, 1,
                          [&](const Solver &solver, Answer &answer) {
                            answer.status = call(solver, answer);
                          }),
              0);
  };
  expect_harmless([&](const Solver &, Answer &answer) {
    return r1qkp_check_solution(&view, x.data(), 0, 0, &answer.result);
  });
  expect_harmless([&](const Solver &, Answer &answer) {
    return r1qkp_reduced_costs(&view, x.data(), 0, 0, answer.x.data(), &answer.result);
  });
  expect_harmless([&](const Solver &, Answer &answer) {
    r1qkp_dual_point point{};
    const r1qkp_status status = r1qkp_dual_function(&view, 1, &point, &answer.result);
    answer.x = {point.value, point.slope};
    return status;
  });
  expect_harmless([&](const Solver &solver, Answer &answer) {
    r1qkp_interval interval{};
    const r1qkp_status status =
        r1qkp_solver_phase_one(solver.get(), &view, &interval, &answer.result);
    answer.x = {interval.lower, interval.upper};
    return status;
  });
}

}  // namespace
}  // namespace r1qkp::test
