// The method for models with several factors or rows. Read model/model.h first.
//
// However many variables a model has, its dual has only one unknown for each row, factors included.
// Given those multipliers y, each variable has a price, and follows it to a bound or to where its
// own curvature stops it. So the work is to find the y at which the rows hold, and each step
// towards it costs a pass over the variables and one small dense factorization. From the bottom up:
//
//   scaling/        finds the model's natural sizes, so that its units do not matter.
//   newton/         takes Newton *steps*, with an exact line search, on a smoothed dual.
//   rounds.h        solves one such subproblem in each *round*, with less and less smoothing.
//   tidy.h          sets what is only noise to exactly 0, or on its bound.
//   ascent.h        plays rounds until the certificate accepts, or x or y runs away.
//   proof_search.h  then finds the proof of infeasibility or unboundedness.
//   reduction/      shortens all that for a large model. A *guess* at y, from a sample or from the
//                   solver's history, leaves only a few variables in doubt.
//
// Only the certificate and the checks of the proofs decide the status. Every loop has a limit, so
// the method always ends, at worst with R1QKP_NUMERICAL_ERROR.
#pragma once

#include "low_rank/history.h"
#include "model/model.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// The model has passed validation. `point` receives the optimum, or the proof that there is none.
// An optimum is added to `history`, from which the solve starts if it `is_warm`.
Outcome solve(const Model &model, Point point, History &history, bool is_warm,
              const Context &context);

// The same without a history or a sample: rounds on the whole model, from y = 0.
Outcome solve_directly(const Model &model, Point point, const Context &context);

}  // namespace r1qkp::low_rank
