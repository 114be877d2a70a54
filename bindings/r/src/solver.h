// The native solver behind an R object, and solves that R can interrupt.
//
// A `solver` here is what r1qkp_solver() made: a list with an external pointer, `handle`, and a
// function or NULL, `progress`. R's NULL stands for a new solver with the default settings.
#pragma once

#include <Rinternals.h>

#include "jumps.h"
#include "r1qkp/r1qkp.h"
#include "watch.h"

namespace r1qkp::r {

// Null for R's NULL and for a solver that is not open. Raises an R error if the solver is in use.
r1qkp_solver *solver_from(SEXP solver);

// The native solver for one call, during which R code cannot use or close it.
class Loan {
 public:
  explicit Loan(SEXP solver);
  [[nodiscard]] r1qkp_solver *native() const { return native_; }
  void end() const;

 private:
  SEXP handle_;  // R's NULL for a solver that was made for this call.
  r1qkp_solver *native_;
};

// Calls action(the native solver, the Watch that is its monitor), which may jump but not throw.
template <class Action>
void solve_interruptibly(SEXP solver, Action action) {
  Watch watch(solver, PROTECT(R_MakeUnwindCont()));
  const Loan loan(solver);
  r1qkp_solver_set_monitor(loan.native(), Watch::on_progress, &watch);
  with_cleanup([&] { action(loan.native(), watch); },
               [&] {
                 loan.end();
                 watch.erase_bar();
               });
  watch.resume_any_jump();
  UNPROTECT(1);
}

}  // namespace r1qkp::r
