// Finishes a direction of which only x, y and t are known, and clears one of noise.
#pragma once

#include <cmath>

#include "path/corner.h"

namespace r1qkp::path {

// A sum, or 0 if it is within a share of its terms.
inline double unless_noise(double sum, double terms, double share = kAcceptedError) {
  return std::abs(sum) <= share * terms ? 0 : sum;
}

// From the moves of x and the rates of y and t, finds the rates of the reduced costs and the moves
// of the rows. What is within the certificate's tolerance of 0 is 0. Returns whether the direction
// leaves the corner optimal.
bool complete(Direction &direction, const Corner &corner, const Places &places);

// Where many directions would do, rounding picks among them, and can leave a faint entry where 0
// would do as well. That entry would end, at some huge t, a piece that has no end.
//
// So if the entry of `place` is faint, this sets it to 0 with all that are about as faint, provided
// the direction is still right then. Returns whether it did.
bool drop_faint_entries(std::size_t place, Direction &direction, const Corner &corner,
                        const Places &places);

}  // namespace r1qkp::path
