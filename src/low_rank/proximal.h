// The proximal method of multipliers (Rockafellar, Math. Oper. Res. 1, 1976).
//
// A linear variable or a dependent row would make the Newton system singular. So each *outer
// iteration* solves an easier problem, in which a *proximal weight* ρᵢ draws variable i towards
// where it stands, and a *dual regularization* δⱼ lets row j be missed by δⱼ times the change of
// its multiplier. The answer is the next one's start. A point that stays put feels neither, so it
// is optimal.
//
// Each iteration starts from freshly computed residuals, so it also refines the last one's
// rounding. Residuals that are only rounding count as zero, so all that is right stays still. ρ and
// δ start large, which keeps Newton's method quick, and fall after every iteration, most of all
// where a condition is still violated. Thus no scale needs to be right at the start.
#pragma once

#include <cstddef>
#include <span>

#include "certificate/certificate.h"
#include "linear_system/newton_system.h"
#include "low_rank/scaling/scales.h"
#include "low_rank/start.h"
#include "low_rank/subproblem.h"
#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// The largest scaled entry of an x and of a y, each in units of its usual size.
struct Sizes {
  double x = 0, y = 0;
};

class ProximalMethod {
 public:
  // Given no y, a model with many rows takes the interior start.
  ProximalMethod(const Matrix &matrix, const Scales &scales, const Start &start,
                 const Context &context);

  // One more outer iteration. Returns false if there is no point in that.
  bool advance();

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] std::span<const double> x() const { return x_.span(); }  // Padded.
  [[nodiscard]] std::span<const double> y() const { return y_.span(); }
  [[nodiscard]] std::span<const double> units() const { return units_.span(); }
  [[nodiscard]] const Matrix &matrix() const { return matrix_; }
  [[nodiscard]] const Scales &scales() const { return scales_; }
  [[nodiscard]] Sizes size() const { return size_; }
  [[nodiscard]] Sizes peak_size() const { return peak_; }  // At least the usual size.
  [[nodiscard]] Sizes last_move() const { return move_; }
  [[nodiscard]] std::size_t last_steps() const { return effort_.steps; }

  // A lower bound on the point's error, and the whole measure.
  [[nodiscard]] double least_error() const { return least_error_; }
  Outcome measure() { return certificate_.conclude(x_.span(), y_.span()); }

 private:
  void begin_at(const Start &start);
  [[nodiscard]] Reweighting next_reweighting() const;
  double rebalance();
  void set_up_variables(const Reweighting &reweighting);
  void set_up_rows(const Reweighting &reweighting);
  void move_variables();
  void move_multipliers();
  void find_residuals();

  const Matrix &matrix_;
  const Scales &scales_;
  const Context &context_;
  Array<double> units_, x_, gradients_, magnitudes_, rhos_;  // Padded.
  Array<double> y_, deltas_;
  double slack_weight_ = 0;  // Over the usual δ.
  double balance_ = 1;       // The ratio of y's size to x's that ρ and δ are set for.
  Certificate certificate_;
  double least_error_ = kInfinity;
  NewtonSystem system_;
  Subproblem subproblem_;
  int count_ = 0;
  Effort effort_;
  bool was_stuck_ = false;
  Sizes size_, move_, peak_{1, 1};
};

// A guess as a start.
Start start_from(const Guess &guess, const Model &model, const Scales &scales);

}  // namespace r1qkp::low_rank
