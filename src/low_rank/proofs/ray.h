// Looks for a ray of descent, by projecting c on the cone of the directions that have no curvature
// and no bound. What is left of c is a ray, unless it is 0.
#pragma once

#include <algorithm>

#include "certificate/proofs.h"
#include "matrix/matrix.h"
#include "model/model.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// Overwrites the whole point. On success its x holds the ray.
bool find_ray(const Model &model, Point point, const Context &context);

// The ray in point.x proves nothing until a feasible point is known too. solve(matrix, room) solves
// the model without its objective.
template <class Solve>
Outcome unbounded_if_feasible(const Model &model, Point point, const Context &context,
                              const Solve &solve) {
  const Model constraints = model.without_objective(model.stated_rows());
  const Array<double> x(context.pool, model.n);
  const Outcome feasible =
      solve(Matrix(constraints, context), {x.span(), point.y.subspan(model.factor_count)});
  if (feasible.ok()) return unbounded_by(model, point.x);
  std::fill_n(point.y.begin(), model.factor_count, 0);
  if (feasible.status == R1QKP_INFEASIBLE) std::copy(x.begin(), x.end(), point.x.begin());
  return feasible;
}

}  // namespace r1qkp::low_rank
