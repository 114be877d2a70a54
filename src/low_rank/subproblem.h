// One outer iteration's problem, solved by the semismooth Newton method on its dual.
//
// The unknown is the *shift* Δy of the multipliers. Given that, each variable moves by its weight
// times its price, as far as its bounds allow, and so does each row's *slack*: the value within the
// row's bounds that aᵀx should equal. The *residual* of row j is then
//
//     residual₀ⱼ − aⱼᵀ(moves) + (the slack's move) − δⱼ·Δyⱼ
//
// These are the gradient of a concave, piecewise quadratic function of Δy. Each step follows the
// Newton direction of the present piece to the exact maximum on that line, across any number of
// pieces. So the function rises at every step, and a step that stays in its piece is the last.
//
// A row that stops binding would end a step early, one row at a time. Where that happens is known
// without a pass over the variables. So the direction is first *bent*: it is followed to the first
// such row, solved again with that row's slack free, and so on. The step takes the chord.
//
// Among thousands of blocks, some kink always ends a step early. But while the linking multipliers
// stand still, the blocks are independent. So after a short step each takes a few of its own
// length.
//
// All is measured from the iteration's start, and prices are updated, never recomputed. So rounding
// is relative to the moves, however large x and y themselves are.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/model_kernels.h"
#include "linear_system/newton_system.h"
#include "low_rank/scaling/scales.h"
#include "matrix/matrix.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// One row of the subproblem.
struct RowTerms {
  double residual;  // With no move at all.
  double delta;     // δ, or a soft row's softness if that is more.
  double noise;     // A residual that need not be made up.
};

// How a solve went.
struct Effort {
  std::size_t steps = 0;
  bool is_stuck = false;  // Whether it left much of the residuals, which rounding can cause.
};

class Subproblem {
 public:
  Subproblem(const Matrix &matrix, const Scales &scales, NewtonSystem &system,
             const Context &context);

  // From now on, a factorization that loses a pivot is done again by rotations, however slow.
  void insist_on_sound_factors() { rotations_ = Rotations::kAlways; }

  // The caller sets these three before each solve.
  [[nodiscard]] Moves variables() const { return all_.part(0, slacks_at_); }
  [[nodiscard]] Moves slacks() const { return all_.part(slacks_at_, matrix_.m()); }
  [[nodiscard]] std::span<RowTerms> rows() const { return rows_.span(); }

  // Takes a limited number of steps. It also stops after one that promised less than `inexactness`
  // times the rise so far.
  Effort solve(double inexactness);

  [[nodiscard]] std::span<const double> shift() const { return shift_.span(); }

 private:
  struct Advance {
    double length = 0;    // Over that of Newton's step, or 0 if nothing could move.
    double promised = 0;  // The rise that Newton's step promised.
  };

  void add_up_moves();
  // Returns the largest that is not negligible, over the largest that was to be made up.
  double find_residuals();
  // Each returns whether its part of the Newton system differs from that of the factors.
  bool find_weights();
  bool find_diagonal();
  void find_direction();
  [[nodiscard]] bool is_open(std::size_t j) const { return open_[j] != 0; }
  [[nodiscard]] bool has_open_block() const;
  Advance step();
  // Each returns whether anything moved.
  bool step_by_blocks();
  bool step_in_block(std::span<const std::uint32_t> rows, std::span<const std::uint32_t> variables);
  // Along the direction, whose ramps are laid. Returns the step's length, or 0.
  double search_and_move(const Moves &moves, const double *rates, double rise, double rate);

  const Matrix &matrix_;
  const Scales &scales_;
  NewtonSystem &system_;
  const Context &context_;
  const ModelKernels &simd_;
  std::size_t slacks_at_;
  Array<double> memory_;
  Moves all_{};  // The variables, then the slacks.
  Ramps ramps_{};
  double *rates_ = nullptr, *scratch_ = nullptr;
  double *counted_ = nullptr;  // The moves that `sums_` has.
  Array<double> sums_;  // Each row's total of them, then the magnitudes that went into those.
  Array<RowTerms> rows_;
  Array<double> shift_, residuals_, direction_, diagonal_;
  Array<double> leg_, leeways_;  // Of a bent direction.
  Array<std::uint8_t> open_;     // Whether each row's residual is more than noise.
  Array<double> gathered_;       // One block's moves and rates.
  double risen_ = 0;
  Rotations rotations_ = Rotations::kIfQuick;  // Until a solve is stuck.
};

}  // namespace r1qkp::low_rank
