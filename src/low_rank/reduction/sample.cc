#include "low_rank/reduction/sample.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/kernels.h"
#include "low_rank/reduction/outliers.h"
#include "low_rank/tuning.h"
#include "support/scramble.h"

namespace r1qkp::low_rank {
namespace {

double real(std::size_t count) { return static_cast<double>(count); }

// Balances the sample's cost against that of the survivors.
std::size_t sample_size(const Model &model) {
  const double n = real(model.n);
  return static_cast<std::size_t>(std::cbrt(n * n * real(model.rows.size() + 1)));
}

// One group of neighbours, which share cache lines, from each of many equal stretches.
Vector<std::size_t> draw_evenly(const Model &model, Pool &pool) {
  const std::size_t size = sample_size(model);
  const std::size_t group = std::clamp<std::size_t>(size / 2000, 1, 8);
  const std::size_t stretches = size / group;
  Vector<std::size_t> drawn(&pool);
  drawn.reserve(size);
  for (std::size_t k = 0; k < stretches; ++k) {
    const std::size_t first = draw_from_stratum(k, stretches, model.n / group);
    for (std::size_t i = first * group; i < (first + 1) * group; ++i) drawn.push_back(i);
  }
  return drawn;
}

// Puts the outliers after the draws, and not among them. Returns how many draws are left.
std::size_t add_outliers(const Matrix &matrix, Vector<std::size_t> &chosen) {
  const Vector<std::size_t> outliers = find_outliers(matrix, chosen);
  std::erase_if(chosen, [&](std::size_t i) {
    return std::binary_search(outliers.begin(), outliers.end(), i);
  });
  const std::size_t drawn = chosen.size();
  chosen.insert(chosen.end(), outliers.begin(), outliers.end());
  return drawn;
}

// Each row's total with every variable where its price at y puts it, or at 0 if that is nowhere.
Vector<double> totals_at(const Matrix &matrix, std::span<const double> y) {
  Vector<double> totals(2 * matrix.m(), &matrix.pool());
  const Array<double> x(matrix.pool(), padded(matrix.n()));
  matrix.multiply(x.span(), totals, [&](const Panel &panel, Share) {
    Prices prices;
    Changes tied;
    std::array<double, kBlockSize> weights;
    std::fill_n(prices.radii.begin(), padded(panel.size), 0);
    matrix.multiply_transposed(panel, {y.data(), prices.sums.data()});
    model_kernels().settle(panel, prices, &x[panel.first], weights.data(), tied);
  });
  return totals;
}

// In proportion to the likely errors of a sample's multipliers. That of a row with few entries, as
// of a rare category, rests on few draws. A factor's softness keeps its own small.
Vector<double> relative_errors(const Model &sample, const Scales &scales, Pool &pool) {
  Vector<double> errors(scales.rows.begin(), scales.rows.end(), &pool);
  for (std::size_t j = sample.factor_count; j < errors.size(); ++j) {
    const Row &row = sample.rows[j];
    if (row.a.empty() || (row.a.is_constant() && !row.is_sparse())) continue;
    const auto is_entry = [](double a) { return a != 0; };
    const std::size_t count =
        row.is_sparse() ? row.count
                        : std::count_if(row.a.from(0), row.a.from(0) + sample.n, is_entry);
    errors[j] *= std::sqrt(real(sample.n + 1) / real(count + 1));
  }
  return errors;
}

}  // namespace

double sampled_share(const Model &model) { return real(sample_size(model) + 1) / real(model.n); }

bool is_worth_sampling(const Model &model) {
  // Many sparse rows each have too few entries for a sample to judge.
  const auto is_sparse = [](const Row &row) { return row.is_sparse(); };
  if (model.rows.size() >= tuning::kLeastRowsForInterior &&
      std::any_of(model.rows.begin(), model.rows.end(), is_sparse))
    return false;
  return model.n >= tuning::kLeastSampled && sampled_share(model) < tuning::kMostSampled;
}

bool has_many_interior(const Matrix &matrix, std::span<const double> y) {
  const Model &model = matrix.model();
  const std::size_t glances = model.d.empty() ? 0 : std::min<std::size_t>(model.n / 16, 128);
  std::size_t count = 0;
  for (std::size_t k = 0; k < glances; ++k) {
    const std::size_t i = draw_from_stratum(k, glances, model.n);
    const Variable v = model[i];
    double r = v.c;
    matrix.for_each_entry(i, [&](std::size_t j, double a) { r += y[j] * a; });
    count += static_cast<std::size_t>(v.d > 0 && v.d * v.lower < r && r < v.d * v.upper);
  }
  return count > glances / 5;
}

Sample::Sample(const Matrix &whole, const Context &context)
    : pool_(context.pool),
      chosen_(draw_evenly(whole.model(), pool_)),
      drawn_(add_outliers(whole, chosen_)),
      fraction_(real(drawn_ + 1) / real(whole.n() - (chosen_.size() - drawn_) + 1)),
      part_(whole, chosen_, 0),
      matrix_(shrunk(), context) {}

const Model &Sample::shrunk() {
  for (std::size_t k = drawn_; k < chosen_.size(); ++k) {
    part_.d()[k] /= fraction_;
    part_.lower()[k] = fraction_ * as_bound(part_.lower()[k]);
    part_.upper()[k] = fraction_ * as_bound(part_.upper()[k]);
  }
  for (Row &row : part_.rows()) {
    for (double *number : {&row.b_lower, &row.b_upper, &row.softness, &row.moved_terms}) {
      *number *= fraction_;
    }
  }
  return part_.model();
}

void Sample::correct(const Matrix &whole, std::span<const double> y) {
  const Vector<double> own = totals_at(matrix_, y);
  const Vector<double> due = totals_at(whole, y);
  for (std::size_t j = 0; j < whole.m(); ++j) {
    Row &row = part_.rows()[j];
    row.b_lower = own[j] + fraction_ * (whole.model().rows[j].b_lower - due[j]);
    row.b_upper = own[j] + fraction_ * (whole.model().rows[j].b_upper - due[j]);
  }
  is_corrected_ = true;
}

void Sample::complete(const Scales &scales, Guess &guess) {
  // Of each drawn variable: how far the scaled y must move to change its state.
  Vector<double> margins(&pool_);
  margins.reserve(drawn_);
  guess.has_many_interior = has_many_interior(matrix_, guess.y);
  // Variables of unequal reach are worth fewer draws than alike ones.
  double sum = 0;
  double squares = 0;
  bool is_any_on_bound = false;
  const Matrix matrix(model(), pool_);  // One thread, for the lists.
  const Vector<double> errors = relative_errors(model(), scales, pool_);
  matrix.for_each([&](const Panel &panel, Share) {
    Prices prices;
    matrix.multiply_transposed(panel, {guess.y.data(), prices.sums.data()},
                               {errors.data(), prices.radii.data()});
    for (std::size_t k = 0; k < panel.size && panel.first + k < drawn_; ++k) {
      const double r = panel.c[k] + prices.sums[k];
      const double d = panel.d[k];
      const double lower = std::max(panel.lower[k], -kInfiniteBound);
      const double upper = std::min(panel.upper[k], kInfiniteBound);
      const double margin = std::max(d * lower - r, r - d * upper) / prices.radii[k];
      const double reach = upper - lower < kInfiniteBound ? (upper - lower) * prices.radii[k] : 0;
      is_any_on_bound = is_any_on_bound || margin >= 0;
      sum += reach;
      squares += reach * reach;
      if (std::isfinite(margin) && (margin >= 0 || guess.has_many_interior))
        margins.push_back(std::abs(margin));
    }
  });

  const double unevenness = squares > 0 ? std::min(real(drawn_) * squares / sum / sum, 4.0) : 1;
  // A row with room to spare adds no error, and a factor's softness absorbs much of its own.
  double unknowns = 1;
  for (std::size_t j = 0; j < matrix.m(); ++j) {
    unknowns += j < model().factor_count ? 0.25 : guess.y[j] != 0 ? 1 : 0;
  }
  needs_correction_ = guess.has_many_interior && is_any_on_bound && !is_corrected_;
  const bool is_sharp = guess.has_many_interior && !needs_correction_;
  const auto rank =
      static_cast<std::size_t>((is_sharp ? tuning::kCorrectedSpread : tuning::kSpread) *
                               std::sqrt(unknowns * real(drawn_) * unevenness));
  double reach = scales.price;
  if (rank < margins.size()) {
    std::nth_element(margins.begin(), margins.begin() + static_cast<std::ptrdiff_t>(rank),
                     margins.end());
    reach = margins[rank];
  }
  for (std::size_t j = 0; j < matrix.m(); ++j) guess.radii[j] = reach * errors[j];
}

}  // namespace r1qkp::low_rank
