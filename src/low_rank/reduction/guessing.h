// Sample, screen, solve and verify: the short way to the optimum of a model with many variables.
//
// A sample gives a guess at the multipliers (sample.h). A screening settles the variables that the
// guess leaves in no doubt (screening.h). The rest are solved in the same way, or by the driver
// once they are few. Then the certificate examines the whole model. If a variable was settled
// wrongly, the guess is mended for another try.
//
// This is Portnoy and Koenker's preprocessing (Statistical Science 12, 1997), as in the rank-one
// method. It only ever saves time: where it reaches no verdict, the caller starts afresh.
#pragma once

#include <optional>

#include "low_rank/scaling/scales.h"
#include "low_rank/start.h"
#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// The verdict for what it has written to `point`, or nothing. A `warm` guess is tried before any
// sample is drawn.
std::optional<Outcome> solve_by_guessing(const Matrix &matrix, const Scales &scales,
                                         std::optional<Guess> warm, Point point,
                                         const Context &context);

}  // namespace r1qkp::low_rank
