/* The long-only portfolio of least variance, from a made-up covariance matrix. */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { ASSETS = 4 };

int main(void) {
  const double covariance[ASSETS][ASSETS] = {{0.040, 0.006, 0.002, 0.030},
                                             {0.006, 0.090, 0.009, 0.020},
                                             {0.002, 0.009, 0.020, 0.015},
                                             {0.030, 0.020, 0.015, 0.080}};
  r1qkp_result result;

  double q[ASSETS * ASSETS];
  size_t count;
  if (r1qkp_factorize(&covariance[0][0], ASSETS, 0, q, &count, &result) != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  r1qkp_array factors[ASSETS];
  for (size_t k = 0; k < count; ++k) factors[k] = (r1qkp_array){q + k * ASSETS, ASSETS};
  const double one = 1;
  const r1qkp_row budget = {{&one, 1}, 1, 1};
  const r1qkp_model model = {
      .n = ASSETS, .factors = factors, .factor_count = count, .rows = &budget, .row_count = 1};

  double x[ASSETS];
  const r1qkp_solution solution = {x, NULL, NULL};
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_solve_model(solver, &model, &solution, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  printf("weights %.4f %.4f %.4f %.4f, volatility %.2f %%\n", x[0], x[1], x[2], x[3],
         100 * sqrt(2 * result.objective));
  return 0;
}
