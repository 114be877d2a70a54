// The rank-one method: sample, screen, solve and verify. Start reading here.
//
// The dual has only two variables, s and λ. Each variable of the problem is a line in their plane,
// or a strip if it has d > 0, with x at its upper bound on one side and at its lower on the other.
// Most lines pass far from the optimum, so a rough idea of where that is settles most variables.
// This is Portnoy and Koenker's preprocessing for quantile regression (Statistical Science 12,
// 1997).
//
// A *stage* (stage.h) is a problem together with the sums of the variables that are settled
// already. One that is small goes to Newton's method (newton/). A larger one is reduced:
//
//   1. A sample (sampling/) gives a *guess*: a *region* of the plane that very likely has the
//   optimum.
//   2. One pass (screening.h) *settles* each variable whose state is the same throughout the
//   region.
//   3. The others, the *survivors*, form the next stage, which is solved in the same way.
//   4. If their optimum is inside the region, it is the whole stage's. If not, the guess has
//      *missed*, and the next is made with that knowledge.
//
// Where many lines pass through the optimum, no region settles them. So their prices are
// *dithered*: moved by about their own rounding, which parts the lines and is invisible to the
// certificate.
//
// The passes also gather the *evidence*, which is all that the certificate needs to know about x.
// Chance and rounding can make the answer wrong, but never unnoticed, and the work is capped at a
// constant number of passes whatever the data. This method calls no fallback: its caller does.
#pragma once

#include <optional>
#include <span>

#include "rank_one/newton/ray.h"
#include "rank_one/sampling/guess.h"
#include "rank_one/stage.h"
#include "rank_one/tidy.h"
#include "support/context.h"

namespace r1qkp::rank_one {

// An answer that has yet to be certified.
struct Candidate {
  Peak peak;
  // If there is one, the problem seems unbounded, and neither x nor the rest is an answer.
  std::optional<Ray> ray{};
  std::optional<Guess> guess{};            // Its shape, if a sample gave one that did not miss.
  std::optional<Inspection> inspection{};  // Of x. It is there unless the ray is.
  // The variables visited by all the passes and iterations, outside the samples.
  std::size_t effort = 0;
};

// Empty if the problem's arrays are invalid. A `start` is tried before any sample is drawn.
std::optional<Candidate> reduce_and_solve(const Problem &problem, std::span<double> x,
                                          const std::optional<Guess> &start,
                                          const Context &context);

// The same method for a stage of valid variables that the caller has set up.
Dual solve_stage(const Stage &stage, std::span<double> x, const Context &context);

}  // namespace r1qkp::rank_one
