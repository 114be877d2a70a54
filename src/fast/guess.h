// A region that very likely holds the optimum.
#pragma once

#include <span>

#include "fast/stage.h"
#include "kernels/region.h"
#include "problem/problem.h"

namespace r1qkp::fast {

struct Guess {
  Region region;
  // Whether so many variables are between their bounds that a second pass to fill them in costs
  // less than copying them out.
  bool many_interior = false;
  double survival = 0;  // The share of the variables that a screening is expected to leave.
};

// The smallest parallelogram with upright sides, near enough, around `center` and `corners`.
Region enclose(Dual center, std::span<const Peak> corners);

// The region with a border that covers rounding. Screening uses twice the border that the test of
// its result does, so that no settled variable is even slightly wrong.
Region with_border(const Region &region, double borders);

// `peak` is measured from the region's center.
bool contains(const Region &region, const Peak &peak);

// A region of the same shape but smaller, around `center`.
Guess shrunk(const Guess &guess, Dual center, double factor);

}  // namespace r1qkp::fast
