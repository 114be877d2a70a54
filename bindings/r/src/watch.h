// The monitor of a call from R. It looks for Ctrl-C, and calls the solver's progress function or,
// if there is none, draws a bar once the call has taken getOption("r1qkp.progress_delay") seconds.
//
// R's jumps must not cross the library. So the monitor stops one and cancels the call, and the jump
// is resumed once the library has returned.
#pragma once

#include <chrono>

#include <Rinternals.h>

namespace r1qkp::r {

class Watch {
 public:
  // `continuation` is from R_MakeUnwindCont, and the caller protects it.
  Watch(SEXP solver, SEXP continuation);

  // An r1qkp_progress_callback, whose context is the watch.
  static int on_progress(double fraction, void *self);

  [[nodiscard]] bool has_jumped() const { return has_jumped_; }
  void resume_any_jump() const;
  void erase_bar();

 private:
  using Clock = std::chrono::steady_clock;

  static SEXP consult_r(void *self);
  void draw_bar();

  SEXP progress_, continuation_;
  Clock::time_point start_ = Clock::now();
  double fraction_ = 0;
  double drawn_at_ = -1;  // In seconds from the start, or negative if there is no bar.
  bool is_cancelled_ = false, has_jumped_ = false;
};

}  // namespace r1qkp::r
