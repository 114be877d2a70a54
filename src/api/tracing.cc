// The C function that traces a path.

#include <cmath>

#include "api/boundary.h"
#include "api/handle.h"
#include "certificate/validation.h"
#include "path/path.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp {
namespace {

Outcome validate_range(double t_first, double t_last) {
  const Named first{"t_first", t_first};
  const Named last{"t_last", t_last};
  if (std::isnan(t_first)) return invalid(first);
  if (std::isnan(t_last)) return invalid(last);
  if (std::isinf(t_first)) return invalid(first, " is not finite");
  if (t_last >= t_first) return {};
  return invalid(last, " is below ", first, "; to go downwards, negate the gain");
}

// The first solve checks the rest of the model, but sees only c + t_first·gain.
Outcome validate(const path::Request &request, const Model &model) {
  Outcome outcome = validate_range(request.t_first, request.t_last);
  if (outcome.ok()) outcome = validate_arrays(Model{.n = model.n, .c = model.c});
  const Column gain = request.gain;
  for (std::size_t i = 0; i < model.n && outcome.ok() && !gain.empty(); ++i) {
    if (is_valid_coefficient(gain[i]) &&
        is_valid_coefficient(model[i].c + request.t_first * gain[i])) {
      continue;
    }
    const Entry entry{"gain", gain.is_constant() ? 0 : i, gain[i]};
    if (!is_valid_coefficient(gain[i])) return validate_coefficient(entry);
    return invalid(Named{"t_first", request.t_first}, " times ", entry,
                   " takes c above 1e30 in magnitude");
  }
  return outcome;
}

}  // namespace
}  // namespace r1qkp

r1qkp_status r1qkp_solver_trace(r1qkp_solver *solver, const r1qkp_sparse_model *model,
                                r1qkp_array gain, double t_first, double t_last,
                                r1qkp_corner_callback callback, void *context,
                                r1qkp_result *result) {
  using r1qkp::Outcome;
  if (solver == nullptr) return report(r1qkp::is_null("solver"), result);
  if (callback == nullptr) return report(r1qkp::is_null("callback"), result);
  const r1qkp::Settings &settings = solver->settings;
  r1qkp::Workspace &workspace = solver->workspaces.own;
  return run(model, workspace.pool, result, [&](r1qkp::Arguments &arguments) {
    r1qkp::path::Request request{{}, t_first, t_last, callback, context};
    if (const Outcome size = arguments.admit_beside(gain, "gain", request.gain); !size.ok()) {
      return size;
    }
    if (const Outcome validity = r1qkp::validate(request, arguments.model()); !validity.ok()) {
      return validity;
    }
    r1qkp::Watch watch(settings.limits.monitor);
    const r1qkp::Monitor monitor(settings.limits, watch);
    return trace(arguments.model(), request,
                 {settings.threads, monitor, workspace.pool, workspace.statistics = {}});
  });
}
