#include "low_rank/subproblem.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernels/kernels.h"
#include "line_search/line_search.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

Subproblem::Subproblem(const Matrix &matrix, const Scales &scales, NewtonSystem &system,
                       const Context &context)
    : matrix_(matrix),
      scales_(scales),
      system_(system),
      context_(context),
      simd_(model_kernels()),
      slacks_at_(padded(matrix.n())),
      memory_(matrix.pool()),
      sums_(matrix.pool(), 2 * matrix.m()),
      rows_(matrix.pool(), matrix.m()),
      shift_(matrix.pool(), matrix.m()),
      residuals_(matrix.pool(), matrix.m()),
      direction_(matrix.pool(), padded(matrix.m())),
      diagonal_(matrix.pool(), matrix.m()),
      leg_(matrix.pool(), direction_.size()),
      leeways_(matrix.pool(), matrix.m()) {
  all_.size = ramps_.size = slacks_at_ + padded(matrix.m());
  const std::array columns = {&all_.u,       &all_.w,        &all_.least, &all_.most, &ramps_.start,
                              &ramps_.slope, &ramps_.height, &rates_,     &scratch_,  &counted_};
  const std::size_t stride = all_.size + kLanes;
  memory_.resize(columns.size() * stride);
  double *next = memory_.data();
  for (double **column : columns) {
    *column = std::exchange(next, next + stride);
    std::fill(*column + slacks_at_, next, 0);
  }
  std::fill(direction_.begin(), direction_.end(), 0);
  std::fill(leg_.begin(), leg_.end(), 0);
}

Effort Subproblem::solve(double inexactness) {
  std::fill(shift_.begin(), shift_.end(), 0);
  std::fill(sums_.begin(), sums_.end(), 0);
  std::fill_n(counted_, slacks_at_, 0);
  risen_ = 0;
  const std::size_t most_steps =
      tuning::kMostSteps + tuning::kMostStepsForEachRow * std::min(matrix_.m(), kMostLinkingRows);
  double left = 0;
  std::size_t steps = 0;
  for (int quiet = 0; (left = find_residuals()) > 0 && steps < most_steps;) {
    context_.monitor.poll();
    const bool variables_changed = find_weights();
    if (find_diagonal() || variables_changed || steps == 0) {
      system_.factor(diagonal_.span(), rotations_);
      quiet = 0;
    } else if (++quiet > tuning::kMostQuietSteps) {
      break;
    }
    const double promised = step();
    if (promised == 0) break;
    ++steps;
    ++context_.statistics.newton_steps;
    if (promised < inexactness * risen_) return {steps, false};
  }
  const bool is_stuck = !(left < tuning::kMostLeft);
  if (is_stuck) rotations_ = Rotations::kAlways;
  return {steps, is_stuck};
}

void Subproblem::add_up_moves() {
  matrix_.multiply_changes(
      {scratch_, slacks_at_}, sums_.span(), [&](const Panel &panel, Changes &changes) {
        const std::size_t i = panel.first;
        simd_.list_new_moves(all_.part(i, panel.size), counted_ + i, scratch_ + i, changes);
      });
}

bool Subproblem::find_weights() {
  return system_.update([&](const Panel &panel, double *weights, Changes &changes) {
    simd_.list_new_weights(all_.part(panel.first, panel.size), weights, changes);
  });
}

double Subproblem::find_residuals() {
  add_up_moves();
  double left = 0;
  double whole = 0;
  for (std::size_t j = 0, i = slacks_at_; j < matrix_.m(); ++j, ++i) {
    const RowTerms &row = rows_[j];
    const double slack = std::min(std::max(all_.u[i], all_.least[i]), all_.most[i]);
    const double regularized = row.delta * shift_[j];
    residuals_[j] = (row.residual + slack) - sums_[j] - regularized;
    const double magnitude =
        std::abs(row.residual) + std::abs(regularized) + sums_[matrix_.m() + j];
    const double noise = row.noise + 0x1p-48 * (magnitude + std::abs(slack));
    const double size = std::abs(residuals_[j]);
    if (size > noise) left = std::max(left, scales_.rows[j] * size);
    whole = std::max(whole, scales_.rows[j] * magnitude);
  }
  return left > 0 ? left / whole : 0;
}

