// Times a row's contenders side by side.
//
// Each round draws a batch of new problems, so no solver meets the same data twice, and gives it
// to each contender in turn. A pass over the batch comes first, so all find the caches alike. The
// library's handles are reused, and have solved one problem before the first round. Answers are
// checked after the clock has stopped.
#pragma once

#include <map>
#include <vector>

#include "bench/rows.h"
#include "bench/stopwatch.h"
#include "bench/study.h"

namespace r1qkp::test {

struct Score {
  std::vector<double> seconds;  // For one solve, in each round.
  // The worst over all answers. A rival's x is first moved within its bounds.
  double error = 0;          // By r1qkp_check_solution.
  double objective_gap = 0;  // Relative to the default method's objective.
  double row_violation = 0;  // Relative to the sum of the |a[i] x[i]|.

  [[nodiscard]] double median_seconds() const { return median_of(seconds); }
};

struct Measurement {
  Row row;
  std::map<Contender, Score> scores{};
  double extra_bytes = 0;  // The most that a new handle's first solve allocates, for each variable.
};

// Sets the counters to the median seconds. Throws std::runtime_error at a wrong answer.
Measurement measure(const Row &row, Counters &counters);

}  // namespace r1qkp::test
