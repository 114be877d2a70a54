// Notices when the iterates have no limit. The multipliers have none if the model is infeasible,
// and the variables have none if it is unbounded.
#pragma once

#include <utility>

#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

// Watches the size of x or of y.
class Divergence {
 public:
  // Returns true when it first sees the signs, and never again.
  bool begins(double size, double move) {
    growths_ = move > 2 * last_move_ && move > size / 4 ? growths_ + 1 : 0;
    last_move_ = move;
    const bool is_seen =
        growths_ >= tuning::kGrowthsOfDivergence || !(size < tuning::kDivergedSize);
    return is_seen && !std::exchange(has_begun_, true);
  }

  [[nodiscard]] bool has_begun() const { return has_begun_; }

 private:
  double last_move_ = 0;
  int growths_ = 0;
  bool has_begun_ = false;
};

}  // namespace r1qkp::low_rank
