// Finds how large each row is beside the others, whatever the variables' units.
//
// It scales rows and variables until the nonzero entries are as alike in magnitude as they can be:
// least squares on their logarithms, after Curtis and Reid (J. Inst. Maths Applics 10, 1972). That
// answer is unique, so a change of units leaves the method's path much the same. Entries that are
// all but zero are left out, since they would sway a mean of logarithms.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

#include "matrix/matrix.h"
#include "support/pool.h"

namespace r1qkp::low_rank {

// log₂|value| to within 0.1, and exactly k more for 2ᵏ·value.
inline double rough_log(double value) {
  return static_cast<double>(std::bit_cast<std::int64_t>(std::abs(value))) * 0x1p-52 - 1023;
}

// Of the objective's second derivative in variable i.
double root_of_curvature(const Matrix &matrix, std::size_t i);

// The log₂ of each stated row's size, judged by the drawn variables, or −∞ if they have no entry in
// it. Two more follow: one for d and all the factors, which share a unit, and one for c.
Vector<double> balance_rows(const Matrix &matrix, std::span<const std::size_t> drawn);

}  // namespace r1qkp::low_rank
