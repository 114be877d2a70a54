// The types that the kernels of Newton's method take and give.
#pragma once

#include <cstddef>

#include "kernels/sums.h"
#include "model/problem.h"

namespace r1qkp {

// A smaller d is raised to this, which makes the dual smooth. Even at kFarBound it adds too little
// to a price for the certificate to see, unless that price is itself minute.
inline constexpr double kThinCurvature = 0x1p-640;

// Raising d moves a price by kThinCurvature·x, and so can leave a multiplier that should be 0 at
// some small multiple of that. A multiplier below this is taken for such a trace.
inline constexpr double kLeastMultiplier = 0x1p190 * kThinCurvature;

// Dithering needs multipliers to be proportional to, and takes one of 0 to be this large.
// What it leaves in a multiplier or in an x is then far smaller than this, and is taken for 0.
inline constexpr double kLeastDitherScale = 0x1p86 * kLeastMultiplier;

// Stands for an infinite bound. It is far beyond any sum of finite bounds' terms in practice, and
// small enough that no product in an iteration overflows.
inline constexpr double kFarBound = 0x1p160;
// An x beyond this is on its way to or from such a bound.
inline constexpr double kVast = 0x1p-20 * kFarBound;

// The variables at one point of the dual, where x = clamp(z) and z = wr, with w = 1/d.
// The arrays are padded, and infinite bounds are ±kFarBound.
struct Iterate {
  std::size_t size;
  double *z, *w, *q, *a, *lower, *upper;
};

struct Tally {
  Totals totals, magnitudes;
  Curvature curvature;
  double largest = 0;  // Of the |x|.
};

// The move along·axis + (0, across). It changes the r of a line parallel to the axis by exactly
// across·a, which may be far below the rounding of the first term.
struct Direction {
  Dual axis;
  double along = 0, across = 0;

  [[nodiscard]] Dual move() const { return {along * axis.s, along * axis.lambda + across}; }
};

// With e the change of r along an axis: Σwe² and Σwea over the variables between their bounds.
struct AxisCurvature {
  double ee = 0, ea = 0;
};

// At step t in a direction, variable i has taken min(height, slope·max(t − start, 0)) off the
// dual's slope. The arrays are padded with ramps that never start.
struct Ramps {
  std::size_t size;
  double *start, *slope, *height;
};

// What some ramps have taken off by a step, and the rate at which they go on.
struct Drop {
  double amount = 0, rate = 0;
};

// The step anchor + offset, in two parts because a ramp can be narrower than the rounding of its
// start.
struct Step {
  double anchor = 0, offset = 0;
};

}  // namespace r1qkp
