/* r1qkp: exact solutions of continuous rank-one quadratic knapsack problems.
 *
 *     minimize    1/2 sum(d[i] x[i]^2) + 1/2 (q'x)^2 - c'x
 *     subject to  b_lower <= a'x <= b_upper,   lower <= x <= upper,   with d >= 0
 *
 * Call r1qkp_solve for one problem with d = 0 and an equality row. For any other problem, for
 * settings, or to solve many problems without allocating, use an r1qkp_solver. It also solves
 * models, which have several factors q and several rows a: see r1qkp_model, and r1qkp_sparse_model
 * where those are mostly zeros. r1qkp_solver_trace gives a whole frontier or supply curve.
 *
 * No function prints, exits, throws or writes to its inputs. Any number of threads may call the
 * library at once, so long as no two share a solver.
 *
 * Copyright The r1qkp authors. SPDX-License-Identifier: MIT
 */
#ifndef R1QKP_R1QKP_H
#define R1QKP_R1QKP_H

#include <stddef.h>
#include <stdint.h>

/* The version of this header. r1qkp_version gives that of the library in use. */
#define R1QKP_VERSION_MAJOR 1
#define R1QKP_VERSION_MINOR 2
#define R1QKP_VERSION_PATCH 0

/* A build that embeds the library may define R1QKP_API as empty, to keep its symbols private.
 * On Windows it is empty anyway: the linker is given the list of the DLL's functions. */
#ifndef R1QKP_API
#if defined(__GNUC__) && !defined(_WIN32)
#define R1QKP_API __attribute__((visibility("default")))
#else
#define R1QKP_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef enum r1qkp_status {
  R1QKP_OK = 0,               /* done; after a solve, x is optimal and `error` is at most 1e-12 */
  R1QKP_INFEASIBLE = 1,       /* no x within its bounds meets the rows */
  R1QKP_UNBOUNDED = 2,        /* the objective falls without limit */
  R1QKP_INVALID_ARGUMENT = 3, /* see r1qkp_problem for the rules */
  R1QKP_OUT_OF_MEMORY = 4,    /* the solver can still be used */
  R1QKP_TIME_LIMIT = 5,       /* the time limit passed, or a callback cancelled */
  R1QKP_UNSUPPORTED = 6,      /* the two-phase method does not take this kind of problem */
  R1QKP_NUMERICAL_ERROR = 7,  /* no answer in double precision was found that keeps the promise */
  R1QKP_RELAXED = 8           /* optimal once the rows are moved: r1qkp_solver_set_row_tolerance */
} r1qkp_status;

typedef enum r1qkp_method {
  R1QKP_METHOD_AUTO = 0,     /* the default: takes every problem, in about linear time */
  R1QKP_METHOD_TWO_PHASE = 1 /* Monabbati's plane sweep, O(n^2 log n); see r1qkp_dual_function */
} r1qkp_method;

/* A problem. Each array has n entries or is NULL. A NULL array is all zeros, except that a NULL
 * `upper` is +infinity. So a zeroed struct is valid, and a problem without `a` has no row.
 *
 * A bound of magnitude 1e20 or more, on a variable or on the row, is infinite.
 *
 * Invalid: a NaN; an entry of d, q, c or a above 1e30 in magnitude; d[i] < 0; a lower bound above
 * its upper bound; a lower bound of +infinity or an upper bound of -infinity; an n that no array
 * can have. */
typedef struct r1qkp_problem {
  size_t n;
  const double *d, *q, *c, *a, *lower, *upper;
  double b_lower, b_upper;
} r1qkp_problem;

/* What a call reports. Every function that takes one also takes NULL. A number that the call does
 * not produce is NaN, as all four are unless the status is R1QKP_OK or R1QKP_RELAXED.
 *
 * With g[i] = d[i] x[i] + aggregate q[i] - c[i] - multiplier a[i], x is optimal when
 *   1. it is within its bounds;
 *   2. g[i] > 0 only at the lower bound, and g[i] < 0 only at the upper bound;
 *   3. the row holds, at b_lower if multiplier > 0 and at b_upper if multiplier < 0;
 *   4. aggregate = q'x.
 * `error` is the largest violation of 2 to 4, each divided by the sum of the magnitudes of its own
 * terms: the four of g[i], the a[i] x[i], or the q[i] x[i]. Where those all vanish, a condition
 * counts 0 if it holds exactly and +infinity if not. Any violation of 1 counts +infinity. */
