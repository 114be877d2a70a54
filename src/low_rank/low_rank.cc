#include "low_rank/low_rank.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "certificate/certificate.h"
#include "certificate/proofs.h"
#include "low_rank/active_set/active_set.h"
#include "low_rank/driver.h"
#include "low_rank/interior_start.h"
#include "low_rank/proofs/conflict.h"
#include "low_rank/proofs/ray.h"
#include "low_rank/reduction/compression.h"
#include "low_rank/reduction/guessing.h"
#include "low_rank/reduction/working_set.h"
#include "low_rank/scaling/scales.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// With all the rows. A start is only tried first.
Outcome solve_whole(const Matrix &matrix, const Start &start, Point point, Memory memory,
                    const Context &context) {
  std::optional<Outcome> found;
  if (suits_active_set(matrix.model())) found = solve_by_active_set(matrix, point, context);
  if (found) return *found;
  const Scales scales = find_scales(matrix);
  if (!start.x.empty()) {
    found = iterate(matrix, scales, start, Proofs::kWanted, point, context);
    if (found->status == R1QKP_NUMERICAL_ERROR) found.reset();
  } else if (!(matrix.model().d.empty() && has_many_blocks(matrix))) {
    // A guess would save many linear blocks less than their interior start does.
    found = solve_by_guessing(
        matrix, scales, memory.is_warm ? memory.history->guess(scales, context.pool) : std::nullopt,
        point, context);
  }
  const Outcome outcome =
      found ? *found : iterate(matrix, scales, {}, Proofs::kWanted, point, context);
  if (outcome.ok() && memory.history != nullptr) memory.history->record(point.y);
  return outcome;
}

// The verdict on a point of the whole model that was found for a smaller one.
Outcome judge(const Matrix &matrix, Point point) {
  Certificate certificate(matrix);
  const Outcome measured = certificate.measure(point.x, point.y);
  return measured.result.error <= kAcceptedError ? certify(measured)
                                                 : certificate.give_up(point.x, point.y);
}

Outcome restate_conflict(const Matrix &matrix, std::span<const double> weights) {
  const std::optional<double> miss = proved_miss(matrix, weights, 0);
  return infeasible_by(matrix.model(), weights, miss.value_or(0));
}

Outcome solve_by_working_set(const Matrix &matrix, Point point, const Context &context) {
  WorkingSet rows(matrix);
  for (int count = 0; count < tuning::kMostWorkingSets; ++count) {
    const Matrix part(rows.model(), context);
    const Array<double> y(context.pool, part.m());
    const Outcome outcome = solve_whole(part, {}, {point.x, y.span()}, {}, context);
    if (outcome.status == R1QKP_UNBOUNDED) {
      if (rows.add_rows_that_stop(point.x)) continue;
      return unbounded_if_feasible(matrix.model(), point, context,
                                   [&](const Matrix &constraints, Point room) {
                                     return solve_by_working_set(constraints, room, context);
                                   });
    }
    rows.spread(y.span(), point.y);
    if (outcome.status == R1QKP_INFEASIBLE) return restate_conflict(matrix, point.y);
    if (!rows.exchange(point.x, point.y)) break;
  }
  return judge(matrix, point);
}

Outcome solve_from(const Matrix &matrix, const Start &start, Point point, Memory memory,
                   const Context &context) {
  if (WorkingSet::suits(matrix.model())) return solve_by_working_set(matrix, point, context);
  return solve_whole(matrix, start, point, memory, context);
}

Outcome solve_by_compression(const Matrix &matrix, Point point, Memory memory,
                             const Context &context) {
  const Compression compression(matrix, context);
  const Matrix compressed(compression.model(), context);
  const Array<double> y(context.pool, compressed.m());
  const Outcome outcome = solve_from(compressed, {}, {point.x, y.span()}, memory, context);
  if (outcome.status == R1QKP_INFEASIBLE) {
    compression.expand({}, y.span(), point.y);
    return outcome;
  }
  if (outcome.ok()) {
    compression.expand(point.x, y.span(), point.y);
    if (const Outcome verdict = judge(matrix, point); verdict.ok()) return verdict;
  }
  return solve_from(matrix, {}, point, {}, context);
}

}  // namespace

Outcome solve(const Matrix &matrix, Point point, Memory memory, const Context &context) {
  if (Compression::suits(matrix.model()))
    return solve_by_compression(matrix, point, memory, context);
  return solve_from(matrix, {}, point, memory, context);
}

Outcome minimize_misses(const Model &model, std::span<const double> from, Point point,
                        const Context &context) {
  Vector<Row> rows(model.stated_rows().begin(), model.stated_rows().end(), &context.pool);
  const Model soft = model.without_objective(rows);
  const Matrix matrix(soft, context);
  // Any softness that the rows share gives the same x. This one suits their usual sizes best.
  const Scales scales = find_scales(matrix);
  double mean_log = 0;
  for (std::size_t j = 0; j < rows.size(); ++j) {
    mean_log += std::log2(scales.usual_regularization(j)) / static_cast<double>(rows.size());
  }
  for (Row &row : rows) row = softened(row, std::exp2(std::round(mean_log)));
  return solve_whole(matrix, {from}, point, {}, context);
}

}  // namespace r1qkp::low_rank
