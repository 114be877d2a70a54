/* The whole efficient frontier of five made-up assets, long only. Two portfolios are then found
 * exactly, each on its piece: the best Sharpe ratio, and the best return under a volatility limit.
 */
#include <math.h>
#include <r1qkp/r1qkp.h>
#include <stdio.h>

enum { ASSETS = 5 };
static const double RISKLESS = 0.02, MOST_VOLATILITY = 0.22;

typedef struct {
  double t, mean, variance, x[ASSETS];
} portfolio;

typedef struct {
  int corners;
  portfolio last, sharpest, limited;
} search;

static double sharpe(const portfolio *p) { return (p->mean - RISKLESS) / sqrt(p->variance); }

/* A share of the way along a piece. Half the variance has the slope t in the mean. */
static portfolio between(const portfolio *a, const portfolio *b, double share) {
  portfolio p = {.t = a->t + share * (b->t - a->t), .mean = a->mean + share * (b->mean - a->mean)};
  p.variance = a->variance + (a->t + p.t) * (p.mean - a->mean);
  for (int i = 0; i < ASSETS; ++i) p.x[i] = a->x[i] + share * (b->x[i] - a->x[i]);
  return p;
}

static void search_piece(search *s, const portfolio *a, const portfolio *b) {
  /* The ratio rises while the variance exceeds t (mean - riskless). That excess is linear. */
  const double before = a->variance - a->t * (a->mean - RISKLESS);
  const double after = b->variance - b->t * (b->mean - RISKLESS);
  if (before > 0) s->sharpest = between(a, b, after < 0 ? before / (before - after) : 1);

  /* The variance is linear in t squared. */
  const double room = MOST_VOLATILITY * MOST_VOLATILITY - a->variance;
  const double rise = b->variance - a->variance;
  if (room >= rise) {
    s->limited = *b;
  } else if (room > 0) {
    const double t = sqrt(a->t * a->t + room / rise * (b->t * b->t - a->t * a->t));
    s->limited = between(a, b, room / rise * (a->t + b->t) / (a->t + t));
  }
}

static int on_corner(const r1qkp_corner *corner, void *context) {
  search *s = context;
  portfolio here = {.t = corner->t, .mean = corner->gain, .variance = 2 * corner->objective};
  for (int i = 0; i < ASSETS; ++i) here.x[i] = corner->x[i];
  printf("t %.4f: return %.4f, volatility %.4f\n", here.t, here.mean, sqrt(here.variance));
  if (s->corners++ > 0) search_piece(s, &s->last, &here);
  s->last = here;
  return 0;
}

static void print(const char *name, const portfolio *p) {
  printf("%s: return %.4f, volatility %.4f, Sharpe ratio %.4f, weights", name, p->mean,
         sqrt(p->variance), sharpe(p));
  for (int i = 0; i < ASSETS; ++i) printf(" %.4f", p->x[i]);
  printf("\n");
}

int main(void) {
  const double returns[ASSETS] = {0.04, 0.06, 0.08, 0.10, 0.12};
  const double own_variance[ASSETS] = {0.01, 0.02, 0.03, 0.04, 0.09};
  const double market[ASSETS] = {0.08, 0.12, 0.16, 0.20, 0.30};
  const double one = 1;
  const r1qkp_array factor = {market, ASSETS};
  const r1qkp_row budget = {{&one, 1}, 1, 1};
  const r1qkp_sparse_model model = {.dense = {.n = ASSETS,
                                              .d = {own_variance, ASSETS},
                                              .factors = &factor,
                                              .factor_count = 1,
                                              .rows = &budget,
                                              .row_count = 1}};
  search found = {0};
  r1qkp_result result;
  r1qkp_solver *solver = r1qkp_solver_new();
  const r1qkp_status status = r1qkp_solver_trace(solver, &model, (r1qkp_array){returns, ASSETS}, 0,
                                                 INFINITY, on_corner, &found, &result);
  r1qkp_solver_free(solver);
  if (status != R1QKP_OK) {
    puts(result.message);
    return 1;
  }
  print("sharpest", &found.sharpest);
  print("limited", &found.limited);
  return 0;
}
