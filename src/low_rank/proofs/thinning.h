// Leaves out of a conflict the rows whose weight can simply be 0.
//
// Taking a row out changes the combined entry of its own variables alone. So one reading of each
// row's entries tells whether the rest still conflict, and the whole takes about a pass.
#pragma once

#include <optional>
#include <span>

#include "matrix/matrix.h"

namespace r1qkp::low_rank {

// The weights are a conflict by more than `margin`, and stay one. Returns the miss that they now
// prove, or nothing if they have not changed.
std::optional<double> thin_conflict(const Matrix &matrix, std::span<double> weights, double margin);

}  // namespace r1qkp::low_rank
