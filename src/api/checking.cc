// The C functions that measure a solution of the caller's choice. All are fronts on check_admitted.

#include <algorithm>
#include <cmath>

#include "api/boundary.h"
#include "certificate/certificate.h"
#include "certificate/validation.h"
#include "matrix/matrix.h"
#include "matrix/storage.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp {
namespace {

// An r1qkp_solution that is only read.
struct Proposal {
  const double *x, *multipliers, *aggregates;
};

// `single` is the name of the one number that a problem has in place of the array.
Outcome require_finite(const Model &model, const char *array, const char *single,
                       std::span<const double> values, bool may_be_nan) {
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (std::isfinite(values[k]) || (may_be_nan && std::isnan(values[k]))) continue;
    const char *why = std::isnan(values[k]) ? "" : " is not a finite number";
    return model.is_stated_as_problem && single != nullptr
               ? failure(R1QKP_INVALID_ARGUMENT, Named{single, values[k]}, why)
               : failure(R1QKP_INVALID_ARGUMENT, Entry{array, k, values[k]}, why);
  }
  return {};
}

Outcome check_admitted(Arguments &arguments, const Proposal &proposal, double *reduced_costs) {
  const Model &model = arguments.model();
  const Extent stated_x{"x", proposal.x, model.n};
  const Extent stated_multipliers{"multipliers", proposal.multipliers, model.stated_rows().size()};
  const Extent stated_aggregates{"aggregates", proposal.aggregates, model.factor_count};
  const std::span<const double> x = arguments.input(stated_x);
  const std::span<const double> multipliers = arguments.input(stated_multipliers);
  const std::span<const double> aggregates = arguments.input(stated_aggregates);
  if (x.size() != model.n) return is_null("x");
  Outcome outcome =
      arguments.check_apart({"reduced_costs", reduced_costs, model.n},
                            std::array{stated_x, stated_multipliers, stated_aggregates});
  if (outcome.ok())
    outcome = require_finite(model, "multipliers", "multiplier", multipliers, false);
  if (outcome.ok()) outcome = validate_arrays(model);
  if (outcome.ok()) outcome = require_finite(model, "aggregates", "aggregate", aggregates, true);
  if (outcome.ok()) outcome = require_finite(model, "x", nullptr, x, false);
  if (!outcome.ok()) return outcome;

  // As a solve stores it, so that both find the same error.
  const Storage storage(model, arguments.pool());
  const Matrix matrix(storage.model(), arguments.pool());
  Certificate certificate(matrix);
  Vector<double> y(matrix.m(), &arguments.pool());
  const auto is_missing = [&](std::size_t k) {
    return aggregates.empty() || std::isnan(aggregates[k]);
  };
  bool has_totals = false;
  for (std::size_t k = 0; k < model.factor_count; ++k) {
    if (is_missing(k) && !std::exchange(has_totals, true)) certificate.add_up_rows(x);
    y[k] = -(is_missing(k) ? certificate.totals()[k] : aggregates[k]);
  }
  std::copy(multipliers.begin(), multipliers.end(),
            y.begin() + std::ssize(model.rows.first(model.factor_count)));

  const Array<double> gradients(arguments.pool(), reduced_costs != nullptr ? padded(model.n) : 0);
  certificate.evaluate(x, y, gradients.data());
  if (reduced_costs != nullptr) Arguments::deliver(gradients.span().first(model.n), reduced_costs);
  return certificate.conclude(x, y);
}

template <class Stated>
r1qkp_status check_stated(const Stated *model, const r1qkp_solution *solution,
                          double *reduced_costs, r1qkp_result *result) {
  Pool pool;
  return run(model, pool, result, [&](Arguments &arguments) {
    if (solution == nullptr) return is_null("solution");
    return check_admitted(arguments, {solution->x, solution->multipliers, solution->aggregates},
                          reduced_costs);
  });
}

}  // namespace
}  // namespace r1qkp

using r1qkp::Arguments;
using r1qkp::check_admitted;

r1qkp_status r1qkp_check_solution(const r1qkp_problem *problem, const double *x, double multiplier,
                                  double aggregate, r1qkp_result *result) {
  r1qkp::Pool pool;
  return r1qkp::run(problem, pool, result, [&](Arguments &arguments) {
    return check_admitted(arguments, {x, &multiplier, &aggregate}, nullptr);
  });
}

r1qkp_status r1qkp_reduced_costs(const r1qkp_problem *problem, const double *x, double multiplier,
                                 double aggregate, double *reduced_costs, r1qkp_result *result) {
  r1qkp::Pool pool;
  return r1qkp::run(problem, pool, result, [&](Arguments &arguments) {
    if (reduced_costs == nullptr && problem->n > 0) return r1qkp::is_null("reduced_costs");
    return check_admitted(arguments, {x, &multiplier, &aggregate}, reduced_costs);
  });
}

r1qkp_status r1qkp_check_model(const r1qkp_model *model, const r1qkp_solution *solution,
                               double *reduced_costs, r1qkp_result *result) {
  return r1qkp::check_stated(model, solution, reduced_costs, result);
}

r1qkp_status r1qkp_check_sparse(const r1qkp_sparse_model *model, const r1qkp_solution *solution,
                                double *reduced_costs, r1qkp_result *result) {
  return r1qkp::check_stated(model, solution, reduced_costs, result);
}
