// The default method: floating point for speed, the certificate for truth, and exact arithmetic
// for whatever the certificate refuses.
#pragma once

#include <optional>
#include <span>

#include "fast/guess.h"
#include "problem/outcome.h"
#include "problem/problem.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::fast {

struct Settings {
  std::size_t threads = 1;  // 0: one for each processor.
  bool warm_start = false;
};

// What a solver remembers for a warm start.
struct Start {
  static constexpr double kLeastSize = 0x1p-5;

  std::optional<Dual> optimum;
  Guess guess;               // The last that a sample gave.
  double size = kLeastSize;  // Of the next region to try, relative to that one.
};

// Validates the arrays as it reads them, and updates `last` if it succeeds.
Outcome solve(const Problem &problem, std::span<double> x, const Settings &settings, Start &last,
              const Monitor &monitor, Pool &pool);

}  // namespace r1qkp::fast
