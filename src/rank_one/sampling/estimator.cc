#include "rank_one/sampling/estimator.h"

#include <algorithm>
#include <cmath>

#include "rank_one/tuning.h"

namespace r1qkp::rank_one {

Estimator::Estimator(const Stage &stage, bool is_misleading, const Monitor &monitor, Pool &pool)
    : monitor_(monitor), size_(stage.problem.n), sample_(stage, pool) {
  if (is_misleading) {
    survey(Sample::Aim::kOutliersToo);
  } else {
    guess_ = sample_.guess(tuning::kStandardErrors);
  }
}

bool Estimator::is_vague() const {
  const double unusual = tuning::kUnusualSurvival / std::sqrt(static_cast<double>(sample_.size()));
  const double dear = size_ >= tuning::kLeastLargeStage ? tuning::kDearSurvival
                      : open_side(guess_.region) != 0   ? tuning::kDearSurvivalIfOpen
                                                        : tuning::kDearSurvivalIfSmall;
  return guess_.survival > std::min(unusual, dear);
}

double Estimator::tied() const {
  return sample_.survival({{guess_.region.center}, guess_.many_interior});
}

// Each survey is nearer to the optimum than the last, and so leaves less to estimate.
void Estimator::sharpen() {
  int most_surveys = size_ < tuning::kLeastLargeStage ? 1 : 3 + misses_;
  while (is_vague() && !trim() && surveys_ < most_surveys) {
    // Ties may be only where the sample is misled to, which is worth one survey to find out.
    if (tied() > (surveys_ == 0 ? 0.9 : guess_.survival / 2)) return;
    const bool is_near_edge = surveys_ == 0 && open_side(guess_.region) != 0;
    most_surveys += static_cast<int>(is_near_edge);
    const double before = guess_.survival;
    survey(is_near_edge ? Sample::Aim::kBaseline : Sample::Aim::kOutliersToo);
    if (surveys_ > 1 && guess_.survival > 0.9 * before) break;
  }
  // The full errors can carry the optimum out of a cluster of lines, and far across the plane. A
  // miss or two then cost less than that region would.
  if (guess_.survival > 0.4 && surveys_ > 0 && tied() < guess_.survival / 2) {
    const Guess bold = sample_.guess(1);
    if (bold.survival < guess_.survival / 2) guess_ = bold;
  }
}

// Many tied lines stop a region's edge right on them, and then all survive. Leaves them out, and
// returns whether that cures the vagueness.
bool Estimator::trim() {
  Guess smaller = rescaled(guess_, guess_.region.center, 0.9);
  smaller.survival = sample_.survival(smaller);
  if (!(smaller.survival < guess_.survival / 2)) return false;
  guess_ = smaller;
  return !is_vague();
}

// A near miss needs only a little more room. A far one means that the sample was misled.
void Estimator::learn_from_miss(const Peak &move) {
  ++misses_;
  Guess larger = guess_;
  larger.region = stretched(guess_.region, move.dual);
  larger.survival = sample_.survival(larger);
  const double affordable = 1.25 * guess_.survival + 0.03 * misses_ * misses_;
  if (larger.survival <= affordable && contains(with_border(larger.region, 1), move)) {
    guess_ = larger;
  } else {
    survey(Sample::Aim::kOutliersToo);
    sharpen();
  }
}

void Estimator::close_in_on(Dual optimum, const Guess &shape) {
  guess_ = rescaled(shape, optimum, 0x1p-20);
}

void Estimator::survey(Sample::Aim aim) {
  monitor_.poll_watch();
  ++surveys_;
  sample_.survey(aim);
  guess_ = sample_.guess(tuning::kStandardErrors + misses_);
}

}  // namespace r1qkp::rank_one
