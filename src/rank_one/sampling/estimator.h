// Decides where a stage is screened next, and when its sample needs a survey first.
//
// A pass costs about as much as solving a tenth of the variables. So a guess that would leave many
// more than that is *vague*, and is worth a survey. But no survey helps with variables that are
// *tied*: their lines pass through the optimum itself, and only dithering can part them.
#pragma once

#include <cstddef>
#include <optional>

#include "rank_one/newton/ray.h"
#include "rank_one/sampling/guess.h"
#include "rank_one/sampling/sample.h"
#include "rank_one/stage.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::rank_one {

class Estimator {
 public:
  // A stage that `is_misleading` is surveyed at (0, 0) before the first guess.
  Estimator(const Stage &stage, bool is_misleading, const Monitor &monitor, Pool &pool);

  [[nodiscard]] const Guess &guess() const { return guess_; }
  // If there is one, the stage seems unbounded, and the guess is void.
  [[nodiscard]] const std::optional<Ray> &ray() const { return sample_.ray(); }
  [[nodiscard]] bool is_vague() const;
  // The share of the variables whose lines pass through the guess's center.
  [[nodiscard]] double tied() const;
  [[nodiscard]] int surveys() const { return surveys_; }

  // Surveys for as long as the guess is vague and that is likely to help.
  void sharpen();
  // The survivors of the guess had their optimum outside its region, at this move from its center.
  void learn_from_miss(const Peak &move);
  // The guess found this optimum, but from too far away to get all its digits.
  void close_in_on(Dual optimum, const Guess &shape);

 private:
  bool trim();
  void survey(Sample::Aim aim);

  const Monitor &monitor_;
  std::size_t size_;
  Sample sample_;
  Guess guess_;
  int misses_ = 0, surveys_ = 0;
};

}  // namespace r1qkp::rank_one
