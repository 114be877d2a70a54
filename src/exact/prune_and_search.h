// Megiddo's prune and search ("Linear programming in linear time when the dimension is fixed",
// J. ACM 31, 1984), applied to the lines on which variables reach their bounds.
//
// Pair each line that is flatter than the median with one that is steeper. Two probes confine the
// optimum to a wedge that is opposite a quarter of the pairs' crossings, and one line of each such
// pair misses the wedge. So a round settles an eighth of the lines or more, and the whole search
// takes O(n) operations, or O(n log n) if every selection meets its worst case.
#pragma once

#include "exact/geometry.h"
#include "exact/smooth_dual.h"
#include "support/pool.h"

namespace r1qkp::exact {

Point find_optimum(SmoothDual &dual, Pool &pool);

}  // namespace r1qkp::exact
