#include "certificate/certificate.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "bridge.h"
#include "rank_one/tidy.h"
#include "support/everyday.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

r1qkp_status verdict(const Instance &problem, const std::vector<double> &x, Dual dual) {
  Pool pool;
  return certify(measure(internal_view(problem), x, dual, pool)).status;
}

// The optimum is x = 1, for any positive multiplier.
Instance pinned() { return {.n = 1, .a = {1}, .upper = {1}, .b_lower = 1, .b_upper = 1}; }

TEST(Certificate, RefusesWhatIsNotFinite) {
  EXPECT_EQ(verdict(pinned(), {1}, {0, 1}), R1QKP_OK);
  EXPECT_EQ(verdict(pinned(), {1}, {0, kInfinity}), R1QKP_NUMERICAL_ERROR);
  EXPECT_EQ(verdict(pinned(), {1}, {0, kNan}), R1QKP_NUMERICAL_ERROR);
  EXPECT_EQ(verdict(pinned(), {1}, {kNan, 1}), R1QKP_NUMERICAL_ERROR);
  EXPECT_EQ(verdict(pinned(), {kNan}, {0, 1}), R1QKP_NUMERICAL_ERROR);
}

TEST(Certificate, DrawsTheLineAtThePromise) {
  EXPECT_EQ(verdict(pinned(), {1 - 0.9e-12}, {}), R1QKP_OK);
  EXPECT_EQ(verdict(pinned(), {1 - 1.001e-12}, {}), R1QKP_NUMERICAL_ERROR);
  EXPECT_EQ(verdict(pinned(), {std::nextafter(1, 2)}, {}), R1QKP_NUMERICAL_ERROR);
}

TEST(Certificate, SeesViolationsThatUnderflow) {
  const Instance gradient{.n = 1, .d = {1e-200}, .lower = {-1}};
  EXPECT_EQ(verdict(gradient, {0}, {}), R1QKP_OK);
  EXPECT_EQ(verdict(gradient, {1e-200}, {}), R1QKP_NUMERICAL_ERROR);
  const Instance row{.n = 1, .a = {1e-200}};
  EXPECT_EQ(verdict(row, {1e-200}, {}), R1QKP_NUMERICAL_ERROR);
  const Instance load{.n = 1, .q = {1e-200}};
  EXPECT_EQ(verdict(load, {1e-200}, {}), R1QKP_NUMERICAL_ERROR);
}

TEST(ReportedError, IsOfTheAnswerAfterItsTidying) {
  const Instance problem{.n = 2, .d = {1, 1}, .c = {1, 8}, .upper = {1, 9}};
  const Problem view = internal_view(problem);
  Pool pool;
  std::vector<double> x{1 - 1e-13, 8};
  const rank_one::Inspection inspection = rank_one::inspect(view, x, {}, pool);
  EXPECT_GT(inspection.evidence.violation, 1e-14);
  EXPECT_EQ(rank_one::tidy_and_certify(view, x, {}, inspection, pool).result.error, 0);
  EXPECT_EQ(x[0], 1);
}

// The two add up each row in another order, and so differ by that rounding.
void expect_a_check_to_agree(const Family &family, std::size_t n, std::uint64_t seed) {
  Random random(seed);
  const Instance problem = family.generate(random, n);
  const r1qkp_problem view = problem.view();
  const Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  for (const char *start : {"cold", "warm"}) {
    const auto [status, x, result] = solver.solve(problem);
    if (status != R1QKP_OK) return;
    r1qkp_result check;
    r1qkp_check_solution(&view, x.data(), result.multiplier, result.aggregate, &check);
    EXPECT_NEAR(result.error, check.error, 4e-15) << family.name << ", n = " << n << ", " << start;
  }
}

TEST(ReportedError, IsWhatACheckFinds) {
  for (const std::size_t n : {10, 100, 3203, 12'000}) {
    for (const Family &family : kFamilies) expect_a_check_to_agree(family, n, 1);
    for (const Family &family : kEverydayFamilies) expect_a_check_to_agree(family, n, 1);
  }
}

}  // namespace
}  // namespace r1qkp::test
