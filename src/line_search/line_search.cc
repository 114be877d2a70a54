#include "line_search/line_search.h"

#include <algorithm>
#include <optional>

#include "kernels/kernels.h"
#include "support/scramble.h"

namespace r1qkp {
namespace {

constexpr std::size_t kFewRamps = 16;
constexpr std::size_t kManyRamps = 48;
// A search that is cut short still rises, so this limit costs only another iteration.
constexpr int kMostRounds = 64;

class Search {
 public:
  Search(const Ramps &ramps, double rise, double rate, double *scratch)
      : ramps_(ramps), scratch_(scratch), rise_(rise), rate_(rate), low_{0, rise} {
    if (rate > 0) high_.t = rise / rate;
  }

  // Brackets the root ever closer, until few ramps start inside the bracket.
  double find_anchor() {
    for (int round = 0; round < kMostRounds && ramps_.size > kFewRamps; ++round) {
      const std::optional<double> pivot = pick_start();
      if (pivot) close_in_from(*pivot);
      narrow();
      if (!pivot) break;
    }
    if (ramps_.size > kFewRamps) return low_.t;
    return kernels_.last_rising_start(ramps_, origin_, rise_, rate_);
  }

  // No ramp starts between the anchor and the root, so the slope is convex there, and Newton's
  // method reaches its root from the left.
  [[nodiscard]] Step finish(double anchor) const {
    const double rise = rise_ - rate_ * (anchor - origin_);
    Step step{anchor, 0};
    double last_rate = kInfinity;
    for (int round = 0; round < kMostRounds; ++round) {
      const Drop drop = kernels_.drop_beyond(ramps_, step);
      const double left = rise - rate_ * step.offset - drop.amount;
      const double rate = rate_ + drop.rate;
      if (!(left > 0 && rate > 0 && rate < last_rate)) break;
      step.offset += left / rate;
      last_rate = rate;
    }
    return step;
  }

 private:
  struct Sample {
    double t, slope;
  };

  std::optional<double> pick_start() {
    auto i = static_cast<std::size_t>(scramble(++picks_) * static_cast<double>(ramps_.size));
    for (std::size_t tried = 0; tried < ramps_.size; ++tried) {
      const double start = ramps_.start[i];
      if (low_.t < start && start < high_.t) return start;
      if (++i == ramps_.size) i = 0;
    }
    return std::nullopt;
  }

  void probe(double t) {
    const double slope = rise_ - rate_ * (t - origin_) - kernels_.drop_at(ramps_, t);
    (slope > 0 ? low_ : high_) = {t, slope};
  }

  // A probe costs far less than narrowing, and many ramps add up to a nearly straight line. So
  // follow the pivot with secant steps, each a little too long, in order to straddle the root.
  void close_in_from(double pivot) {
    const Sample first = low_;
    probe(pivot);
    if (ramps_.size < kManyRamps) return;
    const double close_enough = (first.slope - (high_.slope <= 0 ? high_ : low_).slope) / 8;
    for (int tries = 0; tries < 3 && !(low_.slope - high_.slope < close_enough); ++tries) {
      const Sample other = high_.slope <= 0 ? high_ : first;
      const double root = low_.t + low_.slope * (other.t - low_.t) / (low_.slope - other.slope);
      const double nearer = root - low_.t < high_.t - root ? low_.t : high_.t;
      const double t = root + 0.3 * (root - nearer);
      if (!(low_.t < t && t < high_.t)) return;
      probe(t);
    }
  }

  void narrow() {
    Ramps kept{0, scratch_, ramps_.slope, ramps_.height};
    const Drop drop = kernels_.narrow(ramps_, low_.t, high_.t, kept);
    ramps_ = kept;
    rise_ -= rate_ * (low_.t - origin_) + drop.amount;
    rate_ += drop.rate;
    origin_ = low_.t;
  }

  const Kernels &kernels_ = kernels();
  Ramps ramps_;
  double *scratch_;
  // But for `ramps_`, the slope within the bracket is rise_ − rate_·(t − origin_).
  double rise_, rate_, origin_ = 0;
  Sample low_;
  Sample high_{kInfinity, std::numeric_limits<double>::quiet_NaN()};  // NaN until probed.
  std::uint64_t picks_ = 0;
};

}  // namespace

Step search_line(const Ramps &ramps, double rise, double rate, double *scratch) {
  // Aiming a hair short keeps rounding from carrying the step past a ramp that should end it.
  Search search(ramps, rise * (1 - 0x1p-50), rate, scratch);
  return search.finish(search.find_anchor());
}

}  // namespace r1qkp
