// R leaves a computation by longjmp, and bindings/native by an exception. A jump must not pass a
// destructor or the library, and an exception must not pass R's own frames.
#pragma once

#include <cstddef>
#include <cstdio>
#include <new>
#include <stdexcept>

#include <Rinternals.h>

#include "conversions.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::r {

// Calls `body`, and then `cleanup` even if R jumps out of it. Neither may throw.
template <class Body, class Cleanup>
void with_cleanup(Body body, Cleanup cleanup) {
  R_ExecWithCleanup(
      [](void *self) {
        (*static_cast<Body *>(self))();
        return R_NilValue;
      },
      &body, [](void *self) { (*static_cast<Cleanup *>(self))(); }, &cleanup);
}

// A reply is a list of a status, the r1qkp_result, and any output.
inline constexpr std::size_t kOutput = 2;

inline SEXP new_reply() { return Rf_allocVector(VECSXP, 3); }

inline void conclude(SEXP reply, r1qkp_status status, const r1qkp_result &result) {
  keep(reply, 0, Rf_ScalarInteger(status));
  keep(reply, 1, list_from(result));
}

// The reply of body(reply, result), which keeps its output there and returns a status. An exception
// becomes a status too, so the body must have nothing else protected when it throws.
template <class Body>
SEXP reply_of(const Body &body) {
  SEXP reply = PROTECT(new_reply());
  r1qkp_result result{};
  r1qkp_status status = R1QKP_INVALID_ARGUMENT;
  try {
    status = body(reply, result);
  } catch (const std::invalid_argument &refusal) {
    std::snprintf(result.message, sizeof result.message, "%s", refusal.what());
  } catch (const std::bad_alloc &) {
    status = R1QKP_OUT_OF_MEMORY;
  }
  if (status == R1QKP_OUT_OF_MEMORY && result.message[0] == '\0') {
    std::snprintf(result.message, sizeof result.message, "memory is short");
  }
  conclude(reply, status, result);
  UNPROTECT(1);
  return reply;
}

}  // namespace r1qkp::r
