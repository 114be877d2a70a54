// What a solver remembers of the models that it has solved, for a warm start.
//
// The next y is guessed to be the last one. The radii follow how far off recent guesses were.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "low_rank/scaling/scales.h"
#include "low_rank/start.h"
#include "support/pool.h"

namespace r1qkp::low_rank {

class History {
 public:
  // Nothing if the last model had another shape, or multipliers that make no sense for this one.
  [[nodiscard]] std::optional<Guess> guess(const Scales &scales, Pool &pool) const;

  void record(std::span<const double> y);

  // Keeps the memory.
  void forget() { rows_.clear(); }

 private:
  struct Trace {
    double y, miss;
  };

  std::vector<Trace> rows_;
};

}  // namespace r1qkp::low_rank
