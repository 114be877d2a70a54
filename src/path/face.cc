#include "path/face.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernels/kernels.h"
#include "path/tuning.h"

namespace r1qkp::path {
namespace {

bool has_many_rows(const Places &places) { return places.model().stated_rows().size() > 1; }

}  // namespace

Face::Face(const Places &places, const Context &context)
    : places_(places),
      context_(context),
      proximal_(!places.is_curved()     ? 1
                : has_many_rows(places) ? kProximalAmongRows
                                        : kProximal),
      free_(places.pool(), places.groups()),
      weights_(places.zeros()),
      regularizations_(places.pool(), places.m()),
      diagonal_(places.pool(), places.m()),
      system_(places.matrix(), context),
      flipped_(places.pool()),
      yielded_(places.zeros()),
      goals_(places.pool(), places.m()),
      sums_(places.pool(), 2 * places.m()),
      shift_(places.pool(), padded(places.m())) {
  std::fill(free_.begin(), free_.end(), 0);
  std::fill(shift_.begin(), shift_.end(), 0);
  const Model &model = places.model();
  for (std::size_t j = 0; j < places.m(); ++j) {
    diagonal_[j] = regularizations_[j] =
        j < model.factor_count ? model.rows[j].softness : regularization_of(j);
  }
}

// A row that others may depend on needs a give that the rounding of its terms does not drown.
double Face::regularization_of(std::size_t j) const {
  const double unit = places_.units()[places_.of_row(j)];
  const double usual = 1 / (unit * unit);
  if (!has_many_rows(places_)) return kLoneRegularization * usual;
  double largest = 0;
  places_.model().rows[j].for_each_entry(places_.n(), [&](std::size_t i, double a) {
    largest = std::max(largest, weight_if_free(i) * a * a);
  });
  return std::max(kRegularization * usual, kLeastRegularization * largest);
}

double Face::weight_if_free(std::size_t i) const {
  const double d = places_.model().d.empty() ? 0 : places_.model().d[i];
  const double usual = places_.units()[i] * places_.units()[i];
  return 1 / (d > 0 ? std::max(d, kLeastCurvatureShare * usual) : proximal_ * usual);
}

void Face::flip(std::size_t place) {
  is_fresh_ = false;
  free_[place / kGroupSize] ^= bit_of(place);
  if (place < places_.n()) {
    weights_[place] = is_free(place) ? weight_if_free(place) : 0;
  } else {
    const std::size_t j = place - places_.of_row(0);
    diagonal_[j] = is_free(place) ? kIdleRegularization * regularizations_[j] : regularizations_[j];
  }
  needs_factoring_ |= !system_.is_whole() || flipped_.size() > places_.m() / 8 + 1;
  if (!needs_factoring_) *flipped_.extend(1) = place;
}

// Additions come first, so that the system is as far from singular as it can be.
void Face::update_factors() {
  const auto update = [&](std::size_t place) {
    if (place < places_.n()) {
      return system_.add_to_weight(place, (is_free(place) ? 1 : -1) * weight_if_free(place));
    }
    // A row's idle give has wiped out its part of the factors, and cannot be taken back.
    const std::size_t j = place - places_.of_row(0);
    if (is_free(place)) system_.add_to_diagonal(j, diagonal_[j]);
    return is_free(place);
  };
  for (const bool adds : {true, false}) {
    for (const std::size_t place : flipped_) {
      if (!needs_factoring_ && !is_worn_ && is_free(place) == adds)
        needs_factoring_ = !update(place);
    }
  }
  flipped_.resize(0);
  if (needs_factoring_ || is_worn_) factor();
}

// The Gram matrix is itself updated, unless its rounding is in doubt.
void Face::factor() {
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

bool Face::find_direction(Direction &direction) {
  update_factors();
  bool is_found = refine_to_direction(direction);
  if (!is_found && !is_fresh_) {
    is_worn_ = true;
    factor();
    is_found = refine_to_direction(direction);
  }
  if (is_found && direction.forces[places_.of_gain()] > 0) {
    if (is_fresh_) rounds_if_fresh_ = rounds_;
    extra_rounds_ += std::max(0, rounds_ - rounds_if_fresh_);
    is_worn_ = extra_rounds_ > kMostExtraRefinements;
  }
  return is_found;
}

bool Face::refine_to_direction(Direction &direction) {
  std::fill(goals_.begin(), goals_.end(), 0);
  start(direction, false);
  direction.forces[places_.of_gain()] = 1;
  std::array<double, 2> earlier{kInfinity, kInfinity};
  while (rounds_ < kMostRefinements) {
    const double noise = rounds_ < kExactingRefinements ? kResidualNoise : kRateNoise;
    Fit fit = refine(direction, noise);
    // The errors of pulls and of gives take turns, so only every second round is sure to gain.
    const bool is_stalled = fit.pending > std::exchange(earlier[rounds_ % 2], fit.pending) / 2;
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
bool Face::refine_to_ray(Direction &direction) {
  const std::size_t n = places_.n();
  double first_size = 0;
  for (std::size_t i = 0; i < n; ++i) {
    direction.values[i] = -weights_[i] * direction.forces[i];
    first_size = std::max(first_size, std::abs(direction.values[i]) * places_.units()[i]);
  }
  for (int round = 0; round < kMostRefinements; ++round) {
    std::fill(direction.forces.begin(), direction.forces.end(), 0);
    const Fit fit = refine(direction, 0);
    std::fill(direction.forces.begin(), direction.forces.end(), 0);
    direction.size = fit.largest;
    if (!(direction.size > first_size / 2 && direction.size < kInfinity)) return false;
    drop_noise(direction, fit);
    for (std::size_t i = 0; i < n && !places_.model().d.empty(); ++i) {
      if (places_.model().d[i] > 0) direction.values[i] = 0;
    }
    if (finish_rows(direction, round < kExactingRefinements ? kResidualNoise : kRateNoise)) {
      double load = 0;
      for (std::size_t i = 0; i < n; ++i) load += places_.load(i) * direction.values[i];
      return load < 0;
    }
  }
  return false;
}

void Face::find_correction(Direction &change) {
  update_factors();
  ++context_.statistics.corrections;
  std::copy_n(&change.values[places_.of_row(0)], places_.m(), goals_.begin());
  start(change, true);
  while (rounds_ < kCorrectionRounds) refine(change, 0);
  finish_rows(change, 0);
}

void Face::start(Direction &direction, bool is_correction) {
  is_correction_ = is_correction;
  rounds_ = 0;
  for (const Array<double> *array : {&direction.values, &direction.forces}) {
    std::fill(array->begin() + places_.of_row(0), array->end(), 0);
  }
}

Refinement Face::refinement(const Panel &panel, const Direction &direction) const {
  const std::size_t i = panel.first;
  return {.size = padded(panel.size),
          .d = panel.d,
          .weights = &weights_[i],
          .units = &places_.units()[i],
          .loads = places_.loads(i),
          .moves = rounds_ > 0 ? &direction.values[i] : kZeros.data(),
          .rates = rounds_ > 0 || is_correction_ ? &direction.forces[i] : places_.loads(i)};
}

// One Newton step. Rates are updated and not recomputed, since the large weight of a linear
// variable would magnify their rounding.
Fit Face::refine(Direction &direction, double noise) {
  const std::size_t m = places_.m();
  std::fill(sums_.begin(), sums_.end(), 0);
  if (m > 0) {
    places_.matrix().multiply(yielded_.span(), sums_.span(), [&](const Panel &panel, Share) {
      path_kernels().yield_to_rates(refinement(panel, direction), &yielded_[panel.first]);
    });
  }
  double *y = &direction.forces[places_.of_row(0)];
  for (std::size_t j = 0; j < m; ++j) {
    const double level = sums_[j] + places_.model().rows[j].softness * y[j];
    shift_[j] = is_free(places_.of_row(j)) ? 0 : goals_[j] - level;
  }
  system_.solve(shift_.data());
  direction.size = 0;
  for (std::size_t j = 0; j < m; ++j) {
    if (is_free(places_.of_row(j))) shift_[j] = 0;
    y[j] += shift_[j];
    direction.size = std::max(direction.size, std::abs(y[j]) / places_.units()[places_.of_row(j)]);
  }
  const Fit fit = follow(direction, weights_.data(), shift_.data(), noise);
  direction.size = std::max(direction.size, fit.largest);
  ++rounds_;
  ++context_.statistics.refinements;
  return fit;
}

Fit Face::follow(Direction &direction, const double *weights, const double *y, double noise) {
  return places_.matrix().sum([&](const Panel &panel) {
    std::array<double, kBlockSize> prices;
    std::array<double, kBlockSize> terms;
    places_.matrix().multiply_transposed(panel, {y, prices.data()},
                                         {&direction.forces[places_.of_row(0)], terms.data()});
    Refinement round = refinement(panel, direction);
    if (weights == nullptr) round.weights = kZeros.data();
    round.prices = prices.data();
    round.terms = terms.data();
    round.free_noise = noise;
    round.pinned_noise = noise > 0 ? kRateNoise : 0;
    return path_kernels().follow_prices(
        round, {&direction.values[panel.first], &direction.forces[panel.first]});
  });
}

// What should be 0 only ever tends to 0, and would end a piece that has no end.
bool Face::drop_noise(Direction &direction, const Fit &fit) const {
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

Fit Face::price_afresh(Direction &direction) {
  const Column d = places_.model().d;
  for (std::size_t i = 0; i < places_.n(); ++i) {
    direction.forces[i] = places_.load(i) + (d.empty() ? 0 : d[i] * direction.values[i]);
  }
  Fit fit = follow(direction, nullptr, &direction.forces[places_.of_row(0)], kRateNoise);
  for (std::size_t i = 0; i < places_.n(); ++i) {
    fit.pending = std::max(fit.pending, std::abs(weights_[i] * direction.forces[i]));
  }
  return fit;
}

// Gives the free rows their moves. Returns whether the pinned ones stay put.
bool Face::finish_rows(Direction &direction, double noise) {
  const std::size_t m = places_.m();
  if (m == 0) return true;
  std::fill(sums_.begin(), sums_.end(), 0);
  places_.matrix().multiply(direction.values.span(), sums_.span());
  bool stay = true;
  for (std::size_t j = 0, place = places_.of_row(0); j < m; ++j, ++place) {
    const double level = sums_[j] + places_.model().rows[j].softness * direction.forces[place];
    const bool moves = !(std::abs(level) <= (is_free(place) ? kRateNoise : noise) * sums_[m + j]);
    direction.values[place] = moves && is_free(place) ? level : 0;
    stay = stay && (!moves || is_free(place));
  }
  return stay;
}

}  // namespace r1qkp::path
