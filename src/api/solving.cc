// The C functions that solve one problem or model.

#include "api/solving.h"

#include "api/handle.h"
#include "r1qkp/r1qkp.h"

using r1qkp::solve_stated;

r1qkp_status r1qkp_solve(const double *q, const double *c, const double *a, double b,
                         const double *lower, const double *upper, size_t n, double *x,
                         r1qkp_result *result) {
  const r1qkp_problem problem{n, nullptr, q, c, a, lower, upper, b, b};
  r1qkp_solver solver;
  return r1qkp_solver_solve(&solver, &problem, x, result);
}

r1qkp_status r1qkp_solver_solve(r1qkp_solver *solver, const r1qkp_problem *problem, double *x,
                                r1qkp_result *result) {
  const r1qkp_solution solution{x, nullptr, nullptr};
  return solve_stated(solver, problem, &solution, result);
}

r1qkp_status r1qkp_solver_solve_model(r1qkp_solver *solver, const r1qkp_model *model,
                                      const r1qkp_solution *solution, r1qkp_result *result) {
  return solve_stated(solver, model, solution, result);
}

r1qkp_status r1qkp_solver_solve_sparse(r1qkp_solver *solver, const r1qkp_sparse_model *model,
                                       const r1qkp_solution *solution, r1qkp_result *result) {
  return solve_stated(solver, model, solution, result);
}
