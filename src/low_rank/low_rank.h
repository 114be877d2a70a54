// The method for models with several factors or rows. Read model/model.h first.
//
// However many variables a model has, its dual has only one unknown for each row, factors included.
// Given those multipliers y, each variable has a price, and follows it to a bound or to where its
// own curvature stops it. So the work is to find the y at which the rows hold, and each step
// towards it costs a pass over the variables and one small dense factorization. From the top down:
//
//   low_rank.cc       makes the model smaller where it can, by the classes in reduction/.
//   active_set/       is tried first on a model with few variables, and pivots to its optimum.
//   driver.cc         is the iteration: start, step, certify, look for a proof, stop.
//   proximal.h        is one outer iteration, which solves a smoothed model.
//   subproblem.h      does that by Newton steps, with an exact line search.
//   interior_start.h  gives a model with many rows a start near its optimum.
//   incumbent.h       certifies tidy copies of the iterates (tidy.h), and keeps the best.
//   proofs/           looks for a conflict or a ray, once the iterates diverge.
//   scaling/          finds the model's natural sizes, so that its units do not matter.
//   tuning.h          holds every number that was chosen by measurement.
//
// Only the certificate and the checks of the proofs decide the status. Every loop has a limit, so
// the method always ends, at worst with R1QKP_NUMERICAL_ERROR.
#pragma once

#include <span>

#include "low_rank/history.h"
#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// A solver's history, to which an optimum is added, and from which the solve starts if it is warm.
struct Memory {
  History *history = nullptr;
  bool is_warm = false;
};

// The model has passed validation. `point` receives the optimum, or the proof that there is none.
// Throws Interrupted only if it has proved nothing.
Outcome solve(const Matrix &matrix, Point point, Memory memory, const Context &context);

// Writes an x within its bounds that has the least sum of the rows' squared misses, and a y of the
// stated rows that is in proportion to those. It starts from the x `from`, unless that is empty.
Outcome minimize_misses(const Model &model, std::span<const double> from, Point point,
                        const Context &context);

}  // namespace r1qkp::low_rank
