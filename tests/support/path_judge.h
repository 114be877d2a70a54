// Judges a path in rational arithmetic.
#pragma once

#include <string>

#include "support/path_instance.h"

namespace r1qkp::test {

// What is wrong with the corners of a valid path, or "" if nothing is:
//   - each corner is an optimum of the model with the gain as one more row;
//   - each rests on every bound to which its neighbours are held, so the pieces are optimal too;
//   - t starts at t_first and never falls, and no corner could be left out;
//   - nothing would end a piece that is called endless.
// They need not be the whole path.
std::string fault_in_corners(const PathInstance &path, const std::vector<PathCorner> &corners);

// The same, and R1QKP_OK needs the whole path and a result that describes it. Any other status must
// be that of a solve at t_first, with no corner. The text includes the path, if that is small.
std::string find_fault(const PathInstance &path, const PathAnswer &answer);

}  // namespace r1qkp::test
