#include "rank_one/sampling/scout.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::rank_one {
namespace {

// The half-width of the first region. About one such guess in a hundred misses.
constexpr double kStandardErrors = 3;
// On well-behaved data a near miss is cheap to mend, so a smaller region pays. It does not in a
// stage so large that the pass outweighs the survivors.
constexpr double kBoldShare = 0.83;
constexpr std::size_t kLargestBoldStage = 300'000;

}  // namespace

Scout::Scout(const Stage &stage, bool is_misleading, const Monitor &monitor, Pool &pool)
    : monitor_(monitor), size_(stage.problem.n), sample_(stage, pool) {
  if (is_misleading) {
    survey(Sample::Aim::kOutliersToo);
  } else {
    guess_ = sample_.guess(kStandardErrors);
    if (size_ <= kLargestBoldStage && is_well_behaved()) {
      guess_ = rescaled(guess_, guess_.region.center, kBoldShare);
    }
  }
}

// The share that survives is then about 6 over the square root of the number of draws.
bool Scout::is_well_behaved() const {
  const double multiple = guess_.survival * std::sqrt(static_cast<double>(sample_.size()));
  return multiple > 2 && multiple < 8 && !is_vague();
}

bool Scout::is_vague() const {
  const double unusual = 20 / std::sqrt(static_cast<double>(sample_.size()));
  const double dear = size_ >= kLeastLargeStage ? 0.25 : open_side(guess_.region) != 0 ? 0.4 : 0.6;
  return guess_.survival > std::min(unusual, dear);
}

double Scout::tied() const {
  return sample_.survival({{guess_.region.center}, guess_.many_interior});
}

// Each survey is nearer to the optimum than the last, and so leaves less to estimate.
void Scout::sharpen() {
  int most_surveys = size_ < kLeastLargeStage ? 1 : 3 + misses_;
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
bool Scout::trim() {
  const Guess smaller = scaled(0.9);
  if (!(smaller.survival < guess_.survival / 2)) return false;
  guess_ = smaller;
  return !is_vague();
}

// A near miss needs only a little more room. A far one means that the sample was misled.
void Scout::learn_from_miss(const Peak &move) {
  ++misses_;
  Guess larger = guess_;
  larger.region = stretched(guess_.region, move.dual);
  larger.survival = sample_.survival(larger);
  const double affordable = 1.25 * guess_.survival + 0.03 * misses_ * misses_;
  if (larger.survival <= affordable && contains(with_border(larger.region, 1), move)) {
    guess_ = larger;
  } else if (move.runaway == 0 && is_vague() && is_beside(guess_.region, move.dual)) {
    // The optimum's path bends out of the region. So many survivors know better than the sample.
    const Dual center = guess_.region.center;
    guess_ = rescaled(made_symmetric(guess_, {}),
                      {center.s + move.dual.s, center.lambda + move.dual.lambda}, 1.0 / 16);
    guess_.survival = sample_.survival(guess_);
  } else {
    survey(Sample::Aim::kOutliersToo);
    sharpen();
  }
}

void Scout::close_in_on(Dual optimum, const Guess &shape) {
  guess_ = rescaled(shape, optimum, 0x1p-20);
}

void Scout::survey(Sample::Aim aim) {
  monitor_.poll_watch();
  ++surveys_;
  sample_.survey(aim);
  guess_ = sample_.guess(kStandardErrors + misses_);
  // A change since the baseline rests on few draws, so its errors are far from normal. Room that
  // costs next to nothing is worth having.
  const double cheap = 2 / std::sqrt(static_cast<double>(sample_.size()));
  for (const double factor : {4, 2}) {
    if (guess_.survival * factor > cheap) continue;
    const Guess larger = scaled(factor);
    if (larger.survival > cheap) continue;
    guess_ = larger;
    return;
  }
}

Guess Scout::scaled(double factor) const {
  Guess guess = rescaled(guess_, guess_.region.center, factor);
  guess.survival = sample_.survival(guess);
  return guess;
}

}  // namespace r1qkp::rank_one