bool Subproblem::find_diagonal() {
  bool changed = false;
  for (std::size_t j = 0, i = slacks_at_; j < matrix_.m(); ++j, ++i) {
    const bool is_between = all_.least[i] <= all_.u[i] && all_.u[i] <= all_.most[i];
    const double entry = rows_[j].delta + (is_between ? all_.w[i] : 0);
    changed = std::exchange(diagonal_[j], entry) != entry || changed;
  }
  return changed;
}

void Subproblem::find_direction() {
  // In a linear program, the variables end a step long before any row does.
  if (matrix_.model().d.empty() || !system_.is_whole()) {
    std::copy(residuals_.begin(), residuals_.end(), direction_.begin());
    return system_.solve(direction_.data());
  }
  const std::size_t m = matrix_.m();
  const Moves slack = slacks();
  // How far each multiplier can move before its slack leaves its bound, or 0 if it never will.
  for (std::size_t j = 0; j < m; ++j) {
    const double beyond =
        slack.u[j] - std::min(std::max(slack.u[j], slack.least[j]), slack.most[j]);
    leeways_[j] = slack.w[j] > 0 ? beyond / slack.w[j] : 0;
  }
  std::fill(direction_.begin(), direction_.end(), 0);
  double share_left = 1;
  for (int bends_left = tuning::kMostBends;; --bends_left) {
    for (std::size_t j = 0; j < m; ++j) leg_[j] = share_left * residuals_[j];
    system_.solve(leg_.data());
    double length = 1;
    std::size_t freed = m;
    for (std::size_t j = 0; j < m && bends_left > 0; ++j) {
      const double reach = leeways_[j] * leg_[j] > 0 ? (leeways_[j] - direction_[j]) / leg_[j] : 1;
      freed = reach < length ? j : freed;
      length = std::min(length, std::max(reach, 0.0));
    }
    for (std::size_t j = 0; j < m; ++j) direction_[j] += length * leg_[j];
    if (freed == m) return;
    share_left *= 1 - length;
    leeways_[freed] = 0;
    diagonal_[freed] += slack.w[freed];
    system_.add_to_diagonal(freed, slack.w[freed]);
  }
}

double Subproblem::step() {
  find_direction();
  // A short direction would make the squares below underflow.
  double longest = 0;
  for (const double entry : direction_) longest = std::max(longest, std::abs(entry));
  if (longest < 0x1p-200) {
    for (double &entry : direction_) entry /= longest;
  }
  double rise = 0;
  double rate = 0;
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    rise += residuals_[j] * direction_[j];
    rate += rows_[j].delta * direction_[j] * direction_[j];
    rates_[slacks_at_ + j] = -direction_[j];
  }
  if (!(rise > 0 && rise < kInfinity && rate > 0)) return 0;

  const auto lay_ramps = [&](std::size_t first, std::size_t count) {
    simd_.lay_ramps(all_.part(first, count), rates_ + first,
                    {0, ramps_.start + first, ramps_.slope + first, ramps_.height + first});
  };
  matrix_.for_each([&](const Panel &panel, Share) {
    matrix_.multiply_transposed(panel, {direction_.data(), rates_ + panel.first});
    lay_ramps(panel.first, panel.size);
  });
  lay_ramps(slacks_at_, matrix_.m());
  const Step found = search_line(ramps_, rise, rate, scratch_);
  const double t = found.anchor + found.offset;
  if (!(t > 0 && t < kInfinity)) return 0;
  simd_.advance(all_, rates_, ramps_.start, found);
  for (std::size_t j = 0; j < matrix_.m(); ++j) shift_[j] += t * direction_[j];
  risen_ += rise * t / 2;
  return rise;
}

}  // namespace r1qkp::low_rank
