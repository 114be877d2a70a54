/* A C99 user of the library. It fails unless it gets the right answer from the right version. */
#include <r1qkp/r1qkp.h>
#include <stdio.h>
#include <string.h>

static int close_to(double value, double expected) {
  return value > expected - 1e-12 && value < expected + 1e-12;
}

int main(void) {
  /* Minimize 1/2 (x0 + 2 x1)^2 - 2 x0 - 3.5 x1 with x0 + x1 = 1: then 1 + x1 = 1.5. */
  const double q[] = {1, 2}, c[] = {2, 3.5}, a[] = {1, 1};
  double x[2];
  char version[32];
  r1qkp_result result;

  if (r1qkp_solve(q, c, a, 1, NULL, NULL, 2, x, &result) != R1QKP_OK) {
    fprintf(stderr, "%s\n", result.message);
    return 1;
  }
  printf("r1qkp %s on %s: x = (%g, %g)\n", r1qkp_version(), r1qkp_simd_target(), x[0], x[1]);
  snprintf(version, sizeof version, "%d.%d.%d", R1QKP_VERSION_MAJOR, R1QKP_VERSION_MINOR,
           R1QKP_VERSION_PATCH);
  if (strcmp(version, r1qkp_version()) != 0) return 1;
  return close_to(x[0], 0.5) && close_to(x[1], 0.5) ? 0 : 1;
}
