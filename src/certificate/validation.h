// The rules for a model's numbers.
#pragma once

#include <cmath>
#include <cstddef>

#include "model/model.h"
#include "model/outcome.h"
#include "model/problem.h"

namespace r1qkp {

// OK, or R1QKP_INVALID_ARGUMENT naming an invalid entry of the arrays. In a rank-one model, that is
// the first.
Outcome validate_arrays(const Model &model);
Outcome validate_arrays(const Problem &problem);

inline bool is_valid_coefficient(double value) { return std::abs(value) <= kLargestCoefficient; }

// `cure` ends the message for one that is too large.
Outcome validate_coefficient(const Entry &entry, const char *cure = "");

inline bool are_valid_bounds(double lower, double upper) {
  return lower <= upper && lower < kInfiniteBound && upper > -kInfiniteBound;
}

// Says what is wrong with the bounds of model.rows[j], as the caller stated them.
Outcome validate_row_bounds(const Model &model, std::size_t j, double b_lower, double b_upper);
// The same for a sparse row's, which are entries of arrays.
Outcome validate_row_bounds(const Entry &b_lower, const Entry &b_upper);

}  // namespace r1qkp
