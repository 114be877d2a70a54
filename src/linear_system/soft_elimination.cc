#include "linear_system/soft_elimination.h"

#include <algorithm>
#include <array>

#include "kernels/kernels.h"
#include "linear_system/cholesky.h"
#include "linear_system/gram.h"

namespace r1qkp {

namespace {

// Fewer are quicker to factor than the two more products of each solve are.
constexpr std::size_t kLeastSoftRows = 25;
// With these, a polynomial of degree 12 can still be fitted exactly.
constexpr int kCorrections = 2;
constexpr double kLeastSoundPivot = 0x1p-26;  // Of its entry on the diagonal.

}  // namespace

bool SoftElimination::suits(const Model &model) {
  if (model.n > kMostTallVariables || model.rows.size() < kLeastSoftRows) return false;
  std::size_t soft = 0;
  std::size_t dense = 0;
  for (const Row &row : model.rows) {
    soft += row.is_soft() ? 1 : 0;
    dense += row.is_soft() && !row.is_sparse() ? 1 : 0;
  }
  return (soft > model.n && is_indispensable(model)) ||
         dense >= std::max(model.n * 3 / 4, kLeastSoftRows);
}

bool SoftElimination::is_indispensable(const Model &model) {
  constexpr std::size_t kFewRows = 128;
  return model.rows.size() > std::max(kFewRows, 2 * model.n);
}

SoftElimination::SoftElimination(const Matrix &matrix, const Context &context)
    : matrix_(matrix),
      context_(context),
      hard_(context.pool),
      free_(context.pool),
      stiffness_(context.pool, matrix.m()),
      gram_(context.pool, matrix.n() * padded(matrix.n())),
      curvatures_(context.pool),
      hessian_(context.pool, gram_.size()),
      pivots_(context.pool, matrix.n()),
      transformed_(context.pool) {
  for (std::uint32_t j = 0; j < matrix.m(); ++j) {
    if (!matrix.model().rows[j].is_soft()) *hard_.extend(1) = j;
  }
  std::fill(stiffness_.begin(), stiffness_.end(), 0);
  transformed_.resize(matrix.n() * padded(hard_.size()));
}

void SoftElimination::factor_hessian(const Diagonals &system) {
  const Triangle gram{matrix_.n(), padded(matrix_.n()), gram_.data()};
  bool is_stale = false;
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    const double due = matrix_.model().rows[j].is_soft() ? 1 / system.rows[j] : 0;
    is_stale = std::exchange(stiffness_[j], due) != due || is_stale;
  }
  if (is_stale) find_gram_of_rows(matrix_.model(), stiffness_.span(), gram, context_);

  free_.resize(0);
  for (std::uint32_t i = 0; i < matrix_.n(); ++i) {
    if (system.weights[i] != 0) *free_.extend(1) = i;
  }
  const Triangle triangle = hessian();
  std::fill_n(triangle.entries, triangle.size * triangle.stride, 0);
  curvatures_.resize(free_.size());
  const Array<double> floors(context_.pool, free_.size());
  for (std::size_t r = 0; r < free_.size(); ++r) {
    const double *row = gram.row(free_[r]);
    for (std::size_t s = r; s < free_.size(); ++s) triangle.row(r)[s] = row[free_[s]];
    curvatures_[r] = 1 / system.weights[free_[r]];
    floors[r] = kLeastPivot * row[free_[r]];
  }
  factor_by_cholesky(triangle, curvatures_.span(), floors.span(), pivots_.span(), context_.monitor);
  has_lost_digits_ = false;
  for (std::size_t r = 0; r < free_.size(); ++r) {
    has_lost_digits_ |= pivots_[r] < kLeastSoundPivot * gram.row(free_[r])[free_[r]];
  }
}

void SoftElimination::rotate_hessian() {
  const Triangle triangle = hessian();
  std::fill_n(triangle.entries, triangle.size * triangle.stride, 0);
  Vector<std::size_t> places(matrix_.n(), triangle.stride, &context_.pool);
  for (std::size_t r = 0; r < free_.size(); ++r) {
    triangle.row(r)[r] = 1;
    pivots_[r] = std::max(curvatures_[r],
                          kLeastPivot * kLeastPivot * gram_[free_[r] * (padded(matrix_.n()) + 1)]);
    places[free_[r]] = r;
  }
  const Array<double> vector(context_.pool,
                             triangle.stride + 1);  // The last takes what is not free.
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    if (stiffness_[j] == 0) continue;
    context_.monitor.poll();
    std::fill(vector.begin(), vector.end(), 0);
    matrix_.model().rows[j].for_each_entry(matrix_.n(),
                                           [&](std::size_t i, double a) { vector[places[i]] = a; });
    model_kernels().rotate_in(triangle, pivots_.data(), vector.data(), stiffness_[j]);
  }
}

