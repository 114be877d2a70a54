// A large model in miniature, whose multipliers are near the whole model's.
//
// It holds a small fraction of the variables, drawn evenly, and each row's bounds and softness
// shrink by the same fraction. An outlier (outliers.h) is taken in any case, with its own range
// shrunk likewise.
#pragma once

#include <cstddef>
#include <span>

#include "low_rank/reduction/part.h"
#include "low_rank/scaling/scales.h"
#include "low_rank/start.h"
#include "matrix/matrix.h"
#include "support/pool.h"

namespace r1qkp::low_rank {

// The share of a model's variables that its sample holds.
double sampled_share(const Model &model);
bool is_worth_sampling(const Model &model);

// Whether, by a glance at a few variables, many are curved and between their bounds at y.
bool has_many_interior(const Matrix &matrix, std::span<const double> y);

class Sample {
 public:
  Sample(const Matrix &whole, const Context &context);

  [[nodiscard]] const Model &model() const { return part_.model(); }
  [[nodiscard]] const Matrix &matrix() const { return matrix_; }

  // Given the sample's own y, sets the radii to cover its likely error, and the rest of the guess.
  void complete(const Scales &scales, Guess &guess);

  // Whether that guess is too rough for a model with many interior variables. It is not if no drawn
  // variable was on a bound, since its error then moves few across one.
  [[nodiscard]] bool needs_correction() const { return needs_correction_; }

  // One pass, which moves the sample's bounds until it misses each row at y just as the whole model
  // does. Then only the effect of a change of y is left to chance.
  void correct(const Matrix &whole, std::span<const double> y);

 private:
  const Model &shrunk();

  Pool &pool_;
  Vector<std::size_t> chosen_;  // Those drawn, then the others.
  std::size_t drawn_;
  double fraction_;
  bool is_corrected_ = false, needs_correction_ = false;
  Part part_;
  Matrix matrix_;
};

}  // namespace r1qkp::low_rank
