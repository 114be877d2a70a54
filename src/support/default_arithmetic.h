// A host may have chosen another rounding mode, flushed subnormals to zero or enabled traps.
#pragma once

// The x87 and the 68881 keep more digits between operations than a double has. That would spoil the
// compensated sums and exact cancellations, on which the proofs rest.
#if __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "r1qkp needs each operation rounded to a double. On x86, compile with -msse2 -mfpmath=sse."
#endif

#if defined(__x86_64__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace r1qkp {

// Gives this thread IEEE's default arithmetic while it lives, then restores the host's, flags too.
class DefaultArithmetic {
 public:
  DefaultArithmetic(const DefaultArithmetic &) = delete;
  DefaultArithmetic &operator=(const DefaultArithmetic &) = delete;

#if defined(__x86_64__)
  // <cfenv> would also save the x87 state, which is slow and which the library does not use.
  DefaultArithmetic() : host_(_mm_getcsr()) {
    const unsigned wanted = _MM_MASK_MASK | (host_ & _MM_EXCEPT_MASK);
    if (wanted != host_) _mm_setcsr(wanted);
  }
  ~DefaultArithmetic() { _mm_setcsr(host_); }

 private:
  unsigned host_;
#else
  DefaultArithmetic() {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultArithmetic() { std::fesetenv(&host_); }

 private:
  std::fenv_t host_{};
#endif
};

}  // namespace r1qkp
