/* What Java's and C#'s parts of r1qkp.i share. */

/* The functions that take arrays are reached through a Call. */
%ignore r1qkp_solver_solve_model;
%ignore r1qkp_solver_solve_batch;
%ignore r1qkp_check_model;
%ignore r1qkp_dual_function;
%ignore r1qkp_solver_phase_one;

/* A callback is set for one call at a time. Were the native solver to keep it, a listener that
 * refers to its Solver would keep both from ever being collected. */
%ignore r1qkp_solver_set_progress_callback;

namespace r1qkp::bindings { class Arena; }
%include "calls/request.h"
