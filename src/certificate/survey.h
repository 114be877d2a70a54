// What one pass tells of a model before any method starts on it.
#pragma once

#include <span>

#include "matrix/matrix.h"
#include "model/outcome.h"

namespace r1qkp {

// OK, or R1QKP_INVALID_ARGUMENT for a model that is not small in any direction or has an invalid
// entry, or R1QKP_INFEASIBLE if some row cannot be met even on its own. The proof is then in y.
Outcome survey(const Matrix &matrix, std::span<double> y);

}  // namespace r1qkp
