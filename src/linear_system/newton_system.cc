#include "linear_system/newton_system.h"

#include <algorithm>

#include "kernels/kernels.h"
#include "linear_system/cholesky.h"

namespace r1qkp {

NewtonSystem::NewtonSystem(const Matrix &matrix, const Context &context)
    : matrix_(matrix),
      context_(context),
      weights_(context.pool, padded(matrix.n())),
      gram_(context.pool),
      gram_floors_(context.pool),
      factors_(context.pool),
      pivots_(context.pool),
      floors_(context.pool),
      diagonal_(context.pool),
      vector_(context.pool) {
  std::fill(weights_.begin(), weights_.end(), 0);
  if (SoftElimination::suits(matrix.model())) soft_.emplace(matrix, context);
  lay_out();
}

void NewtonSystem::lay_out() {
  if (soft_) {
    elimination_ = &*soft_;
  } else {
    elimination_ = matrix_.sparse().empty() ? nullptr : &blocks_.emplace(matrix_, context_);
  }
  size_ = is_whole() ? matrix_.m() : elimination_->kept_rows().size();
  if (!soft_ && !matrix_.dense_rows().empty()) {
    gram_.resize(builder_.emplace(matrix_).size());
    gram_floors_.resize(matrix_.dense_rows().size());
  }
  factors_.resize(size_ * padded(size_));
  for (Array<double> *array : {&pivots_, &floors_, &diagonal_}) array->resize(size_);
  vector_.resize(padded(size_));
  for (const Array<double> *array : {&gram_, &gram_floors_}) {
    std::fill(array->begin(), array->end(), 0);
  }
}

void NewtonSystem::reweigh() {
  if (!builder_) return;
  std::fill(gram_.begin(), gram_.end(), 0);
  std::fill(gram_floors_.begin(), gram_floors_.end(), 0);
  update([](const Panel &panel, const double *weights, Changes &changes) {
    model_kernels().list_nonzeros(weights, panel.size, changes);
  });
}

void NewtonSystem::raise_floors() {
  for (std::size_t k = 0; k < gram_floors_.size(); ++k) {
    gram_floors_[k] = std::max(gram_floors_[k], kLeastPivot * gram_diagonal(k));
  }
}

// Whether the Gram matrix holds much rounding from weights that have since been taken away.
bool NewtonSystem::has_stale_rounding() const {
  for (std::size_t k = 0; k < gram_floors_.size(); ++k) {
    if (gram_floors_[k] > 16 * kLeastPivot * gram_diagonal(k)) return true;
  }
  return false;
}

void NewtonSystem::factor(std::span<const double> diagonal, Rotations rotations) {
  ++context_.statistics.factorizations;
  bool is_sound = try_cholesky(diagonal);
  if (soft_ && (soft_->has_lost_digits() || rotations == Rotations::kAlways) &&
      !SoftElimination::is_indispensable(matrix_.model())) {
    soft_.reset();
    lay_out();
    reweigh();
    is_sound = try_cholesky(diagonal);
  }
  if (is_sound) return;
  if (has_stale_rounding()) {
    reweigh();
    if (try_cholesky(diagonal)) return;
  }
  if (rotations == Rotations::kIfQuick) {
    const auto count =
        std::count_if(weights_.begin(), weights_.end(), [](double w) { return w != 0; });
    if (static_cast<std::size_t>(count) > 4 * size_ + 200) return;
  }
  if (rotations != Rotations::kNever) rotate(diagonal);
}

bool NewtonSystem::try_cholesky(std::span<const double> diagonal) {
  if (is_whole()) {
    std::copy(gram_.begin(), gram_.end(), factors_.begin());
    return factor_by_cholesky(triangle(), diagonal, gram_floors_.span(), pivots_.span(),
                              context_.monitor);
  }
  std::fill(factors_.begin(), factors_.end(), 0);
  std::fill(floors_.begin(), floors_.end(), 0);
  const bool is_sound =
      elimination_->eliminate({weights_.span(), diagonal}, triangle(), floors_.span());
  for (std::size_t k = 0; k < size_; ++k) {
    floors_[k] *= kLeastPivot;
    diagonal_[k] = diagonal[elimination_->kept_rows()[k]];
  }
  const std::size_t dense_count = gram_floors_.size();
  for (std::size_t k = 0, j = size_ - dense_count; k < dense_count; ++k, ++j) {
    const double *row = &gram_[k * builder_->stride()];
    for (std::size_t t = k; t < dense_count; ++t) triangle().row(j)[j + t - k] += row[t];
    floors_[j] += gram_floors_[k];
  }
  return factor_by_cholesky(triangle(), diagonal_.span(), floors_.span(), pivots_.span(),
                            context_.monitor) &&
         is_sound;
}

void NewtonSystem::rotate(std::span<const double> diagonal) {
  ++context_.statistics.rotations;
  std::fill(factors_.begin(), factors_.end(), 0);
  for (std::size_t k = 0; k < size_; ++k) {
    triangle().row(k)[k] = 1;
    pivots_[k] = is_whole() ? std::max(diagonal[k], kLeastPivot * gram_floors_[k])
                            : std::max(diagonal_[k], kLeastPivot * floors_[k]);
  }
  if (!is_whole())
    return elimination_->rotate({weights_.span(), diagonal}, triangle(), pivots_.span());
  std::fill(vector_.begin(), vector_.end(), 0);
  for (std::size_t i = 0; i < matrix_.n(); ++i) {
    if (weights_[i] == 0) continue;
    context_.monitor.poll();
    for (std::size_t k = 0; k < size_; ++k) vector_[k] = matrix_.dense_row(k)[i];
    model_kernels().rotate_in(triangle(), pivots_.data(), vector_.data(), weights_[i]);
  }
}

void NewtonSystem::add_to_diagonal(std::size_t j, double amount) {
  std::fill(vector_.begin(), vector_.end(), 0);
  vector_[j] = 1;
  model_kernels().rotate_in(triangle(), pivots_.data(), vector_.data(), amount);
}

bool NewtonSystem::add_to_weight(std::size_t i, double amount) {
  // The share of the determinant that a downdate must keep. About five digits then remain.
  constexpr double kLeastKept = 0x1p-36;
  for (std::size_t k = 0; k < vector_.size(); ++k) {
    vector_[k] = k < size_ ? matrix_.dense_row(k)[i] : 0;
  }
  const Array<double> before(context_.pool, size_);
  std::copy(pivots_.begin(), pivots_.end(), before.begin());
  model_kernels().rotate_in(triangle(), pivots_.data(), vector_.data(), amount);
  double kept = 1;
  for (std::size_t k = 0; k < size_ && amount < 0; ++k) {
    kept *= std::max(pivots_[k] / before[k], 0.0);
  }
  return kept > kLeastKept;
}

void NewtonSystem::solve_locally(double *vector) const {
  elimination_->reduce(vector, vector_.data());
  std::fill(vector_.begin(), vector_.end(), 0);
  elimination_->restore(vector_.data(), vector);
}

void NewtonSystem::solve(double *vector) const {
  if (is_whole()) return model_kernels().solve_triangles(triangle(), pivots_.data(), vector);
  std::fill(vector_.begin(), vector_.end(), 0);
  elimination_->reduce(vector, vector_.data());
  model_kernels().solve_triangles(triangle(), pivots_.data(), vector_.data());
  elimination_->restore(vector_.data(), vector);
}

}  // namespace r1qkp
