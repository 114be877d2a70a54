// Phase II (the paper's Algorithm 2): the exact maximizer of φ between two crossings.
//
// The paper searches φ's values by golden section. But while the order is fixed, qᵀx moves one way
// only, through lines whose slopes share a sign. So a bisection of the sums finds the piece on
// which φ′ changes sign, and there φ′ is linear. The same holds outside all crossings.
#pragma once

#include "two_phase/multiplier.h"
#include "two_phase/sweep.h"

namespace r1qkp::two_phase {

// `sweep` has arrived, and φ is not level all the way to sweep.ahead(). Takes O(log n).
Multiplier find_maximizer(const Sweep &sweep);

}  // namespace r1qkp::two_phase
