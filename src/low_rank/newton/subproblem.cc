#include "low_rank/newton/subproblem.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernels/kernels.h"
#include "line_search/line_search.h"

namespace r1qkp::low_rank {
namespace {

// Steps that stay in their piece only remove the error of the linear algebra.
constexpr int kMostQuietSteps = 3;
// A solve that leaves a larger share of the shortfalls is stuck.
constexpr double kMostLeft = 0x1p-10;
// If under one variable in so many has moved, it is quicker to pick those out.
constexpr std::size_t kSparseShare = 12;
// In one direction. More would outweigh the factorization.
constexpr int kMostBends = 64;

}  // namespace

Subproblem::Subproblem(const Panel &panel, const Scales &scales, const Monitor &monitor)
    : panel_(panel),
      scales_(scales),
      monitor_(monitor),
      simd_(model_kernels()),
      slacks_at_(padded(panel.n())),
      memory_(panel.pool()),
      sums_(panel.pool(), 2 * panel.m()),
      goals_(panel.pool(), panel.m()),
      shift_(panel.pool(), panel.m()),
      shortfalls_(panel.pool(), panel.m()),
      direction_(panel.pool(), padded(panel.m())),
      diagonal_(panel.pool(), panel.m()),
      leg_(panel.pool(), direction_.size()),
      leeways_(panel.pool(), panel.m()),
      hessian_(panel) {
  all_.size = ramps_.size = slacks_at_ + padded(panel.m());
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

Effort Subproblem::solve(double roughness) {
  std::fill(shift_.begin(), shift_.end(), 0);
  std::fill(sums_.begin(), sums_.end(), 0);
  std::fill_n(counted_, slacks_at_, 0);
  risen_ = 0;
  const std::size_t most_steps = 50 + 5 * panel_.m();
  double left = 0;
  std::size_t steps = 0;
  for (int quiet = 0; (left = find_shortfalls()) > 0 && steps < most_steps;) {
    monitor_.poll();
    const bool variables_changed = hessian_.update(variables());
    if (find_diagonal() || variables_changed || steps == 0) {
      hessian_.factor(variables(), diagonal_.span());
      quiet = 0;
    } else if (++quiet > kMostQuietSteps) {
      break;
    }
    const double promised = step();
    if (promised == 0) break;
    ++steps;
    if (promised < roughness * risen_) return {steps, false};
  }
  const bool is_stuck = !(left < kMostLeft);
  if (is_stuck) hessian_.spare_no_cost();
  return {steps, is_stuck};
}

void Subproblem::add_up_moves() {
  const std::size_t m = panel_.m();
  panel_.add_up(sums_.span(), [&](const PanelBlock &block, Share, double *sums) {
    Changes changes;
    std::array<double, kBlockSize> differences;
    simd_.list_new_moves(all_.part(block.first, block.size), counted_ + block.first,
                         differences.data(), changes);
    if (changes.count > block.size / kSparseShare) {
      return simd_.weigh(block, differences.data(), sums, sums + m);
    }
    for (std::size_t j = 0; j < m && changes.count > 0; ++j) {
      const double *row = block.row(j);
      double total = 0;
      double magnitude = 0;
      for (std::size_t t = 0; t < changes.count; ++t) {
        const double term = row[changes.places[t]] * changes.amounts[t];
        total += term;
        magnitude += std::abs(term);
      }
      sums[j] += total;
      sums[m + j] += magnitude;
    }
  });
}

double Subproblem::find_shortfalls() {
  add_up_moves();
  double left = 0;
  double whole = 0;
  for (std::size_t j = 0, i = slacks_at_; j < panel_.m(); ++j, ++i) {
    const RowGoal &goal = goals_[j];
    const double slack = std::min(std::max(all_.u[i], all_.least[i]), all_.most[i]);
    const double given = goal.give * shift_[j];
    shortfalls_[j] = (goal.shortfall + slack) - sums_[j] - given;
    const double magnitude = std::abs(goal.shortfall) + std::abs(given) + sums_[panel_.m() + j];
    const double noise = goal.noise + 0x1p-48 * (magnitude + std::abs(slack));
    const double size = std::abs(shortfalls_[j]);
    if (size > noise) left = std::max(left, scales_.rows[j] * size);
    whole = std::max(whole, scales_.rows[j] * magnitude);
  }
  return left > 0 ? left / whole : 0;
}

bool Subproblem::find_diagonal() {
  bool changed = false;
  for (std::size_t j = 0, i = slacks_at_; j < panel_.m(); ++j, ++i) {
    const bool is_between = all_.least[i] <= all_.u[i] && all_.u[i] <= all_.most[i];
    const double entry = goals_[j].give + (is_between ? all_.w[i] : 0);
    changed = std::exchange(diagonal_[j], entry) != entry || changed;
  }
  return changed;
}

void Subproblem::find_direction() {
  const std::size_t m = panel_.m();
  const Moves slack = slacks();
  // How far each multiplier can move before its slack leaves its bound, or 0 if it never will.
  for (std::size_t j = 0; j < m; ++j) {
    const double beyond =
        slack.u[j] - std::min(std::max(slack.u[j], slack.least[j]), slack.most[j]);
    leeways_[j] = slack.w[j] > 0 ? beyond / slack.w[j] : 0;
  }
  std::fill(direction_.begin(), direction_.end(), 0);
  double share_left = 1;
  // In a linear program, the variables end a step long before any row does.
  for (int bends_left = panel_.model().d.empty() ? 0 : kMostBends;; --bends_left) {
    for (std::size_t j = 0; j < m; ++j) leg_[j] = share_left * shortfalls_[j];
    hessian_.solve(leg_.data());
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
    hessian_.add_to_diagonal(freed, slack.w[freed]);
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
  for (std::size_t j = 0; j < panel_.m(); ++j) {
    rise += shortfalls_[j] * direction_[j];
    rate += goals_[j].give * direction_[j] * direction_[j];
    rates_[slacks_at_ + j] = -direction_[j];
  }
  if (!(rise > 0 && rise < kInfinity && rate > 0)) return 0;

  const auto lay_ramps = [&](std::size_t first, std::size_t count) {
    simd_.lay_ramps(all_.part(first, count), rates_ + first,
                    {0, ramps_.start + first, ramps_.slope + first, ramps_.height + first});
  };
  panel_.for_each([&](const PanelBlock &block, Share) {
    simd_.combine(block, {direction_.data(), rates_ + block.first}, {});
    lay_ramps(block.first, block.size);
  });
  lay_ramps(slacks_at_, panel_.m());
  const Step found = search_line(ramps_, rise, rate, scratch_);
  const double t = found.anchor + found.offset;
  if (!(t > 0 && t < kInfinity)) return 0;
  simd_.advance(all_, rates_, ramps_.start, found);
  for (std::size_t j = 0; j < panel_.m(); ++j) shift_[j] += t * direction_[j];
  risen_ += rise * t / 2;
  return rise;
}

}  // namespace r1qkp::low_rank
