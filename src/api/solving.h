// From a caller's structs to their solution. Every C function that solves is a front on this.
#pragma once

#include <algorithm>

#include "api/boundary.h"
#include "api/handle.h"
#include "r1qkp/r1qkp.h"
#include "solve/solve.h"

namespace r1qkp {

// `Stated` is a problem, a model or a sparse model.
template <class Stated>
r1qkp_status solve_stated(const Stated *stated, const r1qkp_solution *solution,
                          r1qkp_result *result, const Settings &settings, Watch &watch,
                          Workspace &workspace) {
  return run(stated, workspace.pool, result, [&](Arguments &arguments) {
    if (const Outcome room = arguments.check_room(solution); !room.ok()) return room;
    const Model &model = arguments.model();
    const Point point{arguments.room_for(solution->x, model.n),
                      arguments.room_for(nullptr, model.rows.size())};
    const Outcome outcome = solve(model, point, settings, watch, workspace);
    if (outcome.has_optimum() || outcome.status == R1QKP_UNBOUNDED)
      Arguments::deliver(point.x, solution->x);
    if (!model.is_stated_as_problem &&
        (outcome.has_optimum() || outcome.status == R1QKP_INFEASIBLE)) {
      const std::span<double> aggregates = point.y.first(model.factor_count);
      std::transform(aggregates.begin(), aggregates.end(), aggregates.begin(), aggregate_of);
      Arguments::deliver(aggregates, solution->aggregates);
      Arguments::deliver(point.y.subspan(model.factor_count), solution->multipliers);
    }
    return outcome;
  });
}

// The same, as a call of its own.
template <class Stated>
r1qkp_status solve_stated(r1qkp_solver *solver, const Stated *stated,
                          const r1qkp_solution *solution, r1qkp_result *result) {
  if (solver == nullptr) return report(is_null("solver"), result);
  Watch watch(solver->settings.limits.monitor);
  return solve_stated(stated, solution, result, solver->settings, watch, solver->workspaces.own);
}

}  // namespace r1qkp
