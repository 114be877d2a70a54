// Judges the answer to a dense or sparse model by its own proof, in rational arithmetic.
#pragma once

#include <functional>
#include <string>

#include "support/model_instance.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

// The `error` that the header defines, rounded once at the end. Infinite for a NaN or infinity.
double exact_error(const ModelInstance &model, const ModelAnswer &answer);
double exact_error(const SparseInstance &model, const ModelAnswer &answer);

// The largest distance from a row's sum at x to its bounds.
double largest_miss(const SparseInstance &model, const Values &x);

// What is wrong with the answer to a valid model, or "" if nothing is:
//   - R1QKP_OK needs a solution that keeps the promise, and a result that describes it;
//   - R1QKP_RELAXED needs the least squared misses, none above the row tolerance, and the same of
//     the model whose rows are moved by them;
//   - R1QKP_INFEASIBLE needs a conflict in the multipliers, and a finite row tolerance;
//   - R1QKP_UNBOUNDED needs a ray in x. It also needs a feasible point, for which the library is
//     asked again, and judged again;
//   - any other status is a fault.
// The text includes the model, if that is small, and the answer.
std::string find_fault(const SparseInstance &model, const ModelAnswer &answer, double row_tolerance,
                       const std::function<ModelAnswer(const SparseInstance &)> &solve_again);

inline std::string find_fault(const SparseInstance &model, const ModelAnswer &answer,
                              double row_tolerance = 0) {
  return find_fault(model, answer, row_tolerance, [&](const SparseInstance &constraints) {
    const Solver solver;
    r1qkp_solver_set_row_tolerance(solver.get(), row_tolerance);
    return solve(constraints, solver);
  });
}

inline std::string find_fault(const ModelInstance &model, const ModelAnswer &answer,
                              double row_tolerance) {
  const auto solve_again = [&](const SparseInstance &constraints) {
    const Solver solver;
    r1qkp_solver_set_row_tolerance(solver.get(), row_tolerance);
    return solve(constraints.dense, solver);
  };
  return find_fault(SparseInstance(model), answer, row_tolerance, solve_again);
}

std::string find_fault(const ModelInstance &model, const ModelAnswer &answer);

}  // namespace r1qkp::test
