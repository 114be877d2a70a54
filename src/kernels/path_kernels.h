// The SIMD loops that trace a path, and the types that they take and give. path/places.h explains
// the words. Every size is padded.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "model/problem.h"

namespace r1qkp {

// The bounds of some places, with true infinities.
struct Box {
  std::size_t first, size;
  const double *lower, *upper;
};

// A value and a force for each place, or the changes of both along a piece.
struct Pairs {
  double *values, *forces;

  [[nodiscard]] Pairs from(std::size_t first) const { return {values + first, forces + first}; }
};

// How a *group* of places stand, with a bit for each. One that is fixed rests on both its bounds,
// and is held.
inline constexpr std::size_t kGroupSize = 64;
struct Stance {
  std::uint64_t on_lower, on_upper, held;

  [[nodiscard]] std::uint64_t resting() const { return on_lower | on_upper; }
  [[nodiscard]] std::uint64_t undecided() const { return resting() & ~held; }

  bool operator==(const Stance &) const = default;
};

// The first place to end a piece, and how far along that is.
struct Obstacle {
  double distance = kInfinity;
  std::size_t place = 0;
};

// A value lands on a bound or on 0 from within `landing` times the terms that gave it, and from
// within `sweep` in its units.
struct Advance {
  double length, landing, sweep;
};

// A block of variables, in one round of refinement.
struct Refinement {
  std::size_t size;
  const double *d, *weights, *units;
  const double *loads;          // The rates if nothing moved.
  const double *moves, *rates;  // So far.
  const double *prices, *terms;  // This round's change of Σⱼ yⱼaⱼᵢ, and the new Σⱼ |yⱼaⱼᵢ|.
  double free_noise, pinned_noise;  // A rate within this share of its terms becomes 0.
};

// Sizes of moves, in their variables' units.
struct Fit {
  double largest = 0, least = kInfinity;  // Of those that are not 0.
  double pending = 0;  // The largest that the free variables' rates still ask for.

  friend Fit operator+(Fit x, Fit y) {
    return {std::max(x.largest, y.largest), std::min(x.least, y.least),
            std::max(x.pending, y.pending)};
  }
};

struct PathKernels {
  void (*find_stances)(const Box &, Pairs at, const double *terms, double noise, Stance *);
  // Replaces `nearest` by any that is nearer.
  void (*find_obstacle)(const Box &, Pairs at, Pairs along, Obstacle &nearest);
  double (*advance)(const Box &, const double *from, const double *moves, Advance,
                    const double *units, double *to);
  void (*yield_to_rates)(const Refinement &, double *moves);
  Fit (*follow_prices)(const Refinement &, Pairs along);
};

}  // namespace r1qkp
