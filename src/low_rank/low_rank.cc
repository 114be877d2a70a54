#include "low_rank/low_rank.h"

#include <algorithm>
#include <optional>

#include "certificate/certificate.h"
#include "certificate/proofs.h"
#include "low_rank/ascent.h"
#include "low_rank/proof_search.h"
#include "low_rank/reduction/reduction.h"
#include "low_rank/scaling/scales.h"

namespace r1qkp::low_rank {
namespace {

// `point.x` is a ray, which proves nothing until a feasible point is known too.
Outcome unbounded_if_feasible(const Model &model, Point point, const Context &context) {
  const Model constraints{
      .n = model.n, .lower = model.lower, .upper = model.upper, .rows = model.stated_rows()};
  const Array<double> x(context.pool, model.n);
  const Outcome feasible =
      solve_directly(constraints, {x.span(), point.y.subspan(model.factor_count)}, context);
  return feasible.ok() ? unbounded_by(model, point.x) : feasible;
}

Outcome reach_verdict(const Model &model, Ascent &ascent, Point point, const Context &context) {
  for (;;) {
    switch (ascent.run(point)) {
      case Ascent::Stop::kOptimal:
        return certify(ascent.measured());
      case Ascent::Stop::kMultipliersRunAway:
        if (find_conflict(model, point, context)) return infeasible_by(model, point.y);
        break;
      case Ascent::Stop::kVariablesRunAway:
        if (find_ray(model, point, context)) return unbounded_if_feasible(model, point, context);
        break;
      case Ascent::Stop::kExhausted:
        return failure(R1QKP_NUMERICAL_ERROR, "the least error reached was ", ascent.least_error(),
                       ", above the promised 1e-12; try other units");
    }
  }
}

Outcome out_of_time(double least_error) {
  return failure(R1QKP_TIME_LIMIT, "the time limit has passed; the least error reached was ",
                 least_error);
}

Outcome ascend_or_prove(const Panel &panel, const Scales &scales, Point point,
                        const Context &context) {
  Ascent ascent(panel, scales, nullptr, context.monitor);
  try {
    return reach_verdict(panel.model(), ascent, point, context);
  } catch (const Interrupted &) {
    return out_of_time(ascent.least_error());
  }
}

}  // namespace

Outcome solve(const Model &model, Point point, History &history, bool is_warm,
              const Context &context) {
  const Panel panel(model, context.threads, context.pool);
  const Scales scales = find_scales(model, context.pool);
  std::optional<Outcome> found;
  try {
    found = solve_by_guessing(panel, scales,
                              is_warm ? history.guess(scales, context.pool) : std::nullopt, point,
                              context);
  } catch (const Interrupted &) {
    return out_of_time(kInfinity);  // No point of the whole model has been measured.
  }
  const Outcome outcome = found ? certify(*found) : ascend_or_prove(panel, scales, point, context);
  if (outcome.ok()) history.record(point.y, scales);
  return outcome;
}

Outcome solve_directly(const Model &model, Point point, const Context &context) {
  const Panel panel(model, context.threads, context.pool);
  return ascend_or_prove(panel, find_scales(model, context.pool), point, context);
}

}  // namespace r1qkp::low_rank
