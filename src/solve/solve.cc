#include "solve/solve.h"

#include <algorithm>

#include "certificate/proofs.h"
#include "certificate/survey.h"
#include "certificate/validation.h"
#include "low_rank/low_rank.h"
#include "matrix/storage.h"
#include "solve/relaxation.h"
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
  if (!proved_miss(Matrix(model, pool), y, 0)) y.back() = -1;
  return failure(R1QKP_INFEASIBLE, "rows[0]: ", verdict.result.message);
}

// A ray that was exact may have stopped being one when it was rounded.
Outcome with_ray(const Model &model, Point point, const Outcome &verdict, const Context &context) {
  if (Cone(model, context.pool).has_ray(point.x, 0)) return verdict;
  return low_rank::solve(Matrix(model, context), point, {}, context);
}

Outcome solve_rank_one(const Model &model, const Point &point, const Settings &settings,
                       KnapsackStart &last, const Context &context) {
  Pool &pool = context.pool;
  const Outcome outcome =
      settings.method == R1QKP_METHOD_TWO_PHASE
          ? solve_in_two_phases(model, point.x, context.monitor, pool)
          : solve_knapsack(model.as_problem(), point.x, last, settings.warm_start, context);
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

// `starts` may be null.
Outcome solve_strictly(const Model &model, const Point &point, const Settings &settings,
                       Starts *starts, const Context &context) {
  if (model.is_rank_one()) {
    if (starts != nullptr) return solve_rank_one(model, point, settings, starts->knapsack, context);
    KnapsackStart none;
    return solve_rank_one(model, point, settings, none, context);
  }
  if (settings.method == R1QKP_METHOD_TWO_PHASE) {
    return solve_in_two_phases(model, point.x, context.monitor, context.pool);
  }
  const Matrix matrix(model, context);
  if (const Outcome verdict = survey(matrix, point.y); !verdict.ok()) return verdict;
  const low_rank::Memory memory = starts != nullptr
                                      ? low_rank::Memory{&starts->models, settings.warm_start}
                                      : low_rank::Memory{};
  try {
    return low_rank::solve(matrix, point, memory, context);
  } catch (const Interrupted &interrupted) {
    return failure(R1QKP_TIME_LIMIT, interrupted.why, "; the least error reached was ",
                   Rounded{interrupted.least_error});
  }
}

Outcome solve_stored(const Model &model, const Point &point, const Settings &settings,
                     Starts &starts, const Context &context) {
  Outcome outcome = solve_strictly(model, point, settings, &starts, context);
  if (outcome.status == R1QKP_INFEASIBLE && settings.row_tolerance > 0) {
    // A moved model leaves no start, so that the tolerance changes no later answer.
    outcome =
        relax(model, point, outcome, settings.row_tolerance, context, [&](const Model &moved) {
          return solve_strictly(moved, point, settings, nullptr, context);
        });
  }
  return outcome;
}

}  // namespace

Outcome solve(const Model &model, const Point &point, const Settings &settings, Watch &watch,
              Workspace &workspace) {
  const Monitor monitor(settings.limits, watch);
  const Context context{settings.threads, monitor, workspace.pool, workspace.statistics = {}};
  const auto is_sparse = [](const Row &row) { return row.is_sparse(); };
  if (model.is_rank_one() && std::none_of(model.rows.begin(), model.rows.end(), is_sparse))
    return solve_stored(model, point, settings, workspace.starts, context);
  return solve_stored(Storage(model, context.pool).model(), point, settings, workspace.starts,
                      context);
}

Outcome solve_within(const Model &model, const Point &point, const Context &context) {
  return solve_strictly(model, point, {}, nullptr, context);
}

}  // namespace r1qkp
