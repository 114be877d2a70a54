// What a solver counted in its last solve, for a test that links the library's objects.
#pragma once

#include "api/handle.h"
#include "support/context.h"
#include "support/solver.h"

namespace r1qkp::test {

inline const Statistics &counts_of(const Solver &solver) {
  return solver.get()->workspaces.own.statistics;
}

// A context of its own, on one thread and with no limits, for a part of a method.
struct Alone {
  Pool pool;
  Monitor monitor;
  Statistics statistics;
  Context context{1, monitor, pool, statistics};
};

}  // namespace r1qkp::test
