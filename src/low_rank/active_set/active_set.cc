#include "low_rank/active_set/active_set.h"

#include <algorithm>

#include "certificate/certificate.h"
#include "linear_system/gram.h"
#include "low_rank/active_set/tableau.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// The variables come first in it, and start as near to 0 as they can be.
void set_up(Tableau &tableau, const Model &model, const Context &context) {
  using enum Tableau::State;
  const std::size_t n = model.n;
  const Triangle matrix = tableau.matrix();
  const Vector<double> weights(model.factor_count, -1, &context.pool);
  find_gram_of_rows(model, weights, {n, matrix.stride, matrix.entries}, context);
  for (std::size_t i = 0; i < n; ++i) {
    const Variable v = model[i];
    const double x = std::clamp(0.0, v.lower, v.upper);
    matrix.row(i)[i] -= v.d;
    tableau.place(i,
                  {v.lower, v.upper,
                   x == v.lower   ? kAtLower
                   : x == v.upper ? kAtUpper
                                  : kBetween,
                   x},
                  v.c);
  }
  for (std::size_t k = n; const Row &row : model.stated_rows()) {
    row.for_each_entry(n, [&](std::size_t i, double a) { matrix.row(i)[k] = a; });
    tableau.place(k++, {row.b_lower, row.b_upper, kFree, 0}, 0);
  }
  tableau.begin();
}

}  // namespace

bool suits_active_set(const Model &model) {
  const std::size_t size = model.n + model.stated_rows().size();
  if (2 * model.factor_count > model.n) return size <= tuning::kLargestTableau;
  return !model.d.empty() && size <= tuning::kTableauSurplus + 2 * model.rows.size() &&
         size <= tuning::kLargestTableau;
}

std::optional<Outcome> solve_by_active_set(const Matrix &matrix, Point point,
                                           const Context &context) {
  const Model &model = matrix.model();
  const std::size_t n = model.n;
  const std::size_t factors = model.factor_count;
  Tableau tableau(n + matrix.m() - factors, context);
  set_up(tableau, model, context);
  if (!tableau.solve()) return std::nullopt;

  Certificate certificate(matrix);
  const Array<double> gradients(context.pool, padded(n));
  for (int corrections = 0;; ++corrections) {
    for (std::size_t i = 0; i < n; ++i) point.x[i] = tableau.value(i);
    if (factors > 0) certificate.add_up_rows(point.x);
    for (std::size_t j = 0; j < matrix.m(); ++j)
      point.y[j] =
          j < factors ? 0.0 - certificate.totals()[j] : tableau.multiplier(n + j - factors);
    const double error = certificate.evaluate(point.x, point.y, gradients.data());
    if (error <= tuning::kFineError || corrections == tuning::kMostCorrections) break;

    for (std::size_t i = 0; i < n; ++i) {
      if (tableau.is_free(i)) tableau.correct(i, -gradients[i]);
    }
    for (std::size_t j = factors, k = n; j < matrix.m(); ++j, ++k) {
      if (!tableau.is_free(k)) tableau.correct(k, tableau.value(k) - certificate.totals()[j]);
    }
  }
  const Outcome outcome = certificate.conclude(point.x, point.y);
  return outcome.result.error <= tuning::kMostErrorOfTableau ? std::optional(certify(outcome))
                                                             : std::nullopt;
}

}  // namespace r1qkp::low_rank
