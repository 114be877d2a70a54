/* Clears an hour of a small, made-up electricity market under a cap on emissions.
 *
 * Buyers pay `choke_price - slope * total` for the last MWh of a total. The market maximizes what
 * the power is worth to them, less its cost. */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { PLANTS = 6 };

int main(void) {
  const char *name[PLANTS] = {"wind", "nuclear", "lignite", "coal", "gas", "peaker"};
  const double capacity[PLANTS] = {300, 400, 500, 400, 600, 200}; /* MW */
  const double cost[PLANTS] = {0, 10, 20, 32, 55, 90};            /* $/MWh */
  const double tonnes[PLANTS] = {0, 0, 1.1, 0.9, 0.4, 0.6};       /* of CO2, for each MWh */
  const double choke_price = 250;
  const double slope = 0.1;
  const double cap = 500;

  double q[PLANTS];
  double c[PLANTS];
  for (int i = 0; i < PLANTS; ++i) {
    q[i] = sqrt(slope);
    c[i] = choke_price - cost[i];
  }
  const r1qkp_problem market = {.n = PLANTS,
                                .q = q,
                                .c = c,
                                .a = tonnes,
                                .upper = capacity,
                                .b_lower = -INFINITY,
                                .b_upper = cap};

  double output[PLANTS];
  r1qkp_result result;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_solve(solver, &market, output, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  const double power_price = choke_price - sqrt(slope) * result.aggregate;
  const double carbon_price = -result.multiplier;

  puts("plant     $/MWh  t/MWh  capacity  output");
  for (int i = 0; i < PLANTS; ++i) {
    printf("%-8s %6.0f %6.1f %9.0f %7.1f\n", name[i], cost[i], tonnes[i], capacity[i], output[i]);
  }
  printf("Under a cap of %.0f t, power costs $%.2f/MWh and carbon $%.2f/t.\n", cap, power_price,
         carbon_price);
  return 0;
}
