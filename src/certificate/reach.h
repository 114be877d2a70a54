// Feasibility: whether the range that aᵀx can reach within the bounds meets the row.
#pragma once

#include "model/outcome.h"
#include "model/problem.h"
#include "support/exact.h"

namespace r1qkp {

struct Reach {
  // OK, or R1QKP_INFEASIBLE with the range in its message. Decided exactly.
  Outcome verdict;
  // What must be added to the row's bounds for aᵀx to just reach them; zero if it does already.
  Exact shift;
  // True if the row is reached, or missed only by rounding: the shifted problem's optimum then
  // keeps the accuracy promise for the stated one.
  bool close_enough;
  double nearest = 0;  // If the row is missed: the aᵀx that comes closest.
};

Reach find_reach(const Problem &problem, Pool &pool);

}  // namespace r1qkp
