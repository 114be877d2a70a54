/* The problem of Sharkey, Romeijn and Geunes: minimize g(s'x) - c'x over a knapsack. Here g is a
 * square root, as is the cost of the safety stock for markets whose demands have the variances s.
 *
 * With -s as the gain, the path has the least -c'x at each s'x. That is linear along a piece, and g
 * is concave, so the best point is a corner. Enumerating the knapsack's vertices confirms it. */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { MARKETS = 8 };
static const double S[MARKETS] = {90, 10, 250, 40, 160, 20, 300, 60};
static const double C[MARKETS] = {31, 12, 44, 19, 27, 9, 58, 22};
static const double A[MARKETS] = {5, 4, 6, 3, 7, 2, 8, 5};
static const double CAPACITY = 21;

static double g(double variance) { return 4 * sqrt(variance); }

static int keep_least(const r1qkp_corner *corner, void *least) {
  *(double *)least = fmin(*(double *)least, g(-corner->gain) + corner->objective);
  return 0;
}

/* A vertex serves some markets in full, and at most one in part. */
static double least_by_enumeration(void) {
  double least = INFINITY;
  for (unsigned served = 0; served < 1U << MARKETS; ++served) {
    double s = 0, c = 0, room = CAPACITY;
    for (int i = 0; i < MARKETS; ++i) {
      if (served >> i & 1) s += S[i], c += C[i], room -= A[i];
    }
    if (room < 0) continue;
    least = fmin(least, g(s) - c);
    for (int i = 0; i < MARKETS; ++i) {
      const double part = served >> i & 1 ? 0 : fmin(1, room / A[i]);
      least = fmin(least, g(s + part * S[i]) - c - part * C[i]);
    }
  }
  return least;
}

int main(void) {
  double gain[MARKETS];
  for (int i = 0; i < MARKETS; ++i) gain[i] = -S[i];
  const double one = 1;
  const r1qkp_row knapsack = {{A, MARKETS}, -INFINITY, CAPACITY};
  const r1qkp_sparse_model model = {
      .dense = {
          .n = MARKETS, .c = {C, MARKETS}, .upper = {&one, 1}, .rows = &knapsack, .row_count = 1}};

  /* At the best point t is the slope of g, and so not negative. */
  double least = INFINITY;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_trace(solver, &model, (r1qkp_array){gain, MARKETS}, 0,
                                                 INFINITY, keep_least, &least, NULL);
  r1qkp_solver_free(solver);
  printf("least cost %.6f on the path, and %.6f by enumeration\n", least, least_by_enumeration());
  return status != R1QKP_OK;
}
