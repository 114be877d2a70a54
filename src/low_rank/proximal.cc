#include "low_rank/proximal.h"

#include <algorithm>
#include <cmath>

#include "kernels/kernels.h"
#include "low_rank/interior_start.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

Start start_from(const Guess &guess, const Model &model, const Scales &scales) {
  double smoothing = 0;
  for (std::size_t j = 0; j < guess.radii.size(); ++j) {
    smoothing = std::max(smoothing, guess.radii[j] / scales.rows[j] / scales.price);
  }
  if (!model.d.empty()) {
    smoothing *=
        guess.has_many_interior ? tuning::kSmoothingIfInterior : tuning::kSmoothingIfCurved;
  }
  return {{}, guess.y, std::clamp(smoothing, tuning::kLeastSmoothing, 1.0)};
}

ProximalMethod::ProximalMethod(const Matrix &matrix, const Scales &scales, const Start &start,
                               const Context &context)
    : matrix_(matrix),
      scales_(scales),
      context_(context),
      units_(find_units(matrix, scales)),
      x_(matrix.pool(), units_.size()),
      gradients_(matrix.pool(), x_.size()),
      magnitudes_(matrix.pool(), x_.size()),
      rhos_(matrix.pool(), x_.size()),
      y_(matrix.pool(), matrix.m()),
      deltas_(matrix.pool(), matrix.m()),
      certificate_(matrix),
      system_(matrix, context),
      subproblem_(matrix, scales, system_, context) {
  const bool is_inside =
      start.x.empty() && start.y.empty() && needs_interior_start(matrix) &&
      find_interior_start(matrix, scales, units(), system_, {x_.span(), y_.span()}, context);
  begin_at(is_inside ? Start{x(), y(), tuning::kSmoothingAfterInterior} : start);
  find_residuals();
}

void ProximalMethod::begin_at(const Start &start) {
  const double strength = tuning::kFirstRho * start.smoothing;
  const double rho = strength * scales_.price / scales_.x;
  slack_weight_ =
      tuning::kFirstSlackWeight * (start.y.empty() ? 1 : tuning::kFirstSlackWeight) / strength;
  if (start.x.data() != x_.data())
    std::fill(std::copy(start.x.begin(), start.x.end(), x_.begin()), x_.end(), 0);
  matrix_.for_each([&](const Panel &panel, Share) {
    double *x = &x_[panel.first];
    for (std::size_t k = 0; k < padded(panel.size); ++k) {
      x[k] = std::min(std::max(x[k], panel.lower[k]), panel.upper[k]);
    }
  });
  std::transform(units_.begin(), units_.end(), rhos_.begin(),
                 [=](double unit) { return rho * unit * unit; });
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    const Row &row = matrix_.model().rows[j];
    const double y = start.y.empty() ? 0 : start.y[j];
    y_[j] = std::isfinite(y > 0 ? row.b_lower : row.b_upper) ? y : 0;
    deltas_[j] = tuning::kFirstDelta * scales_.usual_regularization(j);
  }
}

void ProximalMethod::find_residuals() {
  least_error_ = certificate_.evaluate(x_.span(), y_.span(), gradients_.data(), magnitudes_.data());
}

bool ProximalMethod::advance() {
  if (count_ >= tuning::kMostOuterIterations || !std::isfinite(size_.x + size_.y)) return false;
  const auto [noise, if_violated, if_satisfied] = next_reweighting();
  const double tilt = rebalance();
  set_up_variables({noise, if_violated * tilt, if_satisfied * tilt});
  // Dependent rows can disagree by rounding. With an ever smaller δ, their multipliers would run
  // far apart in the attempt to mend that.
  const bool keeps_promise =
      least_error_ <= kAcceptedError && count_ < tuning::kIterationsThatLowerAll;
  set_up_rows(keeps_promise ? Reweighting{noise, 1, 1}
                            : Reweighting{noise, if_violated / tilt, if_satisfied / tilt});
  ++count_;
  ++context_.statistics.outer_iterations;
  effort_ = subproblem_.solve(count_ <= tuning::kInexactIterations ? tuning::kInexactness : 0);
  move_variables();
  move_multipliers();
  find_residuals();
  if (effort_.is_stuck && least_error_ > (was_stuck_ ? kAcceptedError : tuning::kNearlyAccepted))
    subproblem_.insist_on_sound_factors();
  was_stuck_ = was_stuck_ || effort_.is_stuck;
  peak_ = {std::max(peak_.x, size_.x), std::max(peak_.y, size_.y)};
  slack_weight_ = std::min(tuning::kSlackGrowth * slack_weight_, 0x1p150);
  return true;
}

