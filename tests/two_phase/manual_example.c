/* The program of docs/two-phase.md. */
#include <r1qkp/r1qkp.h>
#include <stdio.h>

int main(void) {
  const double q[] = {1, 1, 1, 1, 1};
  const double c[] = {54, 44, 15, -8, -70};
  const double a[] = {-7, -5, 7, -5, 7};
  const double upper[] = {62, 48, 36, 84, 59};
  const r1qkp_problem problem = {
      .n = 5, .q = q, .c = c, .a = a, .upper = upper, .b_lower = 300, .b_upper = 300};

  r1qkp_solver *solver = r1qkp_solver_new();
  r1qkp_solver_set_method(solver, R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_time_limit(solver, 60);

  double x[5];
  r1qkp_result result;
  r1qkp_interval interval;
  r1qkp_dual_point point;
  const int ok = r1qkp_solver_phase_one(solver, &problem, &interval, &result) == R1QKP_OK &&
                 r1qkp_dual_function(&problem, interval.lower, &point, &result) == R1QKP_OK &&
                 r1qkp_solver_solve(solver, &problem, x, &result) == R1QKP_OK;
  if (ok) {
    printf("phase I: from %g to %g\n", interval.lower, interval.upper);
    printf("at its start: phi %g, slope %g, type %c\n", point.value, point.slope,
           "ABC"[point.piece]);
    printf("phase II: lambda %g, objective %g\n", result.multiplier, result.objective);
  } else {
    fprintf(stderr, "%s\n", result.message);
  }
  r1qkp_solver_free(solver);
  return !ok;
}
