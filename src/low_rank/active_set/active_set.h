// The direct method for a model with few variables, or with a dense Hessian of modest size.
//
// The Hessian H = diag(d) + QᵀQ is formed, and bordered by the rows. With the variables held and
// the rows free, that is the tableau [−H, Aᵀ; A, 0] of tableau.h. Only the variables that leave
// their bounds are ever swept, so a long-only portfolio never pays for a whole factorization.
#pragma once

#include <optional>

#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

bool suits_active_set(const Model &model);

// The certified optimum, which it has written to `point`, or nothing.
std::optional<Outcome> solve_by_active_set(const Matrix &matrix, Point point,
                                           const Context &context);

}  // namespace r1qkp::low_rank
