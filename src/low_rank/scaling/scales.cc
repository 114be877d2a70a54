#include "low_rank/scaling/scales.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "kernels/kernels.h"
#include "low_rank/scaling/balance.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

double power_of_two(double exponent) { return std::exp2(std::clamp(exponent, -200.0, 200.0)); }

class Median {
 public:
  explicit Median(Pool &pool) : values_(pool) {}
  void add(double value) { *values_.extend(1) = value; }
  void drop_below(double floor) {
    const double *end =
        std::remove_if(values_.begin(), values_.end(), [=](double v) { return v < floor; });
    values_.resize(static_cast<std::size_t>(end - values_.begin()));
  }
  [[nodiscard]] bool empty() const { return values_.size() == 0; }
  [[nodiscard]] double value() const {
    if (empty()) return 0;
    double *middle = values_.begin() + (values_.size() - 1) / 2;
    std::nth_element(values_.begin(), middle, values_.end());
    return *middle;
  }

 private:
  Array<double> values_;
};

// Calls draw(k) on the first entry that is not 0 in each of a few stretches. If those may all be in
// the tails of a narrow peak, or there are no stretches, then on the largest too.
template <class Draw>
void draw_entries(Column column, std::size_t size, std::size_t stretches, const Draw &draw) {
  double least = kInfinity;
  double most = 0;
  std::size_t count = 0;
  for (std::size_t k = 0; k < stretches; ++k) {
    const std::size_t last = size * (k + 1) / stretches;
    std::size_t i = size * k / stretches;
    while (i < last && column[i] == 0) ++i;
    if (i == last) continue;
    draw(i);
    least = std::min(least, std::abs(column[i]));
    most = std::max(most, std::abs(column[i]));
    ++count;
  }
  if (stretches > 0 &&
      (count == 0 || (count == stretches && most < tuning::kWidestUsualSpan * least)))
    return;
  std::size_t peak = 0;
  for (std::size_t i = 1; i < size; ++i)
    peak = std::abs(column[i]) > std::abs(column[peak]) ? i : peak;
  if (stretches == 0 || std::abs(column[peak]) > tuning::kWidestUsualSpan * least) draw(peak);
}

// In rising order.
Vector<std::size_t> draw_variables(const Model &model, Pool &pool) {
  Vector<std::uint64_t> marks(model.n / 64 + 1, &pool);
  const auto draw = [&marks](std::size_t i) { marks[i / 64] |= std::uint64_t{1} << i % 64; };
  const std::size_t stretches =
      std::min(model.n, std::max(tuning::kLeastDrawsForEachRow,
                                 tuning::kUsualDraws / (1 + model.stated_rows().size())));
  const auto draw_dense = [&](Column column) {
    if (!column.empty() && !column.is_constant()) draw_entries(column, model.n, stretches, draw);
  };
  for (std::size_t k = 0; k < stretches; ++k) draw(model.n * k / stretches);
  draw_dense(model.d);
  draw_dense(model.c);
  for (const Row &row : model.rows) {
    if (!row.is_sparse()) {
      draw_dense(row.a);
    } else if (row.count > 0) {
      draw_entries(row.a, row.count,
                   row.count > tuning::kShortRow ? tuning::kLeastDrawsForEachRow : 0,
                   [&](std::size_t k) { draw(row.indices[k]); });
    }
  }
  Vector<std::size_t> drawn(&pool);
  for (std::size_t k = 0; k < marks.size(); ++k) {
    for (std::uint64_t left = marks[k]; left != 0; left &= left - 1)
      drawn.push_back(64 * k + std::countr_zero(left));
  }
  return drawn;
}

// The logarithms of the bounds that say something about size.
class BoundSizes {
 public:
  explicit BoundSizes(Pool &pool) : logs_(pool) {}

  // In a unit of 2^unit.
  void add(double lower, double upper, double unit) {
    for (const double bound : {lower, upper}) {
      if (bound != 0 && std::isfinite(bound)) logs_.add(rough_log(bound) + unit);
    }
    const double need = std::clamp(0.0, lower, upper);
    if (need != 0) largest_need_ = std::max(largest_need_, rough_log(need) + unit);
  }

