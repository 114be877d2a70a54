#include "path/primal_solver.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "linear_system/soft_elimination.h"
#include "path/direction.h"
#include "path/dual_solver.h"
#include "path/tuning.h"

namespace r1qkp::path {

bool PrimalSolver::suits(const Places &places) {
  const Model &model = places.model();
  if (!places.is_curved() || model.n > kMostLinkingRows) return false;
  if (!DualSolver::suits(places) || SoftElimination::suits(model)) return true;
  return places.matrix().sparse().empty() && model.factor_count >= kFewestPrimalFactors &&
         model.n <= kMostVariablesForEachFactor * model.factor_count;
}

PrimalSolver::PrimalSolver(const Places &places, const Context &context)
    : places_(places),
      context_(context),
      flipped_(places),
      is_member_(places),
      members_(places.pool()),
      left_out_(places.pool()),
      factors_(places.pool()),
      goals_(places.zeros()),
      residuals_(places.zeros()),
      column_(places.zeros()),
      vector_(places.pool()),
      sums_(places.pool(), 2 * places.m()) {
  for (std::size_t j = places.model().factor_count; j < places.m(); ++j) {
    flipped_.flip(places.of_row(j));
  }
}

// Returns false if too many are left out.
bool PrimalSolver::update_factors(const PlaceSet &free) {
  for (std::size_t k = members_.size(); k-- > 0;) {
    const std::size_t place = members_[k];
    if (free.has(place) != flipped_.has(place)) continue;
    is_fresh_ = false;
    if (!factors_.remove(k)) {
      start_afresh();
      break;
    }
    is_member_.flip(place);
    std::copy(members_.begin() + k + 1, members_.end(), members_.begin() + k);
    members_.resize(members_.size() - 1);
  }

  left_out_.resize(0);
  std::size_t failures = 0;
  for (std::size_t group = 0; group < places_.groups(); ++group) {
    const std::uint64_t due = free.group(group) ^ flipped_.group(group);
    for_each_place(group, due & ~is_member_.group(group), [&](std::size_t place) {
      if (failures > kMostVariablesLeftOut || admit(place)) return;
      *left_out_.extend(1) = place;
      failures += static_cast<std::size_t>(place < places_.n());
    });
  }
  if (failures > kMostVariablesLeftOut) return false;
  // A variable without curvature has a pivot only once its rows are in, and others may then follow.
  if (failures > 0 && members_.size() > 0 && members_[members_.size() - 1] > left_out_[0]) {
    for (const std::size_t place : left_out_) admit(place);
  }
  return true;
}

void PrimalSolver::start_afresh() {
  ++context_.statistics.factorizations;
  for (const std::size_t place : members_) is_member_.flip(place);
  members_.resize(0);
  factors_.clear();
  is_fresh_ = true;
  extra_rounds_ = 0;
}

bool PrimalSolver::admit(std::size_t place) {
  context_.monitor.poll();
  const Matrix &matrix = places_.matrix();
  const std::size_t first_row = places_.of_row(0);
  std::fill(column_.begin(), column_.end(), 0);
  if (place < first_row) {
    matrix.for_each_entry(place, [&](std::size_t j, double a) { column_[first_row + j] = a; });
    std::fill(sums_.begin(), sums_.end(), 0);
    std::copy_n(&column_[first_row], places_.model().factor_count, sums_.begin());
    matrix.for_each([&](const Panel &panel, Share) {
      matrix.multiply_transposed(panel, {sums_.data(), &column_[panel.first]});
    });
    column_[place] += places_.curvature(place);
  } else {
    places_.model().rows[place - first_row].for_each_entry(
        places_.n(), [&](std::size_t i, double a) { column_[i] = a; });
  }
  vector_.resize(members_.size());
  for (std::size_t k = 0; k < members_.size(); ++k) vector_[k] = column_[members_[k]];
  if (!factors_.append(vector_.data(), column_[place])) return false;
  *members_.extend(1) = place;
  is_member_.flip(place);
  return true;
}

bool PrimalSolver::find_direction(const PlaceSet &free, Direction &direction) {
  if (extra_rounds_ > members_.size()) start_afresh();
  if (!update_factors(free)) return false;
  Residual residual = refine_to_direction(free, direction);
  if (residual == Residual::kInMembers && !is_fresh_) {
    start_afresh();
    if (update_factors(free)) residual = refine_to_direction(free, direction);
  }
  return residual == Residual::kNone && std::isfinite(direction.size);
}

PrimalSolver::Residual PrimalSolver::refine_to_direction(const PlaceSet &free,
                                                         Direction &direction) {
  for (std::size_t place = 0; place < places_.size(); ++place) {
    goals_[place] = residuals_[place] = -places_.load(place);
    direction.values[place] = direction.forces[place] = 0;
  }
  direction.forces[places_.of_gain()] = 1;
  Residual residual = Residual::kInMembers;
  for (int round = 1; round <= kMostPrimalRounds; ++round) {
    step(direction);
    residual = evaluate(free, direction, round < kMostPrimalRounds ? kResidualNoise : kRateNoise);
    if (residual == Residual::kNone) break;
    extra_rounds_ += static_cast<std::size_t>(!is_fresh_ && residual == Residual::kInMembers);
  }
  return residual;
}

bool PrimalSolver::find_correction(const PlaceSet &free, Direction &change) {
  if (!update_factors(free)) return false;
  for (std::size_t place = 0; place < places_.of_gain(); ++place) {
    goals_[place] = place < places_.of_row(0) ? -change.forces[place] : change.values[place];
    change.values[place] = change.forces[place] = 0;
  }
  evaluate(free, change, 0);
  step(change);
  evaluate(free, change, 0);
  return true;
}

// Meets the members' residuals. What should be 0 would otherwise end a piece that has no end.
void PrimalSolver::step(Direction &direction) {
  ++context_.statistics.refinements;
  vector_.resize(padded(members_.size()));
  std::fill(vector_.begin(), vector_.end(), 0);
  for (std::size_t k = 0; k < members_.size(); ++k) vector_[k] = residuals_[members_[k]];
  factors_.solve(vector_.data());
  direction.size = 0;
  for (std::size_t k = 0; k < members_.size(); ++k) {
    const std::size_t place = members_[k];
    const double unit = places_.units()[place];
    vector_[k] = place < places_.n() ? (direction.values[place] += vector_[k]) * unit
                                     : (direction.forces[place] -= vector_[k]) / unit;
    direction.size = std::max(direction.size, std::abs(vector_[k]));
  }
  for (std::size_t k = 0; k < members_.size(); ++k) {
    if (std::abs(vector_[k]) > kEntryNoise * direction.size) continue;
    direction.values[members_[k]] = direction.forces[members_[k]] = 0;
  }
}

// From the moves of x and the rates of the hard rows, finds all the rest.
PrimalSolver::Residual PrimalSolver::evaluate(const PlaceSet &free, Direction &direction,
                                              double noise) {
  move_rows(free, direction, noise);
  const double pinned_noise = noise > 0 ? kRateNoise : 0;
  const double *y = &direction.forces[places_.of_row(0)];
  places_.matrix().for_each([&](const Panel &panel, Share) {
    std::array<double, kBlockSize> prices;
    std::array<double, kBlockSize> terms;
    places_.matrix().multiply_transposed(panel, {y, prices.data()}, {y, terms.data()});
    for (std::size_t k = 0, i = panel.first; k < panel.size; ++k, ++i) {
      const double curved = panel.d[k] * direction.values[i];
      direction.forces[i] = unless_noise(curved - goals_[i] - prices[k],
                                         std::abs(curved) + std::abs(goals_[i]) + terms[k],
                                         is_member_.has(i) ? noise : pinned_noise);
      residuals_[i] = -direction.forces[i];
    }
  });
  const auto is_unmet = [&](std::size_t place) { return residuals_[place] != 0; };
  if (std::any_of(members_.begin(), members_.end(), is_unmet)) return Residual::kInMembers;
  return std::any_of(left_out_.begin(), left_out_.end(), is_unmet) ? Residual::kInOthers
                                                                   : Residual::kNone;
}

// A factor's multiplier takes up whatever its row lacks.
void PrimalSolver::move_rows(const PlaceSet &free, Direction &direction, double noise) {
  const std::size_t m = places_.m();
  const double slack_noise = noise > 0 ? kRateNoise : 0;
  std::fill(sums_.begin(), sums_.end(), 0);
  places_.matrix().multiply(direction.values.span(), sums_.span());
  for (std::size_t j = 0, place = places_.of_row(0); j < m; ++j, ++place) {
    const double lack = goals_[place] - sums_[j];
    if (j < places_.model().factor_count) {
      direction.forces[place] = unless_noise(lack, sums_[m + j], noise);
    } else if (free.has(place)) {
      direction.values[place] = unless_noise(sums_[j], sums_[m + j], slack_noise);
    } else {
      residuals_[place] =
          unless_noise(lack, sums_[m + j], is_member_.has(place) ? noise : slack_noise);
    }
  }
}

}  // namespace r1qkp::path
