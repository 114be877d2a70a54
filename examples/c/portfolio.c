/* A long-only portfolio of made-up assets under the single-index model: the weights, summing to 1,
 * that minimize half the variance less `tolerance` times the expected return. */
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { ASSETS = 4 };

int main(void) {
  const double beta[ASSETS] = {0.5, 0.8, 1.0, 1.5};
  const double residual_variance[ASSETS] = {0.02, 0.04, 0.03, 0.09};
  const double expected_return[ASSETS] = {0.05, 0.07, 0.09, 0.10};
  const double market_deviation = 0.2;
  const double tolerance = 0.5;

  const double ones[ASSETS] = {1, 1, 1, 1};
  double q[ASSETS];
  double c[ASSETS];
  for (int i = 0; i < ASSETS; ++i) {
    q[i] = beta[i] * market_deviation;
    c[i] = tolerance * expected_return[i];
  }
  const r1qkp_problem portfolio = {
      .n = ASSETS, .d = residual_variance, .q = q, .c = c, .a = ones, .b_lower = 1, .b_upper = 1};

  double x[ASSETS];
  r1qkp_result result;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_solve(solver, &portfolio, x, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  printf("weights %.4f %.4f %.4f %.4f\n", x[0], x[1], x[2], x[3]);
  printf("beta %.4f\n", result.aggregate / market_deviation);
  return 0;
}
