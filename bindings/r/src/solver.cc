#include "solver.h"

#include "conversions.h"
#include "routines.h"

namespace r1qkp::r {
namespace {

// A handle's tag tells it from other external pointers, and gives its state. Saving a handle
// keeps its tag, but not its address.
SEXP idle_tag() {
  static SEXP tag = Rf_install("r1qkp_idle");
  return tag;
}

SEXP busy_tag() {
  static SEXP tag = Rf_install("r1qkp_busy");
  return tag;
}

SEXP closed_tag() {
  static SEXP tag = Rf_install("r1qkp_closed");
  return tag;
}

SEXP handle_of(SEXP solver) {
  SEXP handle = element(solver, "handle");
  SEXP tag = TYPEOF(handle) == EXTPTRSXP ? R_ExternalPtrTag(handle) : R_NilValue;
  if (tag != idle_tag() && tag != busy_tag() && tag != closed_tag()) {
    Rf_errorcall(R_NilValue, "solver must be NULL or made by r1qkp_solver()");
  }
  if (tag == busy_tag() && R_ExternalPtrAddr(handle) != nullptr) {
    Rf_errorcall(R_NilValue, "solver is in use: it cannot be used or closed during its own solve");
  }
  return handle;
}

r1qkp_solver *new_solver() {
  r1qkp_solver *native = r1qkp_solver_new();
  if (native == nullptr) {
    Rf_errorcall(R_NilValue, "cannot allocate a solver");
  }
  return native;
}

}  // namespace

SEXP new_handle() { return R_MakeExternalPtr(nullptr, idle_tag(), R_NilValue); }

SEXP open_solver(SEXP solver) {
  SEXP handle = handle_of(solver);
  if (R_ExternalPtrTag(handle) == closed_tag()) {
    Rf_errorcall(R_NilValue, "solver is closed");
  }
  const bool is_new = R_ExternalPtrAddr(handle) == nullptr;
  if (is_new) {
    R_SetExternalPtrTag(handle, idle_tag());
    R_SetExternalPtrAddr(handle, new_solver());
  }
  return Rf_ScalarLogical(is_new ? TRUE : FALSE);
}

void close_solver(SEXP solver) {
  SEXP handle = handle_of(solver);
  r1qkp_solver_free(solver_from(solver));
  R_ClearExternalPtr(handle);
  R_SetExternalPtrTag(handle, closed_tag());
}

r1qkp_solver *solver_from(SEXP solver) {
  return solver == R_NilValue ? nullptr
                              : static_cast<r1qkp_solver *>(R_ExternalPtrAddr(handle_of(solver)));
}

Loan::Loan(SEXP solver) : handle_(solver == R_NilValue ? R_NilValue : handle_of(solver)) {
  native_ = solver == R_NilValue ? new_solver() : solver_from(solver);
  if (native_ == nullptr) {
    Rf_errorcall(R_NilValue, "solver is closed");
  }
  if (handle_ != R_NilValue) R_SetExternalPtrTag(handle_, busy_tag());
}

void Loan::end() const {
  if (handle_ == R_NilValue) return r1qkp_solver_free(native_);
  r1qkp_solver_set_monitor(native_, nullptr, nullptr);
  R_SetExternalPtrTag(handle_, idle_tag());
}

}  // namespace r1qkp::r