typedef struct r1qkp_result {
  double objective;
  double multiplier; /* the objective's rate of change in the binding row bound */
  double aggregate;  /* q'x */
  double error;      /* the measured relative violation of the optimality conditions */
  int64_t index;     /* the offending entry of an invalid array, else -1 */
  char message[128]; /* empty on success; else such as "lower[3] = 5 is above upper[3] = 2" */
} r1qkp_result;

/* ---- Solving ----------------------------------------------------------------------------------
 */

/* Solves the problem with d = 0 and a'x = b, by the default method on one thread.
 *
 * q, c, a, lower, upper, n: as in r1qkp_problem.
 * x: room for n numbers, overlapping no input. Its contents are unspecified unless the status is
 *    R1QKP_OK. */
R1QKP_API r1qkp_status r1qkp_solve(const double *q, const double *c, const double *a, double b,
                                   const double *lower, const double *upper, size_t n, double *x,
                                   r1qkp_result *result);

/* Settings and reusable memory, for one thread at a time. */
typedef struct r1qkp_solver r1qkp_solver;

/* Returns a solver with the default settings, or NULL if memory is short. */
R1QKP_API r1qkp_solver *r1qkp_solver_new(void);

/* Frees the solver and all the memory that it has kept. NULL is allowed. */
R1QKP_API void r1qkp_solver_free(r1qkp_solver *solver);

/* Solves `problem` into x, which is as for r1qkp_solve. The solver keeps its working memory, so
 * the default method on one thread allocates nothing to solve a problem again. */
R1QKP_API r1qkp_status r1qkp_solver_solve(r1qkp_solver *solver, const r1qkp_problem *problem,
                                          double *x, r1qkp_result *result);

/* ---- Models -----------------------------------------------------------------------------------
 * A model is a problem with several factors and rows:
 *
 *     minimize    1/2 sum(d[i] x[i]^2) + 1/2 sum((q_k'x)^2) - c'x
 *     subject to  b_lower_j <= a_j'x <= b_upper_j for each row j,   lower <= x <= upper
 *
 * They may be dependent, repeated or empty. With at most one of each, a model is solved just as the
 * same r1qkp_problem is. It must be small in one direction, which the library finds by itself:
 *
 *   wide     any number of variables, and up to 2000 factors and rows together;
 *   coupled  up to 2000 factors and rows that link, and any number of local ones, in blocks of up
 *            to 16 that share no variable with another block;
 *   tall     up to 1000 variables, and any number of factors and rows.
 *
 * Any other model gets R1QKP_INVALID_ARGUMENT. */

/* One number for each variable. `size` is n; or 1, for the same value in every entry; or 0, with
 * NULL, for the default. */
typedef struct r1qkp_array {
  const double *values;
  size_t size;
} r1qkp_array;

/* The condition b_lower <= a'x <= b_upper. */
typedef struct r1qkp_row {
  r1qkp_array a;
  double b_lower, b_upper;
} r1qkp_row;

/* Defaults, infinite bounds and invalid entries are as for r1qkp_problem, so a zeroed struct is
 * valid. `factors` and `rows` may be NULL where their count is 0. */
typedef struct r1qkp_model {
  size_t n;
  r1qkp_array d, c, lower, upper;
  const r1qkp_array *factors;
  size_t factor_count;
  const r1qkp_row *rows;
  size_t row_count;
} r1qkp_model;

/* Room for n, row_count and factor_count numbers, overlapping neither each other nor any input.
 * The last two may be NULL.
 *
 * After R1QKP_OK they meet the conditions of r1qkp_result for each variable, row and factor, with
 * g[i] = d[i] x[i] + sum(aggregates[k] q_k[i]) - c[i] - sum(multipliers[j] a_j[i]).
 *
 * After R1QKP_INFEASIBLE, `multipliers` holds a proof: weights under which the rows add up to one
 * that no x within its bounds can meet. A positive weight takes a row's b_lower, and a negative one
 * its b_upper. Rows that play no part get 0, and the message names the others.
 *
 * After R1QKP_UNBOUNDED, a feasible point exists and x holds a ray of descent: c'x > 0, each
 * d[i] x[i] and q_k'x is 0, and each x[i] and a_j'x is 0 or leads towards an infinite bound.
 *
 * Where a proof needs a sum to vanish, it does so to 1e-12 of its terms. All else is
 * unspecified. */
typedef struct r1qkp_solution {
  double *x, *multipliers, *aggregates;
} r1qkp_solution;

/* Solves `model` into `solution`. result->multiplier and result->aggregate are those of the first
 * row and factor, or 0 if there is none. Memory is reused as by r1qkp_solver_solve. */
