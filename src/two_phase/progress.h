// Paces the reports to the monitor.
#pragma once

#include <chrono>

#include "support/monitor.h"

namespace r1qkp::two_phase {

// A step takes nanoseconds or, in exact arithmetic, microseconds. So reports go by the clock.
class Progress {
 public:
  explicit Progress(const Monitor &monitor) : monitor_(monitor) { report(); }

  void set_fraction(double fraction) { fraction_ = fraction; }

  // Call once for each small step of work. Throws Interrupted.
  void step() {
    if (++steps_ % kStepsPerReading == 0 && Clock::now() >= due_) report();
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr unsigned kStepsPerReading = 128;
  static constexpr std::chrono::milliseconds kPeriod{2};

  void report() {
    monitor_.report(fraction_);
    due_ = Clock::now() + kPeriod;
  }

  const Monitor &monitor_;
  double fraction_ = 0;
  unsigned steps_ = 0;
  Clock::time_point due_;
};

}  // namespace r1qkp::two_phase
