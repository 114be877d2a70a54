#include "low_rank/history.h"

#include <algorithm>
#include <cmath>

#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

std::optional<Guess> History::guess(const Scales &scales, Pool &pool) const {
  if (rows_.size() != scales.rows.size()) return std::nullopt;
  Guess guess(rows_.size(), pool);
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    const double usual = scales.price * scales.rows[j];
    guess.y[j] = rows_[j].y + (follows_trend_ ? rows_[j].change : 0);
    guess.radii[j] = tuning::kMissesInRadius * rows_[j].miss + tuning::kLeastRadius * usual;
    if (!(std::abs(guess.y[j]) < tuning::kLargestGuess * usual)) return std::nullopt;
  }
  return guess;
}

void History::record(std::span<const double> y, const Scales &scales) {
  if (rows_.size() != y.size()) {
    rows_.resize(y.size());
    for (std::size_t j = 0; j < y.size(); ++j) rows_[j] = {y[j], 0, std::abs(y[j]) / 128};
    follows_trend_ = false;
    return;
  }
  double miss_if_still = 0;
  double miss_if_moving = 0;
  for (std::size_t j = 0; j < y.size(); ++j) {
    miss_if_still += std::abs(y[j] - rows_[j].y) / scales.rows[j];
    miss_if_moving += std::abs(y[j] - rows_[j].y - rows_[j].change) / scales.rows[j];
  }
  follows_trend_ = miss_if_moving < miss_if_still;
  for (std::size_t j = 0; j < y.size(); ++j) {
    const double change = y[j] - rows_[j].y;
    const double miss = std::abs(change - (follows_trend_ ? rows_[j].change : 0));
    rows_[j] = {y[j], change, std::max(miss, rows_[j].miss / 2)};
  }
}

}  // namespace r1qkp::low_rank
