// Eliminates the soft rows of a model that has about as many as variables, or more, and keeps the
// hard ones.
//
// With S and H those two kinds of row, Woodbury's identity leaves the Schur complement H·K⁻¹·Hᵀ.
// K = W⁻¹ + Sᵀ·D⁻¹·S is the Hessian in the variables that have a weight, so its size is at most n
// however many the soft rows are, and far less if most variables are on a bound. Hard rows cannot
// go the same way, since their D is minute.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "linear_system/elimination.h"
#include "matrix/matrix.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp {

class SoftElimination final : public Elimination {
 public:
  static bool suits(const Model &model);
  // Whether the whole system would be far larger. If not, it can take over where this loses digits.
  static bool is_indispensable(const Model &model);

  SoftElimination(const Matrix &matrix, const Context &context);

  [[nodiscard]] std::span<const std::uint32_t> kept_rows() const override { return hard_.span(); }
  bool eliminate(const Diagonals &system, const Triangle &schur, std::span<double> gross) override;
  void rotate(const Diagonals &system, const Triangle &factors, std::span<double> pivots) override;
  void reduce(double *whole, double *kept) const override;
  void restore(const double *kept, double *whole) const override;

  [[nodiscard]] bool has_lost_digits() const { return has_lost_digits_; }

 private:
  [[nodiscard]] Triangle hessian() const {
    return {free_.size(), padded(free_.size()), hessian_.data()};
  }
  void factor_hessian(const Diagonals &system);
  void rotate_hessian();  // The same factors, for a K that is too near to singular for that.
  void transform_hard_rows();
  // Aᵀy, for the variables that have a weight. Padded.
  [[nodiscard]] Vector<double> free_prices(const double *y) const;
  // The same for D⁻¹·whole in the soft rows, and `kept` in the hard ones, or 0 if that is null.
  [[nodiscard]] Vector<double> prices_for(const double *whole, const double *kept) const;
  // Turns such prices into the moves K⁻¹·prices, and returns A times those.
  [[nodiscard]] Vector<double> respond(std::span<double> prices) const;

  const Matrix &matrix_;
  const Context &context_;
  Array<std::uint32_t> hard_, free_;  // The hard rows, and the variables that have a weight.
  Array<double> stiffness_;           // 1/D of each soft row in `gram_`, and 0 for the others.
  Array<double> gram_;                // Sᵀ·D⁻¹·S
  Array<double> curvatures_;          // W⁻¹
  Array<double> hessian_, pivots_;    // The factors of K = Uᵀ·pivots·U.
  Array<double> transformed_;         // The rows of U⁻ᵀ·Hᵀ, padded.
  bool has_lost_digits_ = false;
};

}  // namespace r1qkp
