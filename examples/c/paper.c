/* The example of Monabbati's paper (arXiv:2001.03766, section 3). */
#include <r1qkp/r1qkp.h>
#include <stdio.h>

int main(void) {
  const double q[] = {1, 1, 1, 1, 1};
  const double c[] = {54, 44, 15, -8, -70};
  const double a[] = {-7, -5, 7, -5, 7};
  const double upper[] = {62, 48, 36, 84, 59};
  double x[5];
  r1qkp_result result;
  /* The row is a'x = 100, and NULL makes the lower bounds 0. */
  if (r1qkp_solve(q, c, a, 100, NULL, upper, 5, x, &result) != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  printf("x = (%g, %g, %g, %g, %g)\n", x[0], x[1], x[2], x[3], x[4]);
  printf("objective %g, multiplier %g\n", result.objective, result.multiplier);
  return 0;
}
