// The Newton system of a model's dual: D + A·W·Aᵀ, where D is a positive diagonal and W holds a
// weight for each variable.
//
// Only a small dense part of it is ever factored. A sparse model's local rows are eliminated first
// (block_elimination.h), as are soft rows that rival the variables in number (soft_elimination.h).
// A wide model keeps all its rows. The Gram matrix of the dense rows lasts from step to step, and
// only the weights that changed are added to it.
//
// Cholesky's method does the rest, for as long as the pivots keep enough digits. Where a few huge
// weights drown the others they do not, and the factors are built instead by rotating in one
// variable at a time. That never forms a Gram matrix, and so copes with weights that differ by
// twice as many orders of magnitude.
#pragma once

#include <atomic>
#include <cstddef>
#include <optional>
#include <span>

#include "kernels/model_kernels.h"
#include "linear_system/block_elimination.h"
#include "linear_system/gram.h"
#include "linear_system/soft_elimination.h"
#include "matrix/matrix.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp {

// When a lost pivot is worth rotations. They are slow where many variables have a weight, and there
// a lost pivot is nearly always a dependent row.
enum class Rotations { kNever, kIfQuick, kAlways };

class NewtonSystem {
 public:
  // All the weights start at 0.
  NewtonSystem(const Matrix &matrix, const Context &context);

  // Padded. The caller may write them, and must then call reweigh().
  [[nodiscard]] std::span<double> weights() const { return weights_.span(); }
  void reweigh();

  // Where few change: list(panel, its weights, changes) brings those up to date, and lists the
  // differences that are not 0. Returns whether there were any.
  template <class List>
  bool update(const List &list) {
    std::atomic<bool> any_changed = false;
    matrix_.add_up(gram_.span(), [&](const Panel &panel, Share share, double *gram) {
      Changes changes;
      list(panel, &weights_[panel.first], changes);
      if (changes.count == 0) return;
      any_changed.store(true, std::memory_order_relaxed);
      if (!builder_) return;
      context_.monitor.poll();
      builder_->add(panel, share, changes, gram);
    });
    raise_floors();
    return any_changed;
  }

  // With the present weights, and this diagonal of D.
  void factor(std::span<const double> diagonal, Rotations rotations);

  // Replaces a padded vector by its product with the inverse.
  void solve(double *vector) const;

  // Null unless local rows are eliminated.
  [[nodiscard]] const BlockElimination *blocks() const { return blocks_ ? &*blocks_ : nullptr; }
  // Then this solves for those rows alone, and leaves 0 for the linking ones.
  void solve_locally(double *vector) const;

  // Whether no row is eliminated. Only then can the factors be changed without finding them anew.
  [[nodiscard]] bool is_whole() const { return elimination_ == nullptr; }
  void add_to_diagonal(std::size_t j, double amount);
  // Likewise in the factors alone, for variable i. A negative amount can cancel so much that they
  // must be found anew, and then this returns false.
  [[nodiscard]] bool add_to_weight(std::size_t i, double amount);

 private:
  [[nodiscard]] Triangle triangle() const { return {size_, padded(size_), factors_.data()}; }
  [[nodiscard]] double gram_diagonal(std::size_t k) const {
    return gram_[k * builder_->stride() + k];
  }
  void lay_out();
  void raise_floors();
  [[nodiscard]] bool has_stale_rounding() const;
  bool try_cholesky(std::span<const double> diagonal);
  void rotate(std::span<const double> diagonal);

  const Matrix &matrix_;
  const Context &context_;
  std::optional<BlockElimination> blocks_;
  std::optional<SoftElimination> soft_;
  Elimination *elimination_ = nullptr;  // One of those, if any.
  std::size_t size_ = 0;                // Of what is left.

  Array<double> weights_;
  std::optional<GramBuilder> builder_;  // If any dense rows are left. They come last.
  Array<double> gram_;
  Array<double> gram_floors_;  // For the pivots. They follow the most that its diagonal has been.

  Array<double> factors_, pivots_, floors_, diagonal_;
  Array<double> vector_;  // Room for one to solve with, or to rotate in.
};

}  // namespace r1qkp
