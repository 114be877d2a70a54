// Finds multipliers that are too small for Newton's method to tell from 0.
//
// Weights that decay, such as a discount of 0.99ᵗ, run through the whole range of the doubles. If
// the row needs variables from far down such a tail, then λ is as small as their prices, say
// 1e-200, and the first solve reports it as 0. That solve is right about every variable of ordinary
// size. So those are frozen, and the faint ones are solved again, with the objective in a far
// smaller unit.
#pragma once

#include <optional>
#include <span>

#include "model/problem.h"
#include "rank_one/tidy.h"
#include "support/context.h"

namespace r1qkp::rank_one {

// Improves x, the answer at `dual`, and returns the new multipliers. Nothing, and no change, unless
// faint variables disagree with their prices, and by enough to matter to a sum.
std::optional<Dual> magnify(const Problem &problem, std::span<double> x, Dual dual,
                            const Inspection &inspection, const Context &context);

}  // namespace r1qkp::rank_one