Reweighting ProximalMethod::next_reweighting() const {
  if (count_ == 0) return {tuning::kNoise, 1, 1};
  if (effort_.is_stuck) return {tuning::kNoise, tuning::kIncreaseIfStuck, tuning::kIncreaseIfStuck};
  const double decrease = effort_.steps > 2   ? tuning::kDecrease
                          : effort_.steps > 0 ? tuning::kQuickDecrease
                                              : tuning::kIdleDecrease;
  return {tuning::kNoise, decrease,
          count_ <= tuning::kIterationsThatLowerAll ? tuning::kDecrease : 1};
}

// The true sizes of x and y may be far from the usual ones. Returns a factor for ρ, and its
// inverse for δ, that goes halfway to the new balance.
double ProximalMethod::rebalance() {
  if (size_.x == 0 || size_.y == 0) return 1;
  const double tilt = std::sqrt(std::clamp(size_.y / size_.x / balance_, 0x1p-10, 0x1p10));
  balance_ *= tilt;
  return tilt;
}

void ProximalMethod::set_up_variables(const Reweighting &reweighting) {
  matrix_.for_each([&](const Panel &panel, Share) {
    const std::size_t i = panel.first;
    model_kernels().place(panel, &x_[i], &gradients_[i], &magnitudes_[i], reweighting, &rhos_[i],
                          subproblem_.variables().part(i, panel.size));
  });
}

void ProximalMethod::set_up_rows(const Reweighting &reweighting) {
  const Moves slacks = subproblem_.slacks();
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    const Row &row = matrix_.model().rows[j];
    const double y = y_[j];
    const double level = certificate_.totals()[j] + row.softness * y;
    const double slack = y > 0   ? row.b_lower
                         : y < 0 ? row.b_upper
                                 : std::clamp(level, row.b_lower, row.b_upper);
    const double magnitude = certificate_.magnitudes()[j] + row.moved_terms;
    const double residual =
        std::abs(slack - level) > reweighting.noise * magnitude ? slack - level : 0;
    deltas_[j] *= residual != 0 ? reweighting.if_violated : reweighting.if_satisfied;
    subproblem_.rows()[j] = {residual, std::max(deltas_[j], row.softness), 0x1p-52 * magnitude};

    slacks.w[j] =
        row.b_lower < row.b_upper ? slack_weight_ / balance_ * scales_.usual_regularization(j) : 0;
    // With no multiplier yet, a row that is missed starts just outside its slack's range.
    slacks.u[j] = y != 0 ? -y * slacks.w[j] : -residual;
    slacks.least[j] = row.b_lower - slack;
    slacks.most[j] = row.b_upper - slack;
  }
}

void ProximalMethod::move_variables() {
  const Largest largest = matrix_.sum([&](const Panel &panel) {
    const std::size_t i = panel.first;
    return model_kernels().take_moves(panel, subproblem_.variables().part(i, panel.size),
                                      &units_[i], &x_[i]);
  });
  size_.x = largest.value / scales_.x;
  move_.x = largest.move / scales_.x;
}

void ProximalMethod::move_multipliers() {
  const Moves slacks = subproblem_.slacks();
  size_.y = move_.y = 0;
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    double y = y_[j] + subproblem_.shift()[j];
    if (slacks.w[j] > 0) {
      // Only a slack on a bound leaves its row a multiplier, and then of one sign.
      y = std::clamp(y, slacks.u[j] > slacks.most[j] ? -kInfinity : 0,
                     slacks.u[j] < slacks.least[j] ? kInfinity : 0);
    }
    const double unit = scales_.rows[j] * scales_.price;
    size_.y = std::max(size_.y, std::abs(y) / unit);
    move_.y = std::max(move_.y, std::abs(y - y_[j]) / unit);
    y_[j] = y;
  }
}

}  // namespace r1qkp::low_rank
