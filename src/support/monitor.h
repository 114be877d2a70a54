// The time limit and the callbacks that watch a solve and can cancel it.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <limits>
#include <thread>

#include "r1qkp/r1qkp.h"

namespace r1qkp {

struct Callback {
  r1qkp_progress_callback function = nullptr;
  void *context = nullptr;

  [[nodiscard]] bool cancels(double fraction) const {
    return function != nullptr && function(fraction, context) != 0;
  }
};

struct Limits {
  double seconds = std::numeric_limits<double>::infinity();
  Callback progress{};  // For the two-phase method alone.
  Callback monitor{};
};

// Unwinds a solve to the C boundary, which reports R1QKP_TIME_LIMIT.
struct Interrupted {
  const char *why;
  double least_error = std::numeric_limits<double>::infinity();  // Of any point measured by then.
};

inline constexpr Interrupted kCancelled{"cancelled by the monitor"};

// The caller's monitor over one call, which solves `count` models on any number of threads. Only
// the thread that made the call runs the callback. The others learn from it of a cancellation.
class Watch {
 public:
  // Between calls. It leaves most of the promised 100 ms for the step that follows a poll.
  static constexpr std::chrono::milliseconds kPeriod{10};

  explicit Watch(Callback callback, std::size_t count = 1,
                 std::chrono::milliseconds period = kPeriod)
      : callback_(callback), count_(count), period_(period) {
    if (is_set()) owner_ = std::this_thread::get_id();
  }

  // Whether to go on. `fraction` is of this thread's present model.
  [[nodiscard]] bool allows(double fraction = 0) noexcept { return !is_set() || ask(fraction); }

  void count_done() {
    if (is_set()) ++done_;
  }

  // Keeps the callback informed until the other threads have done their models.
  void await_the_rest() noexcept;

 private:
  [[nodiscard]] bool is_set() const { return callback_.function != nullptr; }
  bool ask(double fraction) noexcept;

  Callback callback_;
  std::size_t count_;
  std::chrono::milliseconds period_;
  std::thread::id owner_;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> is_cancelled_ = false;
  double fraction_ = 0;
  std::chrono::steady_clock::time_point due_;
};

// What one solve asks whether it may go on. Each of its polls throws Interrupted if not.
class Monitor {
 public:
  Monitor() = default;
  Monitor(const Limits &limits, Watch &watch)
      : seconds_(limits.seconds), progress_(limits.progress), watch_(&watch) {
    if (has_deadline()) start_ = Clock::now();
  }

  // In a step that can be slow. `fraction` is the share of the work that is done, if that is known.
  void poll(double fraction = 0) const {
    if (has_deadline() && Seconds(Clock::now() - start_).count() >= seconds_) {
      throw Interrupted{"the time limit has passed"};
    }
    poll_watch(fraction);
  }

  // Between the passes of a method that is always quick, and so ignores the time limit.
  void poll_watch(double fraction = 0) const {
    if (watch_ != nullptr && !watch_->allows(fraction)) throw Interrupted{kCancelled.why};
  }

  // In the two-phase method.
  void report(double fraction) const {
    poll(fraction);
    if (progress_.cancels(fraction)) throw Interrupted{"cancelled by the progress callback"};
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  [[nodiscard]] bool has_deadline() const {
    return seconds_ < std::numeric_limits<double>::infinity();
  }

  double seconds_ = std::numeric_limits<double>::infinity();
  Callback progress_;
  Watch *watch_ = nullptr;
  Clock::time_point start_;
};

}  // namespace r1qkp
