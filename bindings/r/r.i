/* R's part of the SWIG interface. Only SWIG's C++ output is used: its R output is slow S4.
 *
 * A routine with outputs returns a list: the status, the r1qkp_result, and any other output. */

%{
#include "conversions.h"
#include "solver.h"

/* SWIG's initializer leaves dynamic lookup on, so init.cc wraps it. */
#define R_init_r1qkp r1qkp_register_routines
%}

/* R has its own names for statuses. solve_interruptibly owns the callback. */
%rename("$ignore", %$isenumitem) "";
%ignore r1qkp_status_string;
%ignore r1qkp_solver_set_progress_callback;

/* ---- Inputs ---- */

%typemap(in) const r1qkp_problem * (r1qkp_problem view) {
  view = r1qkp::r::problem_from($input);
  $1 = &view;
}

%typemap(in) const double *x {
  $1 = const_cast<double *>(r1qkp::r::numbers_from($input, "x", r1qkp::r::size_of(problem)));
}

/* ---- Outputs ---- */

/* R vectors can be shared, so an output is always a new one. */
%typemap(in, numinputs=0) double *x (SEXP vector), double *reduced_costs (SEXP vector) {
  vector = Rf_protect(r1qkp::r::new_vector_for(problem));
  ++r_nprotect;
  $1 = REAL(vector);
}
%typemap(argout) double *x, double *reduced_costs "SET_VECTOR_ELT($result, 2, vector$argnum);";
%typemap(freearg) double *x, double *reduced_costs "";

/* Otherwise SWIG would drop the const, and take this input for an output. */
%typemap(argout) const double *x "";

%define OUTPUT_STRUCT(Type, place)
%typemap(in, numinputs=0) Type * (Type value = {}) "$1 = &value;";
%typemap(argout) Type * { SET_VECTOR_ELT($result, place, r1qkp::r::list_from(*$1)); }
%enddef
OUTPUT_STRUCT(r1qkp_result, 1)
OUTPUT_STRUCT(r1qkp_dual_point, 2)
OUTPUT_STRUCT(r1qkp_interval, 2)

/* ---- The solver ---- */

%typemap(out) r1qkp_solver * "$result = r1qkp::r::new_handle($1);";
%typemap(in) r1qkp_solver * "$1 = r1qkp::r::solver_from($input);";

%exception r1qkp_solver_free "r1qkp::r::clear_handle(solver); $action";

%define INTERRUPTIBLE(function)
%exception function {
  r1qkp::r::solve_interruptibly(solver, [&](r1qkp_solver *ready) { arg1 = ready; $action });
}
%enddef
INTERRUPTIBLE(r1qkp_solver_solve)
INTERRUPTIBLE(r1qkp_solver_phase_one)
