// The types that the kernels of the interior-point method take and give.
#pragma once

#include <algorithm>
#include <cstddef>

namespace r1qkp {

// Variables strictly within their bounds. The arrays are padded.
struct InteriorPoint {
  double *x;
  double *z_lower, *z_upper;  // The multipliers of the bounds: positive, or 0 for an infinite one.
  double *price;              // c + Aᵀy
  double *weight;             // In the Newton system.
  double *predicted;          // The predictor's Δx.
  double *work;               // Where x would go if its price stayed; then the change of its price.
  const double *unit;         // Whose square scales the proximal weight.

  [[nodiscard]] InteriorPoint from(std::size_t i) const {
    return {x + i,      z_lower + i,   z_upper + i, price + i,
            weight + i, predicted + i, work + i,    unit + i};
  }
};

// What a step aims at for each product of a bound's distance and its multiplier. The predictor aims
// at 0. The corrector aims at `target`, less the second-order term that the predictor left.
struct Centering {
  bool is_corrector = false;
  double target = 0;
};

struct StepLengths {
  double primal, dual;
};

// A step that may be too long for some variables. Each of those stops where it still has the share
// `kept` of a distance or a multiplier.
struct Stride {
  StepLengths t;
  double kept;
};

// How far a step can go, and what it does to the sum of those products.
struct StepRoom {
  StepLengths inverse{0, 0};  // Of the longest steps that keep all the factors positive.
  double gap = 0, by_primal = 0, by_dual = 0, by_both = 0;

  // `share` of the way to the nearest bound, but no more than the whole step.
  [[nodiscard]] StepLengths lengths(double share) const {
    return {share / std::max(inverse.primal, share), share / std::max(inverse.dual, share)};
  }
  [[nodiscard]] double gap_after(StepLengths t) const {
    return gap + t.primal * by_primal + t.dual * (by_dual + t.primal * by_both);
  }
  friend StepRoom operator+(const StepRoom &x, const StepRoom &y) {
    return {
        {std::max(x.inverse.primal, y.inverse.primal), std::max(x.inverse.dual, y.inverse.dual)},
        x.gap + y.gap,
        x.by_primal + y.by_primal,
        x.by_dual + y.by_dual,
        x.by_both + y.by_both};
  }
};

}  // namespace r1qkp
