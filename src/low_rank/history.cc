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
    guess.y[j] = rows_[j].y;
    guess.radii[j] = tuning::kMissesInRadius * rows_[j].miss + tuning::kLeastRadius * usual;
    if (!(std::abs(guess.y[j]) < tuning::kLargestGuess * usual)) return std::nullopt;
  }
  return guess;
}

void History::record(std::span<const double> y) {
  if (rows_.size() != y.size()) {
    rows_.resize(y.size());
    for (std::size_t j = 0; j < y.size(); ++j) rows_[j] = {y[j], std::abs(y[j]) / 128};
    return;
  }
  for (std::size_t j = 0; j < y.size(); ++j)
    rows_[j] = {y[j], std::max(std::abs(y[j] - rows_[j].y), rows_[j].miss / 2)};
}

}  // namespace r1qkp::low_rank
