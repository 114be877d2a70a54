// Threads inside the library and around it. The thread sanitizer runs these.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <latch>
#include <thread>
#include <vector>

#include "support/families.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kMillion = 1'000'003;

TEST(Threads, GiveTheSameBitsWhateverTheirNumber) {
  Random random(1);
  for (const auto generate : {type_1, continuous, portfolio, separable, sorted_with_giants}) {
    const Instance problem = generate(random, kMillion);
    const Answer expected = Solver().solve(problem);
    ASSERT_EQ(expected.status, R1QKP_OK);
    for (const int threads : {0, 2, 3, 64}) {
      EXPECT_TRUE(identical(Solver(R1QKP_METHOD_AUTO, threads).solve(problem), expected))
          << threads;
    }
  }
}

TEST(Threads, GiveTheSameBitsAfterAWarmStart) {
  Random random(2);
  Instance problem = type_2(random, kMillion);
  const Solver alone;
  const Solver team(R1QKP_METHOD_AUTO, 3);
  r1qkp_solver_set_warm_start(alone.get(), 1);
  r1qkp_solver_set_warm_start(team.get(), 1);
  for (const double factor : {1.0, 1.001, 0.7}) {
    problem.set_b(factor * problem.b_lower);
    const Answer expected = alone.solve(problem);
    ASSERT_EQ(expected.status, R1QKP_OK);
    EXPECT_TRUE(identical(team.solve(problem), expected)) << factor;
  }
}

TEST(Threads, AgreeOnTheFirstInvalidEntry) {
  Random random(3);
  Instance problem = type_1(random, kMillion);
  for (const std::size_t i : {999'999, 400'000}) {
    problem.a[i] = kNan;
    EXPECT_EQ(Solver(R1QKP_METHOD_AUTO, 4).solve(problem).result.index, i);
  }
}

// The callers share their inputs, and race to make the library's first call.
TEST(Threads, MayCallTheLibraryAllAtOnce) {
  Random random(4);
  std::vector<Instance> problems{type_1(random, 600'000)};
  for (const Family &family : kFamilies) {
    for (const std::size_t n : {8, 3000}) problems.push_back(family.generate(random, n));
  }
  const auto solve_all = [&] {
    const Solver by_default(R1QKP_METHOD_AUTO, 2);
    const Solver two_phase(R1QKP_METHOD_TWO_PHASE);
    std::vector<Answer> answers;
    for (const Instance &problem : problems) {
      answers.push_back(by_default.solve(problem));
      if (problem.n < 100) answers.push_back(two_phase.solve(problem));
    }
    return answers;
  };

  constexpr std::size_t kCallers = 8;
  std::vector<std::vector<Answer>> results(kCallers);
  std::latch start(kCallers);
  std::vector<std::thread> callers;
  callers.reserve(kCallers);
  for (std::vector<Answer> &answers : results) {
    callers.emplace_back([&] {
      start.arrive_and_wait();
      answers = solve_all();
    });
  }
  for (std::thread &caller : callers) caller.join();
  const std::vector<Answer> expected = solve_all();
  for (const std::vector<Answer> &answers : results) {
    EXPECT_TRUE(std::ranges::equal(answers, expected, identical));
  }
}

}  // namespace
}  // namespace r1qkp::test
