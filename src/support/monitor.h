// The time limit and the progress callback of one solve.
#pragma once

#include <chrono>
#include <limits>

#include "r1qkp/r1qkp.h"

namespace r1qkp {

struct Limits {
  double seconds = std::numeric_limits<double>::infinity();
  r1qkp_progress_callback callback = nullptr;
  void *context = nullptr;
};

// Unwinds a solve to the C boundary, which reports R1QKP_TIME_LIMIT.
struct Interrupted {
  bool by_callback;
};

class Monitor {
 public:
  explicit Monitor(const Limits &limits = {}) : limits_(limits) {
    if (has_deadline()) start_ = Clock::now();
  }

  // Throws Interrupted if the time is up.
  void check_time() const {
    if (has_deadline() && Seconds(Clock::now() - start_).count() >= limits_.seconds) {
      throw Interrupted{false};
    }
  }

  // Throws Interrupted if the time is up or the callback cancels.
  void report(double fraction) const {
    check_time();
    if (limits_.callback != nullptr && limits_.callback(fraction, limits_.context) != 0) {
      throw Interrupted{true};
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  [[nodiscard]] bool has_deadline() const {
    return limits_.seconds < std::numeric_limits<double>::infinity();
  }

  Limits limits_;
  Clock::time_point start_;
};

}  // namespace r1qkp
