#include "watch.h"

#include <algorithm>
#include <csetjmp>

#include <R_ext/Print.h>

#include "conversions.h"

namespace r1qkp::r {
namespace {

constexpr int kBarWidth = 30, kLineWidth = 56;
constexpr double kSecondsBetweenDrawings = 0.2;

}  // namespace

Watch::Watch(SEXP solver, SEXP continuation)
    : progress_(element(solver, "progress")), continuation_(continuation) {}

// R_UnwindProtect carries on with a jump unless its clean-up leaves by another. Only R's own C
// frames lie between that longjmp and the setjmp here.
// NOLINTBEGIN(cert-err52-cpp)
int Watch::on_progress(double fraction, void *self) {
  Watch &watch = *static_cast<Watch *>(self);
  if (watch.has_jumped_) {
    return 1;
  }
  watch.fraction_ = std::max(watch.fraction_, fraction);  // A second attempt starts from 0.
  std::jmp_buf landing;
  if (setjmp(landing) != 0) {
    watch.has_jumped_ = true;
    return 1;
  }
  const auto stop_jump = [](void *target, Rboolean jumping) {
    if (jumping == TRUE) {
      std::longjmp(*static_cast<std::jmp_buf *>(target), 1);
    }
  };
  R_UnwindProtect(consult_r, &watch, stop_jump, &landing, watch.continuation_);
  return watch.is_cancelled_ ? 1 : 0;
}
// NOLINTEND(cert-err52-cpp)

void Watch::resume_any_jump() const {
  if (has_jumped_) R_ContinueUnwind(continuation_);
}

SEXP Watch::consult_r(void *self) {
  Watch &watch = *static_cast<Watch *>(self);
  R_CheckUserInterrupt();
  if (watch.progress_ == R_NilValue) {
    watch.draw_bar();
    return R_NilValue;
  }
  SEXP fraction = PROTECT(Rf_ScalarReal(watch.fraction_));
  SEXP call = PROTECT(Rf_lang2(watch.progress_, fraction));
  SEXP answer = Rf_eval(call, R_GlobalEnv);
  watch.is_cancelled_ = TYPEOF(answer) == LGLSXP && XLENGTH(answer) == 1 && LOGICAL(answer)[0] == 0;
  UNPROTECT(2);
  return R_NilValue;
}

// One solve may not know its fraction, so the seconds show that it is alive.
void Watch::draw_bar() {
  static SEXP option = Rf_install("r1qkp.progress_delay");
  const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
  const bool is_due = drawn_at_ < 0 ? seconds >= Rf_asReal(Rf_GetOption1(option))
                                    : seconds >= drawn_at_ + kSecondsBetweenDrawings;
  if (!is_due) return;
  drawn_at_ = seconds;
  REprintf("\rr1qkp [%-*.*s] %3d%%, %.0f s", kBarWidth, static_cast<int>(fraction_ * kBarWidth),
           "==============================", static_cast<int>(100 * fraction_), seconds);
}

void Watch::erase_bar() {
  if (drawn_at_ >= 0) REprintf("\r%*s\r", kLineWidth, "");
  drawn_at_ = -1;
}

}  // namespace r1qkp::r
