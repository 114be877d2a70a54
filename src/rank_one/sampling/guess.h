// A guess: a region of the (s, λ) plane that very likely holds the optimum, and its geometry.
//
// The region is a trapezoid with two upright sides. Where many lines are parallel, its other two
// edges can follow them, and so cut few. If the row is near the end of its reach, the region is
// *open* above or below: λ can go on for ever there.
#pragma once

#include "kernels/region.h"
#include "model/problem.h"
#include "rank_one/stage.h"

namespace r1qkp::rank_one {

// Stands for "without limit" in a region, and still gives 0 when multiplied by 0.
inline constexpr double kEndless = 0x1p400;

struct Guess {
  Region region{};
  // Whether so many variables are between their bounds that a second pass to fill them in costs
  // less than copying them out.
  bool many_interior = false;
  double survival = 0;  // The share of the variables that a screening is expected to leave.

  // Whether a screening would leave too many to be worth their copy.
  [[nodiscard]] bool is_futile() const { return survival > 0.9; }
};

// The two ends of the likely range of λ, at one s.
struct Slice {
  Peak first, second;
};

// The trapezoid with sides `left` and `right`, stretched if need be to take in `middle`.
Region enclose(Dual center, const Slice &left, const Slice &middle, const Slice &right);

// The region with a border that covers rounding. Screening uses twice the border that the test of
// its result does, so that no settled variable is even slightly wrong.
Region with_border(const Region &region, double borders);

// The region, grown to hold `point` with room to spare. `point` is measured from the center.
Region stretched(const Region &region, Dual point);

// 1 or −1 if λ can rise or fall for ever within the region, else 0.
int open_side(const Region &region);

// `peak` is measured from the region's center.
bool contains(const Region &region, const Peak &peak);

// A shape for later guesses, with the region's width and slant. Its height is set by the edge
// nearer to `point`, because the other may lie beyond a wide gap between the lines.
Guess made_symmetric(Guess guess, Dual point);

// The same shape around `center`, and `factor` times as large.
Guess rescaled(Guess guess, Dual center, double factor);

}  // namespace r1qkp::rank_one
