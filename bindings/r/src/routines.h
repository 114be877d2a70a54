// What R calls beside the C header's own functions. SWIG wraps these too.
#pragma once

#include <Rinternals.h>

namespace r1qkp::r {

// The handle of a solver that has no native solver yet, as a restored one has none.
SEXP new_handle();

// Gives a solver a native one, if it has none and was not closed. Returns whether it did.
SEXP open_solver(SEXP solver);

void close_solver(SEXP solver);

// ---- Each of the rest returns a reply: see jumps.h. The comments give its output. ----

// A list of x, multiplier, aggregate, other_aggregates, miss and residuals.
SEXP solve(SEXP solver, SEXP problem);

// A reply of `solve` for each of a list of problems.
SEXP solve_all(SEXP solver, SEXP problems);

// Solves `count` variations of a problem. Each of `changes` is a list of a `part`, a `row` and
// `values`: a matrix with a row for each member. Gives the parts of a batch, each with an entry or
// a row for each member.
SEXP solve_batch(SEXP solver, SEXP problem, SEXP changes, SEXP count);

// The reduced costs of a proposal: a list of x, multiplier, and every factor's aggregate.
SEXP check(SEXP problem, SEXP proposal);

// The product of x with each of some factors or rows.
SEXP multiply(SEXP columns, SEXP x);

// A matrix with a column for each factor of a Hessian.
SEXP factorize(SEXP hessian, SEXP tolerance);

// A list of the table, the pages and `endless` of native/path.h. `range` is the first and last t.
SEXP trace(SEXP solver, SEXP problem, SEXP gain, SEXP range);

// A place on a path is a corner, from 0, and a fraction of the way to the next. These give a matrix
// with a column for each, which is NaN if there is no such place. `figure` is "t", "gain" or
// "risk"; or "ratio", for the best Sharpe ratio at each risk-free rate.
SEXP find_places(SEXP path, SEXP figure, SEXP values);
SEXP find_least_place(SEXP path, SEXP function);

// A matrix with a row for each place: its t, gain, objective and risk.
SEXP read_figures(SEXP path, SEXP places);

// Likewise, the first `kept` of the `size` numbers in its x, multipliers and aggregates.
SEXP read_points(SEXP path, SEXP places, SEXP size, SEXP kept);

}  // namespace r1qkp::r
