// The iteration of the low-rank method, from a start to a verdict.
#pragma once

#include <span>

#include "low_rank/scaling/scales.h"
#include "low_rank/start.h"
#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// A model that only stands in for the caller's needs no proof, and gives up as soon as it diverges.
enum class Proofs { kWanted, kUnwanted };

// Writes to `point` the optimum, or the proof that there is none. If it is interrupted, it returns
// a verdict that it has proved, and throws only if it has none.
Outcome iterate(const Matrix &matrix, const Scales &scales, const Start &start, Proofs proofs,
                Point point, const Context &context);

// Iterates only until y is good enough for a guess, or until it diverges, and then returns false.
// Either way it writes the last y.
bool estimate_multipliers(const Matrix &matrix, const Scales &scales, const Start &start,
                          std::span<double> y, const Context &context);

}  // namespace r1qkp::low_rank
