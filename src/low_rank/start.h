// Where an iteration can start, other than from nothing.
#pragma once

#include <cstddef>
#include <span>

#include "support/pool.h"

namespace r1qkp::low_rank {

// An empty x is as near to 0 as the bounds allow, and an empty y is 0.
struct Start {
  std::span<const double> x{}, y{};
  // The first proximal weights, over those of a cold start: how far off y may be, in usual prices.
  double smoothing = 1;
};

// Multipliers that are thought to be near the optimum's.
struct Guess {
  Guess(std::size_t m, Pool &pool) : y(m, &pool), radii(m, &pool) {}

  // So the price of variable i is likely to be within Σⱼ radii[j]·|aⱼᵢ| of the true one.
  Vector<double> y, radii;
  // Whether many curved variables are between their bounds there. The dual is then smooth as it is.
  bool has_many_interior = false;
};

}  // namespace r1qkp::low_rank
