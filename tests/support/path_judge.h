// Judges a path in rational arithmetic.
#pragma once

#include <string>

#include "support/path_instance.h"

namespace r1qkp::test {

// Where numbers differ by hundreds of orders of magnitude, a corner that rounding calls for may
// turn out to be needless a few steps later.
enum class Needless { kRefused, kAllowed };

// What is wrong with the corners of a valid path, or "" if nothing is:
//   - each corner is an optimum of the model with the gain as one more row;
//   - each rests on every bound to which its neighbours are held, so the pieces are optimal too;
//   - t starts at t_first and never falls, and no corner could be left out;
//   - nothing would end a piece that is called endless.
// They need not be the whole path.
std::string fault_in_corners(const PathInstance &path, const std::vector<PathCorner> &corners,
                             Needless needless = Needless::kRefused);

// The same, and R1QKP_OK needs the whole path and a result that describes it. Any other status must
// be that of a solve at t_first, with no corner. The text includes the path, if that is small.
std::string find_fault(const PathInstance &path, const PathAnswer &answer,
                       Needless needless = Needless::kRefused);

}  // namespace r1qkp::test
