// A start for the proximal method, from Mehrotra's interior-point method (SIAM J. Optim. 2, 1992).
//
// Where many rows have kinks of their own, as thousands of small linear knapsacks do, the one
// length of a Newton step suits few of them, and hundreds of steps are needed. A barrier smooths
// all the kinks at once. Each bound gets a multiplier z > 0, and the products of z and the bound's
// distance g are led together towards 0. A row with room between its bounds has a slack, which is
// one more such variable. With r the price c + Aᵀy, a step that aims those products at τ solves
//
//     Δx = w·(r − dx + τ/g_lower − τ/g_upper + AᵀΔy)
//    1/w = d + z_lower/g_lower + z_upper/g_upper
//
// together with the rows, which is the Newton system of a subproblem with other weights. It does so
// twice: a predictor finds how low τ can be, and a corrector goes there. Unlike Mehrotra's, the
// step does not end at the first bound in its way. It goes further, and holds back only the few
// variables that would cross one.
//
// The point is only a start. It lies on no bound, and nothing is concluded from it.
#pragma once

#include <span>

#include "linear_system/newton_system.h"
#include "low_rank/scaling/scales.h"
#include "matrix/matrix.h"
#include "support/context.h"

namespace r1qkp::low_rank {

bool has_many_blocks(const Matrix &matrix);
bool needs_interior_start(const Matrix &matrix);

// Writes a point whose x is padded, and returns whether it is worth starting from. Leaves the
// system with no weights.
bool find_interior_start(const Matrix &matrix, const Scales &scales, std::span<const double> units,
                         NewtonSystem &system, Point point, const Context &context);

}  // namespace r1qkp::low_rank
