// What a solver's memory and settings do for models of every shape.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "each_shape.h"
#include "support/allocations.h"

namespace r1qkp::test {
namespace {

TEST_P(EachShape, AllocatesNothingToBeSolvedAgain) {
  Random random(1);
  const SparseInstance small = model_of(30);
  for (const SparseInstance &model :
       {small, with_conflict(random, small), with_ray(random, small), model_of(kManyBlocks)}) {
    const Solver solver;
    const ModelAnswer first = solve(model, solver);
    const SparseView view(model);
    ModelAnswer second(model);
    const AllocationWatch watch;
    solve_into(solver, view, second);
    EXPECT_EQ(watch.requests(), 0) << first;
    EXPECT_TRUE(identical(first, second));
  }
}

TEST_P(EachShape, KeepsThePromiseFromAWarmStartOfAnyQuality) {
  const Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  Random random(2);
  for (const std::size_t size : {4, 30, 600}) {
    SCOPED_TRACE(size);
    SparseInstance model = model_of(size);
    for (const double factor : {1.0, 1.0, 1.01, 8.0}) {
      for (double &c : model.dense.c) c *= factor;
      judged(model, R1QKP_OK, solver);
    }
    // The same sizes, so that the last multipliers fit, but mean nothing.
    judged(shuffled(random, model), R1QKP_OK, solver);
  }
}

// A caller may change the arrays in place, so nothing about the last model's structure may be kept.
TEST(SparseHandle, ReadsTheIndicesAfreshInEachSolve) {
  Random random(3);
  const SparseInstance first = offers(random, 300);
  SparseInstance second = first;
  for (std::size_t j = 5; j + 1 < second.rows.size(); j += 2) {
    std::swap(second.rows[j].a[0].index, second.rows[j + 1].a[1].index);
  }
  const SparseView view(first);
  const r1qkp_sparse_matrix &rows = view.get()->rows;
  std::vector<std::int32_t> indices(rows.indices, rows.indices + rows.starts[rows.count]);
  r1qkp_sparse_model stated = *view.get();
  stated.rows.indices = indices.data();
  const Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  for (const SparseInstance &model : {first, second}) {
    std::copy_n(SparseView(model).get()->rows.indices, indices.size(), indices.begin());
    ModelAnswer answer(model);
    const r1qkp_solution room = answer.room();
    answer.status = r1qkp_solver_solve_sparse(solver.get(), &stated, &room, &answer.result);
    EXPECT_EQ(find_fault(model, answer), "");
  }
}

struct Observer {
  std::vector<double> fractions;
  bool cancels = false;

  void watch(const Solver &solver) {
    const auto callback = [](double fraction, void *context) {
      auto &observer = *static_cast<Observer *>(context);
      observer.fractions.push_back(fraction);
      return observer.cancels ? 1 : 0;
    };
    r1qkp_solver_set_monitor(solver.get(), callback, this);
  }
};

TEST_P(EachShape, CanBeWatchedAndCancelled) {
  const SparseInstance model = model_of(kManyBlocks);
  const Solver solver;
  Observer observer{.cancels = true};
  observer.watch(solver);
  EXPECT_EQ(solve(model, solver).status, R1QKP_TIME_LIMIT);
  EXPECT_EQ(observer.fractions.size(), 1);

  observer = {};
  EXPECT_TRUE(identical(solve(model, solver), solve(model)));
  ASSERT_FALSE(observer.fractions.empty());
  EXPECT_TRUE(std::ranges::is_sorted(observer.fractions));
  EXPECT_GE(observer.fractions.front(), 0);
  EXPECT_LE(observer.fractions.back(), 1);
}

TEST_P(EachShape, ObeysTheTimeLimitAndIsSolvedAfterwards) {
  const SparseInstance model = model_of(300);
  const Solver solver;
  r1qkp_solver_set_time_limit(solver.get(), 0);
  EXPECT_EQ(solve(model, solver).status, R1QKP_TIME_LIMIT);
  r1qkp_solver_set_time_limit(solver.get(), kInfinity);
  judged(model, R1QKP_OK, solver);
}

TEST(SparseBatch, ThatIsCancelledGivesEachModelAStatus) {
  const std::vector<SparseInstance> models(20, ksip());
  const Solver solver;
  Observer observer{.cancels = true};
  observer.watch(solver);
  SparseBatch batch(models);
  EXPECT_EQ(batch.solve(solver), R1QKP_TIME_LIMIT);
  EXPECT_EQ(batch.answers().back().status, R1QKP_TIME_LIMIT);
}

}  // namespace
}  // namespace r1qkp::test
