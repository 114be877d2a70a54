#include "path/dual_solver.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "kernels/kernels.h"
#include "low_rank/reduction/working_set.h"
#include "path/tuning.h"

namespace r1qkp::path {
namespace {

bool has_many_rows(const Places &places) { return places.model().stated_rows().size() > 1; }

bool has_linear_variable(const Places &places) {
  for (std::size_t i = 0; i < places.n(); ++i) {
    if (places.curvature(i) == 0) return true;
  }
  return false;
}

}  // namespace

bool DualSolver::suits(const Places &places) {
  return !low_rank::WorkingSet::suits(places.model());
}

DualSolver::DualSolver(const Places &places, const Context &context)
    : places_(places),
      context_(context),
      proximal_(!places.is_curved()     ? 1
                : has_many_rows(places) ? kProximalAmongRows
                                        : kProximal),
      free_(places),
      weights_(places.zeros()),
      regularizations_(places.pool(), places.m()),
      diagonal_(places.pool(), places.m()),
      system_(places.matrix(), context),
      flipped_(places.pool()),
      first_sums_(places.pool(), places.m()),
      keeps_first_sums_(system_.is_whole() && !has_linear_variable(places)),
      yielded_(places.zeros()),
      goals_(places.pool(), places.m()),
      sums_(places.pool(), 2 * places.m()),
      shift_(places.pool(), padded(places.m())) {
  std::fill(first_sums_.begin(), first_sums_.end(), 0);
  std::fill(shift_.begin(), shift_.end(), 0);
  const Model &model = places.model();
  for (std::size_t j = 0; j < places.m(); ++j) {
    diagonal_[j] = regularizations_[j] =
        j < model.factor_count ? model.rows[j].softness : regularization_of(j);
  }
}

// A row that others may depend on needs a δ that the rounding of its terms does not drown.
double DualSolver::regularization_of(std::size_t j) const {
  const double unit = places_.units()[places_.of_row(j)];
  const double usual = 1 / (unit * unit);
  if (!has_many_rows(places_)) return kLoneRegularization * usual;
  double largest = 0;
  places_.model().rows[j].for_each_entry(places_.n(), [&](std::size_t i, double a) {
    largest = std::max(largest, weight_if_free(i) * a * a);
  });
  return std::max(kRegularization * usual, kLeastRegularization * largest);
}

double DualSolver::weight_if_free(std::size_t i) const {
  const double d = places_.curvature(i);
  const double usual = places_.units()[i] * places_.units()[i];
  return 1 / (d > 0 ? std::max(d, kLeastCurvatureShare * usual) : proximal_ * usual);
}

double DualSolver::delta_of(std::size_t place) const {
  const double factor = free_.has(place) ? kIdleRegularization : is_sharp_ ? kSharpening : 1;
  return factor * regularizations_[place - places_.of_row(0)];
}

// A small δ suits rows that nearly depend on each other, and a large one suits rows that do.
void DualSolver::switch_deltas() {
  is_sharp_ = !is_sharp_;
  is_worn_ = true;
  for (std::size_t j = places_.model().factor_count; j < places_.m(); ++j) {
    diagonal_[j] = delta_of(places_.of_row(j));
  }
}

void DualSolver::flip(std::size_t place) {
  is_fresh_ = false;
  free_.flip(place);
  if (place < places_.n()) {
    const double weight = free_.has(place) ? weight_if_free(place) : 0;
    const double move = (std::exchange(weights_[place], weight) - weight) * places_.load(place);
    places_.matrix().for_each_entry(place,
                                    [&](std::size_t j, double a) { first_sums_[j] += a * move; });
  } else {
    diagonal_[place - places_.of_row(0)] = delta_of(place);
  }
  needs_factoring_ |= !system_.is_whole() || flipped_.size() > places_.m() / 8 + 1;
  if (!needs_factoring_) *flipped_.extend(1) = place;
}

// Additions come first, so that the system is as far from singular as it can be.
void DualSolver::update_factors(const PlaceSet &free) {
  for (std::size_t group = 0; group < places_.groups(); ++group) {
    for_each_place(group, free.group(group) ^ free_.group(group),
                   [&](std::size_t place) { flip(place); });
  }
  const auto update = [&](std::size_t place) {
    if (place < places_.n()) {
      return system_.add_to_weight(place, (free_.has(place) ? 1 : -1) * weight_if_free(place));
    }
    // A row's idle δ has wiped out its part of the factors, and cannot be taken back.
    const std::size_t j = place - places_.of_row(0);
    if (free_.has(place)) system_.add_to_diagonal(j, diagonal_[j]);
    return free_.has(place);
  };
  for (const bool adds : {true, false}) {
    for (const std::size_t place : flipped_) {
      if (!needs_factoring_ && !is_worn_ && free_.has(place) == adds)
        needs_factoring_ = !update(place);
    }
  }
  flipped_.resize(0);
  if (needs_factoring_ || is_worn_) factor();
}

// The Gram matrix is itself updated, unless its rounding is in doubt.
void DualSolver::factor() {
  if (is_worn_) {
    std::copy_n(weights_.begin(), places_.of_row(0), system_.weights().begin());
    system_.reweigh();
  } else {
    system_.update([&](const Panel &panel, double *counted, Changes &changes) {
      std::array<double, kBlockSize> differences;
      for (std::size_t k = 0; k < padded(panel.size); ++k) {
        differences[k] = weights_[panel.first + k] - counted[k];
        counted[k] = weights_[panel.first + k];
      }
      model_kernels().list_nonzeros(differences.data(), panel.size, changes);
    });
  }
  system_.factor(diagonal_.span(), Rotations::kIfQuick);
  is_fresh_ = std::exchange(is_worn_, false);
  needs_factoring_ = false;
  if (is_fresh_) extra_rounds_ = 0;
}

bool DualSolver::find_direction(const PlaceSet &free, Direction &direction) {
  update_factors(free);
  bool is_found = refine_to_direction(direction);
  if (!is_found && !is_fresh_) {
    is_worn_ = true;
    factor();
    is_found = refine_to_direction(direction);
  }
  if (!is_found && has_many_rows(places_)) {
    switch_deltas();
    factor();
    is_found = refine_to_direction(direction);
    if (!is_found && is_sharp_) switch_deltas();
  }
  if (!is_found || !direction.is_jump(places_)) rounds_of_direction_ = rounds_;
  if (is_found && !direction.is_jump(places_)) {
    if (is_fresh_) rounds_if_fresh_ = rounds_;
    extra_rounds_ += std::max(0, rounds_ - rounds_if_fresh_);
    is_worn_ = extra_rounds_ > kMostExtraRefinements;
  }
  return is_found;
}

bool DualSolver::refine_to_direction(Direction &direction) {
  std::fill(goals_.begin(), goals_.end(), 0);
  start(direction, false);
  direction.forces[places_.of_gain()] = 1;
  if (is_fresh_ || !keeps_first_sums_) {
    sum_yielded(direction);
    std::copy_n(sums_.begin(), places_.m(), first_sums_.begin());
  } else {
    std::copy(first_sums_.begin(), first_sums_.end(), sums_.begin());
  }
  std::array<double, 2> earlier{kInfinity, kInfinity};
  for (bool is_stalled = false;
       rounds_ < (is_stalled ? kMostRefinements : kMostGainfulRefinements);) {
    const double noise = rounds_ < kExactingRefinements ? kResidualNoise : kRateNoise;
    Fit fit = refine(direction, noise);
    // The errors of the two regularizations take turns, so only every second round is sure to gain.
    is_stalled = fit.pending >= std::exchange(earlier[rounds_ % 2], fit.pending) / 2;
    if (proximal_ * fit.pending <= kRateNoise * direction.size) {
      if (drop_noise(direction, fit)) fit = price_afresh(direction);
      if (fit.pending == 0 && finish_rows(direction, noise)) return std::isfinite(direction.size);
    } else if (is_stalled) {
      return refine_to_ray(direction);
    }
  }
  return false;
}

// The move that is still pending is nearly the ray. With no rates and no multipliers, a round
// projects it on the face's rays.
bool DualSolver::refine_to_ray(Direction &direction) {
  const std::size_t n = places_.n();
  double first_size = 0;
  for (std::size_t i = 0; i < n; ++i) {
    direction.values[i] = -weights_[i] * direction.forces[i];
    first_size = std::max(first_size, std::abs(direction.values[i]) * places_.units()[i]);
  }
  std::fill(direction.forces.begin(), direction.forces.end(), 0);
  sum_yielded(direction);
  for (int round = 0; round < kMostRefinements; ++round) {
    std::fill(direction.forces.begin() + places_.of_row(0), direction.forces.end(), 0);
    const Fit fit = refine(direction, 0);
    std::fill(direction.forces.begin(), direction.forces.end(), 0);
    direction.size = fit.largest;
    if (!(direction.size > first_size / 2 && direction.size < kInfinity)) return false;
    drop_noise(direction, fit);
    for (std::size_t i = 0; i < n; ++i) {
      if (places_.curvature(i) > 0) direction.values[i] = 0;
    }
    sum_yielded(direction);
    follow_faint_factors(direction);
    if (finish_rows(direction, round < kExactingRefinements ? kResidualNoise : kRateNoise)) {
      double load = 0;
      for (std::size_t i = 0; i < n; ++i) load += places_.load(i) * direction.values[i];
      return load < 0;
    }
  }
  return false;
}

// Along a ray of variables that are linear but for noise, a factor moves too little to stop it.
void DualSolver::follow_faint_factors(Direction &ray) const {
  const std::size_t m = places_.m();
  for (std::size_t k = 0; k < places_.model().factor_count; ++k) {
    if (sums_[m + k] > kFaintFactor * ray.size) continue;
    ray.forces[places_.of_row(k)] = -unless_noise(sums_[k], sums_[m + k], kResidualNoise);
  }
}

void DualSolver::find_correction(const PlaceSet &free, Direction &change) {
  update_factors(free);
  std::copy_n(&change.values[places_.of_row(0)], places_.m(), goals_.begin());
  const int rounds = std::max(kLeastCorrectionRounds, rounds_of_direction_);
  start(change, true);
  sum_yielded(change);
  while (rounds_ < rounds) refine(change, 0);
  std::fill(sums_.begin(), sums_.end(), 0);
  places_.matrix().multiply(change.values.span(), sums_.span());
  finish_rows(change, 0);
}

void DualSolver::start(Direction &direction, bool is_correction) {
  is_correction_ = is_correction;
  rounds_ = 0;
  for (const Array<double> *array : {&direction.values, &direction.forces}) {
    std::fill(array->begin() + places_.of_row(0), array->end(), 0);
  }
}

Refinement DualSolver::refinement(const Panel &panel, const Direction &direction) const {
  const std::size_t i = panel.first;
  return {.size = padded(panel.size),
          .d = panel.d,
          .weights = &weights_[i],
          .units = &places_.units()[i],
          .loads = places_.loads(i),
          .moves = rounds_ > 0 ? &direction.values[i] : kZeros.data(),
          .rates = rounds_ > 0 || is_correction_ ? &direction.forces[i] : places_.loads(i)};
}

void DualSolver::sum_yielded(const Direction &direction) {
  if (places_.m() == 0) return;
  std::fill(sums_.begin(), sums_.end(), 0);
  places_.matrix().multiply(yielded_.span(), sums_.span(), [&](const Panel &panel, Share) {
    path_kernels().yield_to_rates(refinement(panel, direction), &yielded_[panel.first]);
  });
}

// One Newton step. Rates are updated and not recomputed, since the large weight of a linear
// variable would magnify their rounding.
Fit DualSolver::refine(Direction &direction, double noise) {
  const std::size_t m = places_.m();
  double *y = &direction.forces[places_.of_row(0)];
  for (std::size_t j = 0; j < m; ++j) {
    const double level = sums_[j] + places_.model().rows[j].softness * y[j];
    shift_[j] = free_.has(places_.of_row(j)) ? 0 : goals_[j] - level;
  }
  system_.solve(shift_.data());
  direction.size = 0;
  for (std::size_t j = 0; j < m; ++j) {
    if (free_.has(places_.of_row(j))) shift_[j] = 0;
    y[j] += shift_[j];
    direction.size = std::max(direction.size, std::abs(y[j]) / places_.units()[places_.of_row(j)]);
  }
  const Fit fit = follow(direction, weights_.data(), shift_.data(), noise);
  direction.size = std::max(direction.size, fit.largest);
  ++rounds_;
  ++context_.statistics.refinements;
  return fit;
}

// Adds the prices of `y` to the rates, and moves x by these weights, if any. In the same sweep, it
// does what sum_yielded would.
Fit DualSolver::follow(Direction &direction, const double *weights, const double *y, double noise) {
  const Matrix &matrix = places_.matrix();
  Vector<Fit> fits(matrix.chunks(), &places_.pool());
  std::fill(sums_.begin(), sums_.end(), 0);
  matrix.multiply(yielded_.span(), sums_.span(), [&](const Panel &panel, Share share) {
    std::array<double, kBlockSize> prices;
    std::array<double, kBlockSize> terms;
    Refinement round = refinement(panel, direction);
    if (weights == nullptr) round.weights = kZeros.data();
    round.prices = round.terms = kZeros.data();
    if (places_.m() > 0) {
      matrix.multiply_transposed(panel, {y, prices.data()},
                                 {&direction.forces[places_.of_row(0)], terms.data()});
      round.prices = prices.data();
      round.terms = terms.data();
    }
    round.free_noise = noise;
    round.pinned_noise = noise > 0 ? kRateNoise : 0;
    const Pairs along = direction.pairs().from(panel.first);
    fits[share.chunk] = fits[share.chunk] + path_kernels().follow_prices(round, along);
    if (places_.m() == 0) return;
    round.weights = &weights_[panel.first];
    round.moves = along.values;
    round.rates = along.forces;
    path_kernels().yield_to_rates(round, &yielded_[panel.first]);
  });
  return std::accumulate(fits.begin(), fits.end(), Fit{});
}

// What should be 0 only ever tends to 0, and would end a piece that has no end.
bool DualSolver::drop_noise(Direction &direction, const Fit &fit) const {
  const double noise = kEntryNoise * direction.size;
  const std::span<const double> units = places_.units();
  bool drops = fit.least <= noise;
  for (std::size_t i = 0; i < places_.n() && drops; ++i) {
    if (std::abs(direction.values[i]) * units[i] <= noise) direction.values[i] = 0;
  }
  for (std::size_t place = places_.of_row(0); place < places_.of_gain(); ++place) {
    double &y = direction.forces[place];
    if (y == 0 || std::abs(y) > noise * units[place]) continue;
    y = 0;
    drops = true;
  }
  return drops;
}

Fit DualSolver::price_afresh(Direction &direction) {
  for (std::size_t i = 0; i < places_.n(); ++i) {
    direction.forces[i] = places_.load(i) + places_.curvature(i) * direction.values[i];
  }
  Fit fit = follow(direction, nullptr, &direction.forces[places_.of_row(0)], kRateNoise);
  for (std::size_t i = 0; i < places_.n(); ++i) {
    fit.pending = std::max(fit.pending, std::abs(weights_[i] * direction.forces[i]));
  }
  return fit;
}

// From the sums of the moves, gives the free rows theirs. Returns whether the pinned ones stay put.
bool DualSolver::finish_rows(Direction &direction, double noise) {
  const std::size_t m = places_.m();
  bool stay = true;
  for (std::size_t j = 0, place = places_.of_row(0); j < m; ++j, ++place) {
    const double level = sums_[j] + places_.model().rows[j].softness * direction.forces[place];
    const bool moves = !(std::abs(level) <= (free_.has(place) ? kRateNoise : noise) * sums_[m + j]);
    direction.values[place] = moves && free_.has(place) ? level : 0;
    stay = stay && (!moves || free_.has(place));
  }
  return stay;
}

}  // namespace r1qkp::path
