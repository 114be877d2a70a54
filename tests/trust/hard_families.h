// Valid problems whose numbers are chosen to defeat floating-point arithmetic. All but the last
// family include problems that the two-phase method takes.
#pragma once

#include <cstddef>

#include "support/families.h"

namespace r1qkp::test {

Instance negative_zeros(Random &random, std::size_t n);
Instance wide(Random &random, std::size_t n);  // Every entry from 1e-12 to 1e12.
Instance subnormal(Random &random, std::size_t n);
Instance vast_bounds(Random &random, std::size_t n);  // Finite, but just under 1e20.
Instance nearly_flat(Random &random, std::size_t n);  // d or q near zero.
Instance cancelling(Random &random, std::size_t n);  // qᵀx and aᵀx far smaller than their terms.
Instance barely_feasible(Random &random, std::size_t n);  // Or barely not.
Instance barely_bounded(Random &random, std::size_t n);   // Or barely not.

}  // namespace r1qkp::test