R1QKP_API r1qkp_status r1qkp_solver_solve_model(r1qkp_solver *solver, const r1qkp_model *model,
                                                const r1qkp_solution *solution,
                                                r1qkp_result *result);

/* Solves each of `count` models, whatever becomes of the others, and returns the first status that
 * is not R1QKP_OK. The solver's threads share the models, and its time limit applies to each.
 *
 * With a warm start, each model starts from the one before it, so put them in order, as along a
 * frontier. A long batch is cut into runs of 64 or more, each of which starts afresh but the first.
 * The cuts depend on `count` alone, so the answers do not depend on the number of threads.
 *
 * models, solutions: `count` of each. Models may share arrays, but no solution may overlap another
 *    solution or any model's input.
 * statuses, results: room for `count` of each. Either may be NULL. */
R1QKP_API r1qkp_status r1qkp_solver_solve_batch(r1qkp_solver *solver, const r1qkp_model *models,
                                                const r1qkp_solution *solutions, size_t count,
                                                r1qkp_status *statuses, r1qkp_result *results);

/* Measures any proposed solution of a model, as r1qkp_check_solution does. The solution is only
 * read. NULL `multipliers` are zeros. A NaN among `aggregates`, or NULL for all, has q'x computed.
 *
 * reduced_costs: NULL, or room for the n numbers g[i], as for r1qkp_reduced_costs. */
R1QKP_API r1qkp_status r1qkp_check_model(const r1qkp_model *model, const r1qkp_solution *solution,
                                         double *reduced_costs, r1qkp_result *result);

/* ---- Sparse models ----------------------------------------------------------------------------
 * The same models, stated without their zeros. */

/* `count` vectors of length n, as SciPy's CSR or, transposed, R's dgCMatrix has them. Vector j has
 * the entries from starts[j] up to starts[j + 1]. They may come in any order, and may be 0.
 *
 * Invalid: `starts` that fall or do not begin at 0; an index that is not from 0 to n - 1, or that
 * stands twice in one vector; entries without `values`. */
typedef struct r1qkp_sparse_matrix {
  size_t count;
  const int32_t *starts;  /* count + 1 of them; NULL if count is 0 */
  const int32_t *indices; /* the variable of each entry */
  r1qkp_array values;     /* one for each entry, or one for all */
} r1qkp_sparse_matrix;

/* In a solution, the dense rows come first in `multipliers`, and the dense factors first in
 * `aggregates`. Messages count rows and factors in the same way.
 *
 * b_lower, b_upper: the sparse rows' bounds. Each has one number for each row, or one for all, or
 *    none for no bound. Sparse rows need at least one of the two. */
typedef struct r1qkp_sparse_model {
  r1qkp_model dense; /* n, d, c, the bounds, and any dense factors and rows */
  r1qkp_sparse_matrix factors, rows;
  r1qkp_array b_lower, b_upper;
} r1qkp_sparse_model;

/* As r1qkp_solver_solve_model. */
R1QKP_API r1qkp_status r1qkp_solver_solve_sparse(r1qkp_solver *solver,
                                                 const r1qkp_sparse_model *model,
                                                 const r1qkp_solution *solution,
                                                 r1qkp_result *result);

/* As r1qkp_solver_solve_batch. */
R1QKP_API r1qkp_status r1qkp_solver_solve_sparse_batch(r1qkp_solver *solver,
                                                       const r1qkp_sparse_model *models,
                                                       const r1qkp_solution *solutions,
                                                       size_t count, r1qkp_status *statuses,
                                                       r1qkp_result *results);

/* As r1qkp_check_model. */
R1QKP_API r1qkp_status r1qkp_check_sparse(const r1qkp_sparse_model *model,
                                          const r1qkp_solution *solution, double *reduced_costs,
                                          r1qkp_result *result);

/* ---- A covariance or Hessian matrix -----------------------------------------------------------
 */

/* Splits a symmetric positive semidefinite matrix H into factors, so that x'Hx = sum((q_k'x)^2).
 * A singular matrix gives fewer than n. After R1QKP_OK, for every i and j,
 *
 *     |H[i][j] - sum(q_k[i] q_k[j])| <= max(tolerance, 1e-12) sqrt(H[i][i] H[j][j]),
 *
 * and result->error is the largest such ratio. A matrix that is not symmetric or not semidefinite
 * to that tolerance is invalid: the message names an entry, and says what tolerance would do.
 *
 * matrix: n * n numbers.
 * tolerance: 0 or more. A singular matrix that was rounded to a few digits needs more than 0.
 * factors: room for n * n numbers, overlapping no input. Factor k is written at factors + k * n.
 * factor_count: receives the number of factors. */
