/* A merit order. With all ones as the gain, t is the price of power and the gain is the supply.
 * A cap on emissions bends the curve, and its multiplier is the price of carbon. */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { PLANTS = 4 };

static int print_corner(const r1qkp_corner *corner, void *context) {
  (void)context;
  printf("%6.2f $/MWh: %4.0f MW, carbon at %5.2f $/t%s\n", corner->t, corner->gain,
         fabs(corner->multipliers[0]), corner->endless ? ", and so on" : "");
  return 0;
}

int main(void) {
  /* Wind, coal, gas, and a peaker whose marginal cost rises with its output. */
  const double margin[PLANTS] = {-1, -25, -40, -70}; /* $/MWh at a price of 0 */
  const double slope[PLANTS] = {0, 0, 0, 0.1};
  const double capacity[PLANTS] = {300, 500, 400, 200};
  const double emissions[PLANTS] = {0, 1.0, 0.4, 0.6};
  const double one = 1;
  const r1qkp_row cap = {{emissions, PLANTS}, -INFINITY, 560};
  const r1qkp_sparse_model fleet = {.dense = {.n = PLANTS,
                                              .d = {slope, PLANTS},
                                              .c = {margin, PLANTS},
                                              .upper = {capacity, PLANTS},
                                              .rows = &cap,
                                              .row_count = 1}};
  r1qkp_result result;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_trace(solver, &fleet, (r1qkp_array){&one, 1}, 0,
                                                 INFINITY, print_corner, NULL, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) puts(result.message);
  return status != R1QKP_OK;
}
