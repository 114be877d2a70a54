// What a solve may use, and what it counts.
#pragma once

#include <cstddef>

#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp {

// The work of one solve, over all the smaller models that it states on the way. Tests assert on
// these counts, where a clock would make them unreliable.
struct Statistics {
  std::size_t interior_steps = 0, outer_iterations = 0, newton_steps = 0, pivots = 0;
  std::size_t factorizations = 0, screenings = 0, proof_searches = 0;
  std::size_t variables_visited = 0;  // By the passes over a Matrix. So n of them make one pass.
  // The fallbacks: factors built by rotations, and rank-one problems solved in exact arithmetic.
  std::size_t rotations = 0, exact_solves = 0;
  // Of a path. Its ordinary solves are the first, and those for what pivoting could not find.
  std::size_t corners = 0, refinements = 0, corrections = 0, path_solves = 0;
};

struct Context {
  std::size_t threads;  // 0: one for each processor.
  const Monitor &monitor;
  Pool &pool;
  Statistics &statistics;
};

}  // namespace r1qkp