R1QKP_API r1qkp_status r1qkp_factorize(const double *matrix, size_t n, double tolerance,
                                       double *factors, size_t *factor_count, r1qkp_result *result);

/* ---- Paths ------------------------------------------------------------------------------------
 * For each t, minimize a model's objective less t gain'x. The optima make a path of straight
 * pieces: an efficient frontier if the gain is the expected returns, or a supply curve if it is all
 * ones. Every point between two corners in turn is optimal too, so interpolation loses nothing. */

/* An optimum, as after R1QKP_OK, of the model with one more row gain'x whose multiplier is t. Where
 * x or a multiplier jumps, as in a linear model, two corners have the same t. */
typedef struct r1qkp_corner {
  double t;
  double gain;                                /* gain'x */
  double objective;                           /* the model's own, without the gain */
  const double *x, *multipliers, *aggregates; /* valid until the callback returns */
  /* Not 0 if the piece that leads here goes on for ever. This is then the last corner, and if t is
   * constant on that piece, the model is unbounded for any larger t. */
  int endless;
} r1qkp_corner;

/* Returns 0 to go on, or anything else to end the trace with R1QKP_OK. It must return normally and
 * must not use the solver. */
typedef int (*r1qkp_corner_callback)(const r1qkp_corner *corner, void *context);

/* Calls `callback` with `context` on each corner of the path, in order of t. The first is at
 * t_first, and the last is at t_last or is endless. If there is no optimum at t_first, the status
 * is that of a solve, and no corner comes. The row tolerance does not apply. The time limit and the
 * monitor do. A trace that cannot go on returns R1QKP_NUMERICAL_ERROR, and says at which t.
 * Whatever ends it, the corners already given stand. After R1QKP_OK, the result has the objective
 * of the last corner and the largest error of any.
 *
 * gain: as the model's c. To go downwards, negate it.
 * t_first, t_last: the first is finite; the second is no less, and may be INFINITY. */
R1QKP_API r1qkp_status r1qkp_solver_trace(r1qkp_solver *solver, const r1qkp_sparse_model *model,
                                          r1qkp_array gain, double t_first, double t_last,
                                          r1qkp_corner_callback callback, void *context,
                                          r1qkp_result *result);

/* ---- Settings ---------------------------------------------------------------------------------
 * A setter returns R1QKP_INVALID_ARGUMENT, and changes nothing, for a NULL solver or a value
 * outside those described. */

/* Default: R1QKP_METHOD_AUTO. */
R1QKP_API r1qkp_status r1qkp_solver_set_method(r1qkp_solver *solver, r1qkp_method method);

/* The most threads that the default method may use; 0 means one for each processor. Default: 1.
 * The answer is the same, bit for bit, for any count. No thread outlives a solve. */
R1QKP_API r1qkp_status r1qkp_solver_set_threads(r1qkp_solver *solver, int threads);

/* If `enabled` is not 0, the default method starts from the multipliers of the solver's last
 * successful solve. A bad start costs only time, but where several x are optimal, the start can
 * decide which is returned. The first warm solve can need more memory than a cold one did.
 * Default: off. */
R1QKP_API r1qkp_status r1qkp_solver_set_warm_start(r1qkp_solver *solver, int enabled);

/* Ends a solve with R1QKP_TIME_LIMIT soon after `seconds`, which is 0 or more. Default: INFINITY.
 * The clock is read only in steps that can be slow: the two-phase method, the default method's
 * exact fallback, and each step on a model with several factors or rows. So a quick solve can
 * succeed even with a limit of 0. */
R1QKP_API r1qkp_status r1qkp_solver_set_time_limit(r1qkp_solver *solver, double seconds);

/* Receives an estimate, from 0 to 1, of the work done. Returns 0 to go on, or anything else to end
 * the solve with R1QKP_TIME_LIMIT. It must return normally and must not use the solver. */
typedef int (*r1qkp_progress_callback)(double fraction, void *context);

/* The two-phase method calls `callback` with `context`, on the solving thread, as it starts and
 * then every few milliseconds. The default method never calls it. Default: NULL, for none. */
R1QKP_API r1qkp_status r1qkp_solver_set_progress_callback(r1qkp_solver *solver,
                                                          r1qkp_progress_callback callback,
                                                          void *context);

/* The same kind of callback for every method, and for batches and paths. It is called on the
 * calling thread only, with a fraction that never falls, at least every 100 ms or every pass over
 * the data, whichever is longer. A quick solve need not call it. A cancelled batch keeps the models
 * that are done, and the rest get R1QKP_TIME_LIMIT. Default: NULL, for none. */
