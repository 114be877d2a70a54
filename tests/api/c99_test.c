/* Calls every function of the header from strict C99. */
#include <r1qkp/r1qkp.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

static int failures = 0;

static void check(int holds, const char *condition, int line) {
  if (holds) return;
  printf("line %d: %s is false\n", line, condition);
  ++failures;
}
#define CHECK(condition) check(condition, #condition, __LINE__)

static int close_to(double value, double expected) {
  return value - expected < 1e-12 && expected - value < 1e-12;
}

static int count_calls(double fraction, void *calls) {
  (void)fraction;
  ++*(int *)calls;
  return 0;
}

static const double q[] = {1, 1}, c[] = {-4, 0}, a[] = {3, 3}, upper[] = {2, 2};
static const r1qkp_problem problem = {2, NULL, q, c, a, NULL, upper, 3, 3};

static void solve_in_one_call(void) {
  double x[2], g[2];
  r1qkp_result result;
  CHECK(r1qkp_solve(q, c, a, 3, NULL, upper, 2, x, &result) == R1QKP_OK);
  CHECK(x[0] == 0 && close_to(x[1], 1) && close_to(result.objective, 0.5));
  CHECK(r1qkp_reduced_costs(&problem, x, result.multiplier, result.aggregate, g, NULL) == R1QKP_OK);
  CHECK(close_to(g[0], 4) && close_to(g[1], 0));
  CHECK(r1qkp_check_solution(&problem, x, 1.0 / 3, NAN, &result) == R1QKP_OK);
  CHECK(result.error <= 1e-12);
}

static void solve_with_a_handle(void) {
  double x[2];
  int calls = 0;
  r1qkp_result result;
  r1qkp_interval interval;
  r1qkp_dual_point point;
  r1qkp_solver *solver = r1qkp_solver_new();
  CHECK(r1qkp_solver_set_threads(solver, 0) == R1QKP_OK);
  CHECK(r1qkp_solver_set_warm_start(solver, 1) == R1QKP_OK);
  CHECK(r1qkp_solver_set_time_limit(solver, INFINITY) == R1QKP_OK);
  CHECK(r1qkp_solver_set_progress_callback(solver, count_calls, &calls) == R1QKP_OK);
  CHECK(r1qkp_solver_set_method(solver, R1QKP_METHOD_TWO_PHASE) == R1QKP_OK);
  /* C, unlike C++, lets an enumeration hold any integer. */
  CHECK(r1qkp_solver_set_method(solver, (r1qkp_method)2) == R1QKP_INVALID_ARGUMENT);
  CHECK(r1qkp_solver_set_method(solver, (r1qkp_method)-1) == R1QKP_INVALID_ARGUMENT);
  CHECK(r1qkp_solver_solve(solver, &problem, x, &result) == R1QKP_OK);
  CHECK(close_to(result.multiplier, 1.0 / 3) && calls > 0);
  CHECK(r1qkp_solver_phase_one(solver, &problem, &interval, NULL) == R1QKP_OK);
  CHECK(interval.lower == 0 && close_to(interval.upper, 4.0 / 3));
  CHECK(r1qkp_dual_function(&problem, 1.0 / 3, &point, NULL) == R1QKP_OK);
  CHECK(close_to(point.value, 0.5));
  r1qkp_solver_free(solver);
  r1qkp_solver_free(NULL);
}

static void describe_the_library(void) {
  char version[40];
  int status, other;
  snprintf(version, sizeof version, "%d.%d.%d", R1QKP_VERSION_MAJOR, R1QKP_VERSION_MINOR,
           R1QKP_VERSION_PATCH);
  CHECK(strcmp(r1qkp_version(), version) == 0);
  CHECK(strlen(r1qkp_simd_target()) > 0);
  CHECK(strcmp(r1qkp_status_string(R1QKP_INFEASIBLE), "infeasible") == 0);
  /* Each status has a text of its own, and one that does not exist has another. */
  for (status = R1QKP_OK; status <= R1QKP_NUMERICAL_ERROR + 1; ++status) {
    for (other = R1QKP_OK; other < status; ++other) {
      CHECK(strcmp(r1qkp_status_string((r1qkp_status)status),
                   r1qkp_status_string((r1qkp_status)other)) != 0);
    }
  }
  CHECK(strlen(r1qkp_status_string((r1qkp_status)-1)) > 0);
}

int main(void) {
  solve_in_one_call();
  solve_with_a_handle();
  describe_the_library();
  return failures > 0;
}
