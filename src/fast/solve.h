// The default method.
#pragma once

#include <span>

#include "problem/outcome.h"
#include "problem/problem.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::fast {

struct Settings {
  std::size_t threads = 1;  // 0: one for each processor.
  bool warm_start = false;
};

struct Start {};

Outcome solve(const Problem &problem, std::span<double> x, const Settings &settings, Start &last,
              const Monitor &monitor, Pool &pool);

}  // namespace r1qkp::fast
