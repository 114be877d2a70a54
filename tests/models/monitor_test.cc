// The monitor, under every method.
#include <gtest/gtest.h>

#include <algorithm>
#include <thread>
#include <vector>

#include "support/families.h"
#include "support/model_families.h"
#include "support/model_judge.h"

namespace r1qkp::test {
namespace {

struct Onlooker {
  std::vector<double> fractions{};
  double cancels_from = kInfinity;
  bool met_other_thread = false;
  std::thread::id caller = std::this_thread::get_id();

  static int call(double fraction, void *context) {
    auto &self = *static_cast<Onlooker *>(context);
    self.fractions.push_back(fraction);
    self.met_other_thread |= std::this_thread::get_id() != self.caller;
    return fraction >= self.cancels_from ? 1 : 0;
  }
};

TEST(Monitor, CancelsEitherMethodOnAProblem) {
  Random random(1);
  const Instance problem = continuous(random, 50'000);
  for (const r1qkp_method method : {R1QKP_METHOD_AUTO, R1QKP_METHOD_TWO_PHASE}) {
    const Solver solver(method);
    Onlooker onlooker{.cancels_from = 0};
    r1qkp_solver_set_monitor(solver.get(), Onlooker::call, &onlooker);
    const Answer answer = solver.solve(problem);
    EXPECT_EQ(answer.status, R1QKP_TIME_LIMIT);
    EXPECT_STREQ(answer.result.message, "cancelled by the monitor");
    r1qkp_solver_set_monitor(solver.get(), nullptr, nullptr);
    EXPECT_EQ(solver.solve(continuous(random, 100)).status, R1QKP_OK);
  }
}

TEST(Monitor, IsNotTheCallbackOfTheTwoPhaseMethod) {
  Random random(2);
  const Solver solver;
  Onlooker onlooker{.cancels_from = 0};
  r1qkp_solver_set_progress_callback(solver.get(), Onlooker::call, &onlooker);
  EXPECT_EQ(solver.solve(continuous(random, 50'000)).status, R1QKP_OK);
  EXPECT_EQ(solve(any_knapsack(random, 500), solver).status, R1QKP_OK);
  EXPECT_TRUE(onlooker.fractions.empty());
}

std::vector<ModelInstance> many_knapsacks() {
  Random random(3);
  return std::vector<ModelInstance>(60, multiple_knapsack(random, 400, 6));
}

TEST(Monitor, WatchesABatchFromTheCallingThreadAndChangesNoBit) {
  const std::vector<ModelInstance> models = many_knapsacks();
  const Solver solver(R1QKP_METHOD_AUTO, 3);
  Onlooker onlooker;
  r1qkp_solver_set_monitor(solver.get(), Onlooker::call, &onlooker);
  Batch batch(models);
  EXPECT_EQ(batch.solve(solver), R1QKP_OK);
  EXPECT_FALSE(onlooker.met_other_thread);
  EXPECT_TRUE(std::ranges::is_sorted(onlooker.fractions));
  EXPECT_TRUE(identical(batch.answers().back(), solve(models.back())));
}

TEST(Monitor, LeavesEachMemberOfACancelledBatchDoneOrTimedOut) {
  const std::vector<ModelInstance> models = many_knapsacks();
  const ModelAnswer right = solve(models.front());
  for (const int threads : {1, 3}) {
    const Solver solver(R1QKP_METHOD_AUTO, threads);
    Onlooker onlooker{.cancels_from = 0};
    r1qkp_solver_set_monitor(solver.get(), Onlooker::call, &onlooker);
    Batch batch(models);
    const r1qkp_status status = batch.solve(solver);
    EXPECT_TRUE(threads > 1 || status == R1QKP_TIME_LIMIT);
    EXPECT_LE(onlooker.fractions.size(), 1);
    for (const ModelAnswer &answer : batch.answers()) {
      if (answer.status == R1QKP_TIME_LIMIT) continue;
      // A member that is cut short keeps a point that it has certified, though not yet polished.
      EXPECT_EQ(answer.status, R1QKP_OK);
      EXPECT_LE(answer.result.error, 1e-12);
      EXPECT_NEAR(answer.result.objective / right.result.objective, 1, 1e-11);
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
