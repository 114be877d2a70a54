/* Three made-up plants meet the load in each hour of a year, under one cap on emissions. Each hour
 * is a small knapsack, and only the cap links them. */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { HOURS = 8760, PLANTS = 3, N = HOURS * PLANTS };

static double c[N], upper[N], emissions[N], load[HOURS], x[N], multipliers[1 + HOURS];
static int32_t starts[HOURS + 1], indices[N];

int main(void) {
  /* Hydro, coal and gas. */
  const double cost[PLANTS] = {5, 30, 60};          /* $/MWh */
  const double capacity[PLANTS] = {200, 600, 700};  /* MW */
  const double emission_rate[PLANTS] = {0, 1, 0.4}; /* t/MWh */
  for (int hour = 0; hour < HOURS; ++hour) {
    load[hour] = hour % 24 < 8 ? 500 : 1100;
    starts[hour + 1] = (hour + 1) * PLANTS;
    for (int plant = 0, i = hour * PLANTS; plant < PLANTS; ++plant, ++i) {
      indices[i] = i;
      c[i] = -cost[plant];
      upper[i] = capacity[plant];
      emissions[i] = emission_rate[plant];
    }
  }

  const double one = 1;
  const r1qkp_row cap = {{emissions, N}, -INFINITY, 4e6};
  const r1qkp_sparse_model model = {
      .dense = {.n = N, .c = {c, N}, .upper = {upper, N}, .rows = &cap, .row_count = 1},
      .rows = {.count = HOURS, .starts = starts, .indices = indices, .values = {&one, 1}},
      .b_lower = {load, HOURS},
      .b_upper = {load, HOURS}};
  const r1qkp_solution solution = {x, multipliers, NULL};
  r1qkp_result result;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_solve_sparse(solver, &model, &solution, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  printf("The year costs $%.1f million. Carbon costs $%.2f/t, and power at noon $%.2f/MWh.\n",
         result.objective / 1e6, -multipliers[0], multipliers[1 + 12]);
  return 0;
}