  // Of the bounds that keep a sum or a variable away from 0. Any other may be only a big M.
  [[nodiscard]] double largest_need() const { return largest_need_; }

  // Infinite if none is left.
  double median_above(double floor) {
    logs_.drop_below(floor);
    return logs_.empty() ? kInfinity : logs_.value();
  }

 private:
  Median logs_;
  double largest_need_ = -kInfinity;
};

// Sets the usual sizes of x and of the prices, from the bounds, the costs and the curvature.
void find_usual_sizes(const Matrix &matrix, std::span<const std::size_t> drawn, Scales &scales) {
  const Model &model = matrix.model();
  Pool &pool = matrix.pool();
  BoundSizes by_bounds(pool);
  BoundSizes by_rows(pool);
  Median cost(pool);
  Median curvature(pool);
  for (const std::size_t i : drawn) {
    const Variable v = model[i];
    double size = 0;
    matrix.for_each_entry(i,
                          [&](std::size_t j, double a) { size += scales.rows[j] * std::abs(a); });
    if (size < 0x1p-200) continue;
    const double unit = rough_log(size);
    by_bounds.add(v.lower, v.upper, unit);
    if (v.c != 0) cost.add(rough_log(v.c) - unit);
    const double root = root_of_curvature(matrix, i);
    if (root != 0) curvature.add(2 * (rough_log(root) - unit));
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    if (scales.rows[j] == 0) continue;
    const Row &row = model.rows[j];
    by_rows.add(row.b_lower, row.b_upper, rough_log(scales.rows[j]));
  }
  const double noise =
      std::max(by_rows.largest_need(), by_bounds.largest_need()) - tuning::kNoisyBoundLog;
  double x = std::min(by_bounds.median_above(noise), by_rows.median_above(noise));
  if (x == kInfinity) x = cost.empty() || curvature.empty() ? 0 : cost.value() - curvature.value();
  scales.x = power_of_two(x);
  // Where the curvature far outweighs c, it sets the prices.
  const double by_curvature = x + curvature.value();
  scales.price = power_of_two(cost.empty()        ? by_curvature
                              : curvature.empty() ? cost.value()
                                                  : std::max(cost.value(), by_curvature - 4));
}

}  // namespace

Scales find_scales(const Matrix &matrix) {
  const Model &model = matrix.model();
  Pool &pool = matrix.pool();
  const Vector<std::size_t> drawn = draw_variables(model, pool);
  const Vector<double> levels = balance_rows(matrix, drawn);

  Scales scales{Array<double>(pool, model.rows.size())};
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    const bool is_factor = j < model.factor_count;
    double level = levels[is_factor ? levels.size() - 2 : j - model.factor_count];
    if (is_factor && std::isinf(level)) level = 0;  // The draws may have missed its entries.
    scales.rows[j] = std::isinf(level) ? 0 : power_of_two(-level);
  }
  find_usual_sizes(matrix, drawn, scales);
  // An empty row has only its bounds to go by.
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    if (scales.rows[j] != 0) continue;
    const double need = std::clamp(0.0, model.rows[j].b_lower, model.rows[j].b_upper);
    scales.rows[j] = power_of_two(need != 0 ? rough_log(scales.x) - rough_log(need) : 0);
  }
  return scales;
}

Array<double> find_units(const Matrix &matrix, const Scales &scales) {
  Array<double> units(matrix.pool(), padded(matrix.n()));
  const double per_cost = tuning::kOwnShare / scales.price;
  const double per_curvature = tuning::kOwnShare * tuning::kOwnShare * scales.x / scales.price;
  matrix.for_each([&](const Panel &panel, Share) {
    std::array<double, kBlockSize> sums;
    const double *weights = scales.rows.data();
    matrix.multiply_transposed(panel, {weights, sums.data()}, {weights, &units[panel.first]});
    model_kernels().finish_units(panel, per_cost, per_curvature, &units[panel.first]);
  });
  return units;
}

}  // namespace r1qkp::low_rank
