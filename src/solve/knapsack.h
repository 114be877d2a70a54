// Solves a problem with one factor and one row: floating point for speed, the certificate for
// truth, and exact arithmetic for whatever the certificate refuses.
//
// A projection (rank_one/projection.h) or a small separable problem tries a short cut. Otherwise
// the rank-one method (rank_one/reduction.h) gives a candidate, which is an optimum, a row out of
// reach, or a ray of descent. An optimum is tidied and certified, and exact arithmetic confirms
// either of the others. Whatever fails goes to the exact method (exact/solve.h), with the candidate
// as its hint.
#pragma once

#include <optional>
#include <span>

#include "model/outcome.h"
#include "model/problem.h"
#include "rank_one/sampling/guess.h"
#include "support/context.h"

namespace r1qkp {

// What a solver remembers for a warm start.
struct KnapsackStart {
  std::optional<Dual> optimum;
  rank_one::Guess guess;  // The last that a sample gave.
};

// Validates the arrays as it reads them, and updates `last` if it succeeds. If the problem is
// unbounded, x holds a ray of descent.
Outcome solve_knapsack(const Problem &problem, std::span<double> x, KnapsackStart &last,
                       bool is_warm, const Context &context);

}  // namespace r1qkp
