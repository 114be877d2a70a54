/* The SWIG interface that Java, C# and R share. Each wraps the C header as it stands, so the glue
 * cannot drift from it. The glue is private: each package has a hand-written layer over it.
 *
 * A language's part says how its own values become the header's parameters. */
%module r1qkp

%{
#include "r1qkp/r1qkp.h"
%}

/* Proxies would cost an allocation for each struct and a native call for each field. */
%ignore r1qkp_array;
%ignore r1qkp_row;
%ignore r1qkp_model;
%ignore r1qkp_solution;
%ignore r1qkp_problem;
%ignore r1qkp_result;
%ignore r1qkp_dual_point;
%ignore r1qkp_interval;
%ignore r1qkp_sparse_matrix;
%ignore r1qkp_sparse_model;
%ignore r1qkp_corner;

/* These are reached through bindings/native. */
%ignore r1qkp_solver_solve_sparse;
%ignore r1qkp_solver_solve_sparse_batch;
%ignore r1qkp_check_sparse;
%ignore r1qkp_factorize;
%ignore r1qkp_corner_callback;
%ignore r1qkp_solver_trace;
%ignore r1qkp_solver_set_monitor;

/* A package has one type of problem, which it solves and checks as a model. */
%ignore r1qkp_solve;
%ignore r1qkp_solver_solve;
%ignore r1qkp_check_solution;
%ignore r1qkp_reduced_costs;

/* A result that was stored can be read where the native library is not loaded. */
%ignore r1qkp_status_string;

/* A package's version is that of the library inside it, which r1qkp_version gives. */
%rename("$ignore", regextarget=1) "^R1QKP_VERSION_";

#if defined(SWIGJAVA)
%include "java/java.i"
#elif defined(SWIGCSHARP)
%include "csharp/csharp.i"
#elif defined(SWIGR)
%include "r/r.i"
#endif

/* `result` is the name of a variable in every wrapper that SWIG writes. */
#define result report
%include "r1qkp/r1qkp.h"
#undef result
