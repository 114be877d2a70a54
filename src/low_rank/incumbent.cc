#include "low_rank/incumbent.h"

#include <algorithm>
#include <cmath>

#include "low_rank/tidy.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

Incumbent::Incumbent(const Matrix &matrix, Point room)
    : matrix_(matrix), room_(room), certificate_(matrix), x_(matrix.pool()), y_(matrix.pool()) {}

bool Incumbent::offer(ProximalMethod &method) {
  const double raw_error = method.least_error();
  const bool is_late = method.count() >= tuning::kLateIteration;
  const bool is_last =
      is_late || (is_certified() && ++extra_iterations_ >= tuning::kMostExtraIterations);
  const bool may_be_noise =
      method.count() >= tuning::kFirstNoisyIteration && raw_error >= tuning::kLeastErrorOfNoise;
  const bool has_passed = (raw_error <= kAcceptedError || may_be_noise || is_late) &&
                          offer_tidy_copies(method, room_, [&](bool is_altered) {
                            return passes(method, is_altered, is_late);
                          });
  if (!has_passed) return is_certified() && is_last;

  // Another iteration cannot improve on what tidying alone has added.
  const bool is_fine =
      last_.result.error <= tuning::kFineError || raw_error <= tuning::kFineError / 2;
  is_in_room_ = is_fine || (is_last && last_.result.error <= error());
  if (is_in_room_) {
    best_ = last_;
  } else {
    keep();
  }
  return is_fine || is_last;
}

// Of the copy in the room.
bool Incumbent::passes(ProximalMethod &method, bool is_altered, bool is_late) {
  is_altered = is_altered || method.least_error() > kAcceptedError;
  double rough = is_altered ? certificate_.evaluate(room_.x, room_.y) : method.least_error();
  if (rough > kAcceptedError && match_aggregates()) rough = certificate_.evaluate(room_.x, room_.y);
  // Late on, a near miss is measured too, for the message.
  if (rough > kAcceptedError && !(is_late && rough < error())) return false;
  last_ = is_altered ? certificate_.conclude(room_.x, room_.y) : method.measure();
  if (last_.result.error > std::max(rough, kAcceptedError)) {
    place_minute_variables(matrix_, room_);
    last_ = certificate_.measure(room_.x, room_.y);
  }
  if (last_.result.error <= kAcceptedError) return true;
  keep();
  return false;
}

// A minute aggregate is drowned by the rounding of the other multipliers, and a factor with no
// terms needs exactly 0. So each that misses its total is set to that. Returns whether any was.
bool Incumbent::match_aggregates() {
  const Model &model = matrix_.model();
  bool any_missed = false;
  for (std::size_t j = 0; j < model.factor_count; ++j) {
    const Row &factor = model.rows[j];
    const double due = (factor.b_lower - certificate_.totals()[j]) / factor.softness;
    const double magnitude = certificate_.magnitudes()[j] + factor.moved_terms;
    if (factor.softness * std::abs(room_.y[j] - due) <= kAcceptedError / 2 * magnitude) continue;
    room_.y[j] = due;
    any_missed = true;
  }
  return any_missed;
}

// Copies the last point, if it is the best.
void Incumbent::keep() {
  if (!(last_.result.error < error())) return;
  best_ = last_;
  x_.resize(room_.x.size());
  y_.resize(room_.y.size());
  std::copy(room_.x.begin(), room_.x.end(), x_.begin());
  std::copy(room_.y.begin(), room_.y.end(), y_.begin());
}

Outcome Incumbent::conclude(const ProximalMethod &method) {
  if (!is_in_room_) {
    const bool has_best = error() < kInfinity;
    std::copy_n(has_best ? x_.begin() : method.x().data(), room_.x.size(), room_.x.begin());
    std::copy_n(has_best ? y_.begin() : method.y().data(), room_.y.size(), room_.y.begin());
  }
  if (is_certified()) return certify(best_);
  return certificate_.give_up(room_.x, room_.y);
}

}  // namespace r1qkp::low_rank
