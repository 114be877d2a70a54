// The nearest point on a simplex, a capped simplex, or a box cut by a sum.
//
// These are the problems with no q whose variables are *alike*: they share one d > 0, one a and one
// pair of bounds, and differ only in c. Then xᵢ = clamp((cᵢ − level)/d), where the *level* is −λa.
// So c is the only array to read, and the task is to find the level at which Σx meets the row.
//
//   1. Newton's method finds it, with a pass over c for each step. It starts from the level of 16
//      of the largest entries, which on a simplex is most often the answer already.
//   2. More variables can only raise the level. So that of the entries read so far is a *floor*,
//      and a long c is first sifted for the few entries above it. The idea is Condat's
//      (Mathematical Programming 158, 2016). Here the floor rises only now and then, so that the
//      sifting is a SIMD loop.
//   3. One more pass writes x, checks c and gathers the certificate's evidence. It trusts nothing
//      that came before.
//
// With up to 16 variables it is quicker to try the level at every kink, which takes no branch. The
// members of a batch can then go in *lockstep*, one to a SIMD lane (solve/lockstep.h).
#pragma once

#include <optional>
#include <span>

#include "kernels/level.h"
#include "model/outcome.h"
#include "model/problem.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::rank_one {

// Nothing unless the variables are alike, and all but c is valid.
std::optional<Alike> find_alike(const Problem &problem);

// Writes x, and returns the certificate's verdict. A failure is not for the caller's eyes. It only
// means that another method must take over, as when a few steps do not find the level.
Outcome project(const Problem &problem, const Alike &alike, std::span<double> x,
                const Monitor &monitor, Pool &pool);

// The last step of that, which also tidies x.
Outcome verdict_on(const Projection &projection, const Problem &problem, std::span<double> x,
                   Pool &pool);

}  // namespace r1qkp::rank_one
