#include "solve/solve.h"

#include <algorithm>

#include "certificate/proofs.h"
#include "certificate/validation.h"
#include "low_rank/low_rank.h"
#include "two_phase/two_phase.h"

namespace r1qkp {
namespace {

Outcome solve_in_two_phases(const Model &model, std::span<double> x, const Monitor &monitor,
                            Pool &pool) {
  if (const Outcome validity = validate_arrays(model); !validity.ok()) return validity;
  Outcome outcome =
      model.is_rank_one()
          ? two_phase::solve(model.as_problem(), x, monitor, pool)
          : failure(R1QKP_UNSUPPORTED, "the two-phase method needs at most one factor and one row");
  if (outcome.status == R1QKP_UNSUPPORTED) outcome.append("; use the default method");
  return outcome;
}

Outcome with_multipliers(const Model &model, std::span<double> y, Outcome optimum) {
  if (model.factor_count > 0) y.front() = -optimum.result.aggregate;
  if (model.stated_rows().empty()) {
    optimum.result.multiplier = 0;  // Any would do, and a warm start can leave its own.
  } else {
    y.back() = optimum.result.multiplier;
  }
  return optimum;
}

// The only row is out of reach, so a weight of 1 or of −1 proves it.
Outcome with_conflict(const Model &model, std::span<double> y, const Outcome &verdict, Pool &pool) {
  std::fill(y.begin(), y.end(), 0);
  y.back() = 1;
  if (!is_conflict(Panel(model, 1, pool), y, 0)) y.back() = -1;
  return failure(R1QKP_INFEASIBLE, "rows[0]: ", verdict.result.message);
}

// A ray that was exact may have stopped being one when it was rounded.
Outcome with_ray(const Model &model, Point point, const Outcome &verdict, const Context &context) {
  if (Cone(model, context.pool).has_ray(point.x, 0)) return verdict;
  return low_rank::solve_directly(model, point, context);
}

Outcome solve_rank_one(const Model &model, const Point &point, const Settings &settings,
                       Starts &starts, const Context &context) {
  Pool &pool = context.pool;
  const Outcome outcome = settings.method == R1QKP_METHOD_TWO_PHASE
                              ? solve_in_two_phases(model, point.x, context.monitor, pool)
                              : solve_knapsack(model.as_problem(), point.x, starts.knapsack,
                                               settings.warm_start, context);
  if (model.is_stated_as_problem) return outcome;
  switch (outcome.status) {
    case R1QKP_OK:
      return with_multipliers(model, point.y, outcome);
    case R1QKP_INVALID_ARGUMENT:
      return validate_arrays(model);  // For the model's own names.
    case R1QKP_INFEASIBLE:
      return with_conflict(model, point.y, outcome, pool);
    case R1QKP_UNBOUNDED:
      return with_ray(model, point, outcome, context);
    default:
      return outcome;
  }
}

Outcome solve_low_rank(const Model &model, Point point, const Settings &settings, Starts &starts,
                       const Context &context) {
  if (const Outcome validity = validate_arrays(model); !validity.ok()) return validity;
  return low_rank::solve(model, point, starts.models, settings.warm_start, context);
}

}  // namespace

Outcome solve(const Model &model, const Point &point, const Settings &settings, Watch &watch,
              Workspace &workspace) {
  const Monitor monitor(settings.limits, watch);
  const Context context{settings.threads, monitor, workspace.pool, workspace.statistics = {}};
  if (model.is_rank_one()) return solve_rank_one(model, point, settings, workspace.starts, context);
  if (settings.method == R1QKP_METHOD_TWO_PHASE) {
    return solve_in_two_phases(model, point.x, monitor, workspace.pool);
  }
  return solve_low_rank(model, point, settings, workspace.starts, context);
}

}  // namespace r1qkp
