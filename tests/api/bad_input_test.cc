// Invalid input is refused, with a message that names the cause.
#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "support/families.h"
#include "support/judge.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

testing::AssertionResult refused(r1qkp_status status, const r1qkp_result &result,
                                 const std::string &cause, std::int64_t index = -1) {
  const bool no_numbers = std::isnan(result.objective) && std::isnan(result.multiplier) &&
                          std::isnan(result.aggregate) && std::isnan(result.error);
  if (status == R1QKP_INVALID_ARGUMENT && result.index == index && no_numbers &&
      std::string(result.message).find(cause) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "status " << status << ", index " << result.index
                                     << ", message \"" << result.message << "\", for " << cause;
}

// Every function that takes a problem refuses it alike.
void expect_all_refuse(const r1qkp_problem *problem, std::size_t room, const std::string &cause,
                       std::int64_t index = -1) {
  std::vector<double> x(room);
  std::vector<double> g(room);
  r1qkp_dual_point point;
  r1qkp_interval interval;
  r1qkp_result result;
  const auto expect_refusal = [&](r1qkp_status status) {
    EXPECT_TRUE(refused(status, std::exchange(result, {}), cause, index));
  };
  expect_refusal(r1qkp_check_solution(problem, x.data(), 0, 0, &result));
  expect_refusal(r1qkp_reduced_costs(problem, x.data(), 0, 0, g.data(), &result));
  expect_refusal(r1qkp_dual_function(problem, 0, &point, &result));
  expect_refusal(r1qkp_solver_phase_one(Solver().get(), problem, &interval, &result));
  for (const r1qkp_method method : {R1QKP_METHOD_AUTO, R1QKP_METHOD_TWO_PHASE}) {
    expect_refusal(r1qkp_solver_solve(Solver(method).get(), problem, x.data(), &result));
  }
}

std::vector<double> invalid_values(const std::string &array) {
  const double too_large = std::nextafter(1e30, kInfinity);
  if (array == "lower") return {kNan, kInfinity, 1e20, 50};
  if (array == "upper") return {kNan, -kInfinity, -1e20, -50};
  if (array == "d") return {kNan, kInfinity, too_large, -1, -5e-324};
  return {kNan, -kNan, kInfinity, -kInfinity, too_large, -too_large};
}

TEST(BadInput, AnInvalidEntryIsNamedWhereverItIs) {
  Random random(1);
  for (const std::size_t n : {1, 7, 300, 20'003}) {
    Instance problem = continuous(random, n);
    problem.d.resize(n, n == 300 ? 0 : 1);
    const r1qkp_problem view = problem.view();
    for (const auto &[name, values] : kArrays) {
      for (const double value : invalid_values(name)) {
        for (const std::size_t i : {std::size_t{0}, random.index(n), n - 1}) {
          const double valid = std::exchange((problem.*values)[i], value);
          expect_all_refuse(&view, n, std::string(name) + "[" + std::to_string(i) + "]",
                            static_cast<std::int64_t>(i));
          (problem.*values)[i] = valid;
        }
      }
    }
  }
}

TEST(BadInput, TheFirstInvalidEntryIsTheOneNamed) {
  Random random(2);
  Instance problem = type_1(random, 50'000);
  for (std::size_t i = 12'345; i < problem.n; ++i) problem.c[i] = kNan;
  const r1qkp_problem view = problem.view();
  expect_all_refuse(&view, problem.n, "c[12345]", 12'345);
}

TEST(BadInput, IsFoundInAnInfeasibleProblemAndAfterAWarmStart) {
  Random random(3);
  Instance problem = type_1(random, 20'000);
  Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  ASSERT_EQ(solver.solve(problem).status, R1QKP_OK);
  const double valid = std::exchange(problem.q[777], kNan);
  for (const double b : {1e15, problem.b_lower}) {
    problem.set_b(b);
    const Answer answer = solver.solve(problem);
    EXPECT_TRUE(refused(answer.status, answer.result, "q[777]", 777));
  }
  problem.q[777] = valid;
  EXPECT_EQ(find_fault(problem, solver.solve(problem)), "");
}

TEST(BadInput, CrossedBoundsAreQuoted) {
  Instance problem{.n = 4, .lower = {0, 0, 0, 5}, .upper = {1, 1, 1, 2}};
  EXPECT_STREQ(Solver().solve(problem).result.message, "lower[3] = 5 is above upper[3] = 2");
  problem = {.n = 2, .upper = {1, -1}};
  EXPECT_EQ(Solver().solve(problem).result.index, 1);
}

TEST(BadInput, TheLargestValidNumbersAreAccepted) {
  const Instance problem{.n = 2,
                         .d = {1e30, -0.0},
                         .q = {1e30, -1e30},
                         .c = {-1e30, 1e30},
                         .a = {1e30, 1e30},
                         .lower = {-1e300, -1},
                         .upper = {1e300, 1}};
  EXPECT_EQ(find_fault(problem, Solver().solve(problem)), "");
}

TEST(BadInput, InvalidRowBoundsAreNamed) {
  const auto expect_named = [](double b_lower, double b_upper, const char *cause) {
    const r1qkp_problem problem{.n = 1, .b_lower = b_lower, .b_upper = b_upper};
    expect_all_refuse(&problem, 1, cause);
  };
  expect_named(kNan, 1, "b_lower");
  expect_named(1, kNan, "b_upper");
  expect_named(2, 1, "b_lower = 2 is above b_upper = 1");
  expect_named(1e20, kInfinity, "b_lower");
  expect_named(-kInfinity, -1e20, "b_upper");
}

TEST(BadInput, AnAbsurdSizeIsRefusedBeforeAnyArrayIsRead) {
  const Instance small = paper_example(0);
  r1qkp_problem problem = small.view();
  // The last two wrap round to a few bytes when multiplied by sizeof(double).
  for (const std::size_t n :
       {SIZE_MAX, SIZE_MAX / 8, SIZE_MAX / 1024, SIZE_MAX / 8 + 1, SIZE_MAX / 2 + 6}) {
    problem.n = n;
    expect_all_refuse(&problem, small.n, std::to_string(n));
  }
}

TEST(BadInput, NullPointersAreNamed) {
  expect_all_refuse(nullptr, 1, "problem is NULL");
  const Solver solver;
  const r1qkp_problem problem{.n = 1};
  double x = 0;
  r1qkp_interval interval;
  r1qkp_result result;
  EXPECT_TRUE(refused(r1qkp_solver_solve(nullptr, &problem, &x, &result), result, "solver is"));
  EXPECT_TRUE(
      refused(r1qkp_solver_solve(solver.get(), &problem, nullptr, &result), result, "x is"));
  EXPECT_TRUE(
      refused(r1qkp_solver_phase_one(nullptr, &problem, &interval, &result), result, "solver is"));
  EXPECT_TRUE(refused(r1qkp_check_solution(&problem, nullptr, 0, 0, &result), result, "x is"));
  EXPECT_TRUE(refused(r1qkp_reduced_costs(&problem, &x, 0, 0, nullptr, &result), result,
                      "reduced_costs is"));
  EXPECT_TRUE(refused(r1qkp_dual_function(&problem, 0, nullptr, &result), result, "point is"));
  EXPECT_TRUE(refused(r1qkp_solver_phase_one(solver.get(), &problem, nullptr, &result), result,
                      "interval is"));
  EXPECT_EQ(r1qkp_solver_solve(nullptr, nullptr, nullptr, nullptr), R1QKP_INVALID_ARGUMENT);
}

TEST(BadInput, AnOutputMayTouchAnInputButNotOverlapIt) {
  const Solver solver;
  r1qkp_result result;
  for (const auto array : {&r1qkp_problem::d, &r1qkp_problem::q, &r1qkp_problem::c,
                           &r1qkp_problem::a, &r1qkp_problem::lower, &r1qkp_problem::upper}) {
    for (int offset = -4; offset <= 4; ++offset) {
      std::vector<double> memory(12);
      r1qkp_problem problem{.n = 4};
      problem.*array = &memory[4];
      const r1qkp_status status =
          r1qkp_solver_solve(solver.get(), &problem, &memory[4 + offset], &result);
      EXPECT_TRUE(std::abs(offset) == 4 ? status == R1QKP_OK
                                        : static_cast<bool>(refused(status, result, "x overlaps")))
          << offset;
    }
  }
  const r1qkp_problem problem{.n = 1};
  double x = 0;
  EXPECT_TRUE(refused(r1qkp_reduced_costs(&problem, &x, 0, 0, &x, &result), result, "overlaps x"));
}

TEST(BadInput, AProposedSolutionMustBeFinite) {
  const r1qkp_problem problem{.n = 2};
  std::vector<double> x(2);
  r1qkp_result result;
  const auto check = [&](double multiplier, double aggregate) {
    return r1qkp_check_solution(&problem, x.data(), multiplier, aggregate, &result);
  };
  EXPECT_TRUE(refused(check(kNan, 0), result, "multiplier"));
  EXPECT_TRUE(refused(check(kInfinity, 0), result, "multiplier"));
  EXPECT_TRUE(refused(check(0, kInfinity), result, "aggregate"));
  for (const double value : {kNan, kInfinity}) {
    x[1] = value;
    EXPECT_TRUE(refused(check(0, 0), result, "x[1]", 1));
  }
}

}  // namespace
}  // namespace r1qkp::test
