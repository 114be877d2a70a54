// The arguments of r1qkp_solver_trace, the solver's settings, and the ways that a trace can end.
#include <gtest/gtest.h>

#include <chrono>
#include <string>
#include <thread>

#include "support/allocations.h"
#include "support/model_families.h"
#include "support/path_judge.h"

namespace r1qkp::test {
namespace {

PathInstance small_frontier() {
  Random random(3);
  return frontier(random, 30, 2);
}

void expect_refusal(const PathInstance &path, const std::string &message) {
  const PathAnswer answer = trace(path);
  EXPECT_EQ(answer.status, R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(std::string(answer.result.message).substr(0, message.size()), message);
  EXPECT_TRUE(answer.corners.empty());
}

TEST(Trace, NamesABadArgument) {
  const SparseInstance model({3, {1}});
  expect_refusal({model, {1}, kNan}, "t_first is NaN");
  expect_refusal({model, {1}, 0, kNan}, "t_last is NaN");
  expect_refusal({model, {1}, -kInfinity}, "t_first = -inf is not finite");
  expect_refusal({model, {1}, 2, 1}, "t_last = 1 is below t_first = 2");
  expect_refusal({model, {1, 2}}, "gain has size 2");
  expect_refusal({model, {1, kNan, 2}}, "gain[1] is NaN");
  expect_refusal({model, {1, 2, kInfinity}}, "gain[2] = inf is above 1e30");
  expect_refusal({model, {1, 1e20, 1}, 1e20}, "t_first = 1e+20 times gain[1] = 1e+20");
  expect_refusal({SparseInstance({2, {1}, {0, kNan}}), {1}, 1}, "c[1] is NaN");
  expect_refusal({SparseInstance({2, {1, -1}}), {1}}, "d[1] = -1 is negative");
}

TEST(Trace, RefusesNull) {
  const Solver solver;
  const SparseInstance model({1, {1}});
  const SparseView view(model);
  const auto go_on = [](const r1qkp_corner *, void *) { return 0; };
  r1qkp_result result;
  EXPECT_EQ(r1qkp_solver_trace(nullptr, view.get(), {}, 0, 1, go_on, nullptr, &result),
            R1QKP_INVALID_ARGUMENT);
  EXPECT_STREQ(result.message, "solver is NULL");
  r1qkp_solver_trace(solver.get(), nullptr, {}, 0, 1, go_on, nullptr, &result);
  EXPECT_STREQ(result.message, "model is NULL");
  r1qkp_solver_trace(solver.get(), view.get(), {}, 0, 1, nullptr, nullptr, &result);
  EXPECT_STREQ(result.message, "callback is NULL");
  EXPECT_EQ(r1qkp_solver_trace(solver.get(), view.get(), {}, 0, 1, go_on, nullptr, nullptr),
            R1QKP_OK);
}

TEST(Trace, HasASolvesStatusAndNoCornerWithoutAFirstOptimum) {
  const Solver solver;
  r1qkp_solver_set_row_tolerance(solver.get(), kInfinity);
  const PathAnswer infeasible =
      trace({SparseInstance({2, {}, {}, {}, {1}, {}, {{{1}, 3, 3}}}), {1}}, solver);
  EXPECT_EQ(infeasible.status, R1QKP_INFEASIBLE);
  EXPECT_TRUE(infeasible.corners.empty());
  const PathAnswer unbounded = trace({SparseInstance({2, {}, {-1}}), {1}, 2}, solver);
  EXPECT_EQ(unbounded.status, R1QKP_UNBOUNDED);
  EXPECT_TRUE(unbounded.corners.empty());
}

TEST(Trace, StopsAtAnyCornerIfAsked) {
  const PathInstance path = small_frontier();
  const PathAnswer whole = trace(path);
  for (std::size_t count = 1; count <= whole.corners.size(); ++count) {
    const PathAnswer part = trace(path, Solver(), count);
    EXPECT_EQ(part.status, R1QKP_OK);
    ASSERT_EQ(part.corners.size(), count);
    EXPECT_EQ(part.corners.back(), whole.corners[count - 1]);
    EXPECT_EQ(part.result.objective, part.corners.back().objective);
  }
}

TEST(Trace, GivesTheSameCornersUnderAnySettings) {
  const PathInstance path = small_frontier();
  const Solver solver(R1QKP_METHOD_TWO_PHASE, 3);
  r1qkp_solver_set_warm_start(solver.get(), 1);
  const PathAnswer usual = trace(path);
  for (int turn = 0; turn < 2; ++turn) EXPECT_EQ(trace(path, solver).corners, usual.corners);
}

TEST(Trace, KeepsToTheTimeLimit) {
  const Solver solver;
  r1qkp_solver_set_time_limit(solver.get(), 1e-9);
  Random random(4);
  const PathInstance path = supply_curve(random, 20);
  const PathAnswer answer = trace(path, solver);
  EXPECT_EQ(answer.status, R1QKP_TIME_LIMIT);
  EXPECT_LE(answer.corners.size(), 1U);
}

TEST(Trace, CanBeCancelledMidwayAndItsCornersStand) {
  Random random(5);
  const PathInstance path = supply_curve(random, 20);
  const Solver solver;
  std::size_t count = 0;
  const auto cancels = [](double, void *seen) {
    return *static_cast<std::size_t *>(seen) >= 5 ? 1 : 0;
  };
  r1qkp_solver_set_monitor(solver.get(), cancels, &count);
  r1qkp_result result;
  const r1qkp_status status =
      trace_with(solver, SparseView(path.model), path, result, [&](const r1qkp_corner &) {
        // The monitor is asked only every few milliseconds.
        if (++count == 5) std::this_thread::sleep_for(std::chrono::milliseconds(101));
        return true;
      });
  EXPECT_EQ(status, R1QKP_TIME_LIMIT);
  EXPECT_STREQ(result.message, "cancelled by the monitor");
  EXPECT_EQ(count, 5U);
}

TEST(Trace, SaysWhereItCannotGoOn) {
  // x = t/d leaves the range of a double before t reaches its end.
  const PathInstance path{
      SparseInstance({2, {1e-300, 1}, {}, {}, {kInfinity, 1}}), {1e-200, 1}, 0, 1e300};
  const PathAnswer answer = trace(path);
  EXPECT_EQ(answer.status, R1QKP_NUMERICAL_ERROR);
  EXPECT_EQ(std::string(answer.result.message).find("the path cannot go on from t = "), 0U);
  EXPECT_GE(answer.corners.size(), 2U);
  EXPECT_EQ(fault_in_corners(path, answer.corners), "");
}

TEST(Trace, AllocatesNothingTheSecondTime) {
  Random random(6);
  for (const PathInstance &path : {frontier(random, 300, 4), lasso(random, 12, 6)}) {
    const Solver solver;
    const SparseView view(path.model);
    r1qkp_result result;
    const auto go_on = [](const r1qkp_corner &) { return true; };
    ASSERT_EQ(trace_with(solver, view, path, result, go_on), R1QKP_OK);
    const AllocationWatch watch;
    trace_with(solver, view, path, result, go_on);
    EXPECT_EQ(watch.requests(), 0);
  }
}

}  // namespace
}  // namespace r1qkp::test
