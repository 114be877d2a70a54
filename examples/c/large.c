/* Solves and times a problem of the paper's Type I with ten million variables. */
#include <r1qkp/r1qkp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* An integer from `low` to `high`, by Knuth's linear congruential generator. */
static double draw(uint64_t *state, int low, int high) {
  *state = *state * 6364136223846793005U + 1442695040888963407U;
  return low + (double)((*state >> 33U) % (uint64_t)(high - low + 1));
}

static double seconds(void) {
  struct timespec now;
  return timespec_get(&now, TIME_UTC) ? (double)now.tv_sec + 1e-9 * (double)now.tv_nsec : 0;
}

int main(void) {
  const size_t n = 10000000;
  double *q = malloc(6 * n * sizeof(double));
  if (q == NULL) {
    puts("This example needs 480 MB of memory.");
    return 1;
  }
  double *c = q + n;
  double *a = c + n;
  double *lower = a + n;
  double *upper = lower + n;
  double *x = upper + n;

  uint64_t state = 1;
  double b = 0;
  for (size_t i = 0; i < n; ++i) {
    q[i] = 1;
    c[i] = draw(&state, -50, 50);
    a[i] = draw(&state, -50, 50);
    lower[i] = draw(&state, 0, 20);
    upper[i] = lower[i] + draw(&state, 1, 100);
    x[i] = draw(&state, (int)lower[i], (int)upper[i]); /* A point for the row to pass through. */
    b += a[i] * x[i];
  }

  r1qkp_result result;
  const double start = seconds();
  const r1qkp_status status = r1qkp_solve(q, c, a, b, lower, upper, n, x, &result);
  const double elapsed = seconds() - start;
  free(q);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  printf("Solved %zu variables in %.1f ms (%.1f ns each) with %s, on one thread.\n", n,
         1e3 * elapsed, 1e9 * elapsed / (double)n, r1qkp_simd_target());
  printf("objective %.12g, error %.1e\n", result.objective, result.error);
  return 0;
}
