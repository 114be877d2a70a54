/* R's part of the SWIG interface. Only SWIG's C++ output is used: its R output is slow S4.
 *
 * A routine with outputs returns a list: the status, the r1qkp_result, and any other output. */

%{
#include "conversions.h"
#include "routines.h"
#include "solver.h"
#include "statement.h"

/* SWIG's initializer leaves dynamic lookup on, so init.cc wraps it. */
#define R_init_r1qkp r1qkp_register_routines
%}

/* R has its own names for statuses. solve_interruptibly owns the monitor. */
%rename("$ignore", %$isenumitem) "";
%ignore r1qkp_progress_callback;
%ignore r1qkp_solver_set_progress_callback;
%ignore r1qkp_solver_set_monitor;
%rename("%s") r1qkp_solver_set_row_tolerance;

/* These are reached through routines.h. */
%ignore r1qkp_solver_new;
%ignore r1qkp_solver_free;
%ignore r1qkp_solver_solve_model;
%ignore r1qkp_solver_solve_batch;
%ignore r1qkp_solver_solve_sparse;
%ignore r1qkp_solver_solve_sparse_batch;
%ignore r1qkp_solver_trace;
%ignore r1qkp_corner_callback;
%ignore r1qkp_check_model;
%ignore r1qkp_check_sparse;
%ignore r1qkp_factorize;

%typemap(in) SEXP "$1 = $input;";
%typemap(out) SEXP "$result = $1;";

/* ---- Inputs ---- */

%typemap(in) const r1qkp_problem * (r1qkp_problem view) {
  view = r1qkp::r::rank_one_from($input);
  $1 = &view;
}

/* ---- Outputs ---- */

%define OUTPUT_STRUCT(Type, place)
%typemap(in, numinputs=0) Type * (Type value = {}) "$1 = &value;";
%typemap(argout) Type * { SET_VECTOR_ELT($result, place, r1qkp::r::list_from(*$1)); }
%enddef
OUTPUT_STRUCT(r1qkp_result, 1)
OUTPUT_STRUCT(r1qkp_dual_point, 2)
OUTPUT_STRUCT(r1qkp_interval, 2)

/* ---- The solver ---- */

%typemap(in) r1qkp_solver * "$1 = r1qkp::r::solver_from($input);";

%exception r1qkp_solver_phase_one {
  r1qkp::r::solve_interruptibly(solver, [&](r1qkp_solver *ready, r1qkp::r::Watch &) {
    arg1 = ready;
    $action
  });
}

%include "routines.h"
