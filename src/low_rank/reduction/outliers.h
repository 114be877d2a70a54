// The variables that no sample could stand for.
#pragma once

#include <cstddef>
#include <span>

#include "matrix/matrix.h"
#include "support/pool.h"

namespace r1qkp::low_rank {

// In rising order: those that can move far further than the drawn ones, such as slacks, and those
// in a row that has few entries. A kind that is common is left to the sample.
Vector<std::size_t> find_outliers(const Matrix &matrix, std::span<const std::size_t> drawn);

}  // namespace r1qkp::low_rank