void SoftElimination::transform_hard_rows() {
  const std::size_t stride = padded(hard_.size());
  std::fill(transformed_.begin(), transformed_.end(), 0);
  for (std::size_t k = 0; k < hard_.size(); ++k) {
    matrix_.model().rows[hard_[k]].for_each_entry(matrix_.n(), [&](std::size_t i, double a) {
      const std::uint32_t *at = std::lower_bound(free_.begin(), free_.end(), i);
      if (at != free_.end() && *at == i)
        transformed_[static_cast<std::size_t>(at - free_.begin()) * stride + k] = a;
    });
  }
  for (std::size_t r = 0; r < free_.size() && stride > 0; ++r) {
    context_.monitor.poll();
    const double *done = transformed_.data() + r * stride;
    for (std::size_t s = r + 1; s < free_.size(); ++s) {
      const double u = hessian().row(r)[s];
      double *later = transformed_.data() + s * stride;
      for (std::size_t k = 0; k < stride; ++k) later[k] -= u * done[k];
    }
  }
}

bool SoftElimination::eliminate(const Diagonals &system, const Triangle &schur,
                                std::span<double> gross) {
  factor_hessian(system);
  transform_hard_rows();
  for (std::size_t first = 0; first < free_.size() && schur.size > 0; first += kProductBatch) {
    const std::size_t count = std::min(kProductBatch, free_.size() - first);
    std::array<double, kProductBatch> weights;
    for (std::size_t t = 0; t < count; ++t) weights[t] = 1 / pivots_[first + t];
    model_kernels().add_products(
        schur, 0, schur.size, {count, transformed_.data() + first * schur.stride, weights.data()});
  }
  for (std::size_t k = 0; k < schur.size; ++k) gross[k] += schur.row(k)[k];
  return !has_lost_digits_;
}

void SoftElimination::rotate(const Diagonals & /*system*/, const Triangle &factors,
                             std::span<double> pivots) {
  if (has_lost_digits_) {
    rotate_hessian();
    transform_hard_rows();
  }
  for (std::size_t r = 0; r < free_.size(); ++r) {
    context_.monitor.poll();
    model_kernels().rotate_in(factors, pivots.data(), transformed_.data() + r * factors.stride,
                              1 / pivots_[r]);
  }
}

Vector<double> SoftElimination::free_prices(const double *y) const {
  const Array<double> all(context_.pool, padded(matrix_.n()));
  matrix_.for_each([&](const Panel &panel, Share) {
    matrix_.multiply_transposed(panel, {y, &all[panel.first]});
  });
  Vector<double> prices(padded(free_.size()), &context_.pool);
  for (std::size_t r = 0; r < free_.size(); ++r) prices[r] = all[free_[r]];
  return prices;
}

Vector<double> SoftElimination::respond(std::span<double> prices) const {
  model_kernels().solve_triangles(hessian(), pivots_.data(), prices.data());
  Vector<double> x(padded(matrix_.n()), &context_.pool);
  for (std::size_t r = 0; r < free_.size(); ++r) x[free_[r]] = prices[r];
  Vector<double> sums(2 * matrix_.m(), &context_.pool);
  matrix_.multiply(x, sums);
  return sums;
}

Vector<double> SoftElimination::prices_for(const double *whole, const double *kept) const {
  const Array<double> y(context_.pool, matrix_.m());
  for (std::size_t j = 0; j < y.size(); ++j) y[j] = stiffness_[j] * whole[j];
  for (std::size_t k = 0; k < hard_.size(); ++k) y[hard_[k]] = kept != nullptr ? kept[k] : 0;
  return free_prices(y.data());
}

void SoftElimination::reduce(double *whole, double *kept) const {
  if (hard_.size() == 0) return;
  Vector<double> moves = prices_for(whole, nullptr);
  const Vector<double> response = respond(moves);
  for (std::size_t k = 0; k < hard_.size(); ++k) kept[k] = whole[hard_[k]] - response[hard_[k]];
}

void SoftElimination::restore(const double *kept, double *whole) const {
  Vector<double> moves = prices_for(whole, kept);
  const Vector<double> response = respond(moves);
  for (std::size_t j = 0; j < matrix_.m(); ++j) whole[j] = stiffness_[j] * (whole[j] - response[j]);
  for (std::size_t k = 0; k < hard_.size(); ++k) whole[hard_[k]] = kept[k];
  if (!is_indispensable(matrix_.model())) return;

  // That difference cancels, and a huge weight magnifies what it leaves in a price. So correct it,
  // as in Björck's corrected seminormal equations.
  for (int pass = 0; pass < kCorrections; ++pass) {
    Vector<double> excess = free_prices(whole);
    for (std::size_t r = 0; r < free_.size(); ++r) excess[r] -= curvatures_[r] * moves[r];
    const Vector<double> correction = respond(excess);
    for (std::size_t j = 0; j < matrix_.m(); ++j) whole[j] -= stiffness_[j] * correction[j];
    for (std::size_t r = 0; r < free_.size(); ++r) moves[r] += excess[r];
  }
}

}  // namespace r1qkp
