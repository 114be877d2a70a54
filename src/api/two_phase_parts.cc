// The C functions that look inside the two-phase method.

#include <cmath>

#include "api/boundary.h"
#include "api/handle.h"
#include "certificate/validation.h"
#include "r1qkp/r1qkp.h"
#include "two_phase/two_phase.h"

r1qkp_status r1qkp_dual_function(const r1qkp_problem *problem, double multiplier,
                                 r1qkp_dual_point *point, r1qkp_result *result) {
  r1qkp::Pool pool;
  return r1qkp::run(problem, pool, result, [&](r1qkp::Arguments &arguments) {
    if (point == nullptr) return r1qkp::is_null("point");
    if (!std::isfinite(multiplier)) {
      return r1qkp::failure(R1QKP_INVALID_ARGUMENT, "multiplier is not a finite number");
    }
    const r1qkp::Outcome validity = r1qkp::validate_arrays(arguments.model());
    if (!validity.ok()) return validity;
    return r1qkp::two_phase::dual_function(arguments.model().as_problem(), multiplier, *point,
                                           pool);
  });
}

r1qkp_status r1qkp_solver_phase_one(r1qkp_solver *solver, const r1qkp_problem *problem,
                                    r1qkp_interval *interval, r1qkp_result *result) {
  if (solver == nullptr) return r1qkp::report(r1qkp::is_null("solver"), result);
  return r1qkp::run(problem, solver->workspaces.own.pool, result, [&](r1qkp::Arguments &arguments) {
    if (interval == nullptr) return r1qkp::is_null("interval");
    r1qkp::Watch watch(solver->settings.limits.monitor);
    const r1qkp::Monitor monitor(solver->settings.limits, watch);
    const r1qkp::Outcome validity = r1qkp::validate_arrays(arguments.model());
    if (!validity.ok()) return validity;
    return r1qkp::two_phase::phase_one(arguments.model().as_problem(), *interval, monitor,
                                       arguments.pool());
  });
}