R1QKP_API r1qkp_status r1qkp_solver_set_monitor(r1qkp_solver *solver,
                                                r1qkp_progress_callback callback, void *context);

/* Lets each row be missed by up to `most`, from 0 to INFINITY, if the rows cannot all be met. So
 * 1e-9 forgives noise, and INFINITY finds the nearest feasible answer. Default: 0.
 *
 * A row's miss is the distance from a'x to its bounds, in its own units. All the x within their
 * bounds that have the least sum of squared misses have the same misses. If none of those is above
 * `most`, an infeasible problem or model is solved with its row bounds moved by just that much. The
 * status is then R1QKP_RELAXED, with a solution and a result as for R1QKP_OK and a message that
 * names the worst row, or else R1QKP_UNBOUNDED. The answer to a feasible one does not change. */
R1QKP_API r1qkp_status r1qkp_solver_set_row_tolerance(r1qkp_solver *solver, double most);

/* ---- Examining a solution ---------------------------------------------------------------------
 * x has n finite entries and `multiplier` is finite. `aggregate` is the one that came with them,
 * or NaN to have q'x computed. */

/* Measures any proposed solution. R1QKP_OK means only that it was measured: the verdict is
 * result->error. The objective, multiplier and aggregate are filled in too. */
R1QKP_API r1qkp_status r1qkp_check_solution(const r1qkp_problem *problem, const double *x,
                                            double multiplier, double aggregate,
                                            r1qkp_result *result);

/* Writes the g[i] of r1qkp_result to `reduced_costs`, which has room for n numbers and overlaps no
 * input. At an optimum g[i] is the objective's rate of change in the bound that holds x[i], and is
 * 0, up to rounding, between the bounds. `result` is filled as by r1qkp_check_solution. */
R1QKP_API r1qkp_status r1qkp_reduced_costs(const r1qkp_problem *problem, const double *x,
                                           double multiplier, double aggregate,
                                           double *reduced_costs, r1qkp_result *result);

/* ---- Inside the two-phase method --------------------------------------------------------------
 * S. E. Monabbati, arXiv:2001.03766. The method and these two functions need d = 0, finite bounds
 * on x, and b_lower = b_upper = b or no row. Anything else gets R1QKP_UNSUPPORTED. */

/* The paper's three types of piece. With k its index n-bar, in the order of falling cost: */
typedef enum r1qkp_piece {
  R1QKP_PIECE_A = 0, /* linear: every variable is at a bound */
  R1QKP_PIECE_B = 1, /* quadratic: variable k is in the lower half of its range */
  R1QKP_PIECE_C = 2  /* quadratic: variable k - 1 is in the upper half of its range */
} r1qkp_piece;

/* The dual function at one point. Where two pieces meet, `slope` and `piece` are those of the one
 * on the right. */
typedef struct r1qkp_dual_point {
  double value;
  double slope;
  r1qkp_piece piece;
} r1qkp_dual_point;

/* Evaluates, at a finite `multiplier`, the concave function whose maximum is the optimal objective:
 * phi(multiplier) = the least of 1/2 (q'x)^2 - c'x + multiplier (b - a'x) over the bounds on x. */
R1QKP_API r1qkp_status r1qkp_dual_function(const r1qkp_problem *problem, double multiplier,
                                           r1qkp_dual_point *point, r1qkp_result *result);

typedef struct r1qkp_interval {
  double lower, upper;
} r1qkp_interval;

/* Runs phase I alone, under the solver's time limit and callback, whatever its method. `interval`
 * receives two consecutive crossings that enclose a maximizer of phi. An end is infinite if the
 * maximizer lies outside all crossings on that side. */
R1QKP_API r1qkp_status r1qkp_solver_phase_one(r1qkp_solver *solver, const r1qkp_problem *problem,
                                              r1qkp_interval *interval, r1qkp_result *result);

/* ---- About the library ------------------------------------------------------------------------
 * These strings are static: never NULL, and not to be freed. */

/* The version of the library in use, such as "1.0.0". */
R1QKP_API const char *r1qkp_version(void);

/* A status in words, such as "infeasible". */
R1QKP_API const char *r1qkp_status_string(r1qkp_status status);

/* The instruction set chosen for this processor, such as "AVX2" or "NEON". */
R1QKP_API const char *r1qkp_simd_target(void);

#ifdef __cplusplus
}
#endif

#endif /* R1QKP_R1QKP_H */
