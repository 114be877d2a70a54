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
      leeways_(matrix.pool(), matrix.m()),
      open_(matrix.pool(), matrix.m()),
      gathered_(matrix.pool()) {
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
  std::fill(diagonal_.begin(), diagonal_.end(), 0);
}

Effort Subproblem::solve(double inexactness) {
  std::fill(shift_.begin(), shift_.end(), 0);
  std::fill(sums_.begin(), sums_.end(), 0);
  std::fill_n(counted_, slacks_at_, 0);
  risen_ = 0;
  const std::size_t rows = system_.blocks() != nullptr
                               ? matrix_.partition().linking_count + kMostRowsInBlock
                               : std::min(matrix_.m(), kMostLinkingRows);
  const std::size_t most_steps = tuning::kMostSteps + tuning::kMostStepsForEachRow * rows;
  double left = 0;
  std::size_t steps = 0;
  int block_steps = 0;  // That are due.
  for (int quiet = 0; (left = find_residuals()) > 0 && steps < most_steps;) {
    context_.monitor.poll();
    const bool variables_changed = find_weights();
    if (find_diagonal() || variables_changed || steps == 0) {
      system_.factor(diagonal_.span(), rotations_);
      quiet = 0;
    } else if (++quiet > tuning::kMostQuietSteps) {
      break;
    }
    const bool by_blocks = block_steps-- > 0 && has_open_block() && step_by_blocks();
    const Advance made = by_blocks ? Advance{} : step();
    if (!by_blocks && made.length == 0) break;
    ++context_.statistics.newton_steps;
    if (++steps == tuning::kMostSteps)
      inexactness = std::max(inexactness, tuning::kLateInexactness);
    if (by_blocks) continue;
    if (made.promised < inexactness * risen_) return {steps, false};
    block_steps = made.length < tuning::kShortStep ? tuning::kBlockSteps : 0;
  }
  return {steps, !(left < tuning::kMostLeft)};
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
    open_[j] = size > noise;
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

Subproblem::Advance Subproblem::step() {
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
  if (!(rise > 0 && rise < kInfinity && rate > 0)) return {};

  const auto lay_ramps = [&](std::size_t first, std::size_t count) {
    simd_.lay_ramps(all_.part(first, count), rates_ + first,
                    {0, ramps_.start + first, ramps_.slope + first, ramps_.height + first});
  };
  matrix_.for_each([&](const Panel &panel, Share) {
    matrix_.multiply_transposed(panel, {direction_.data(), rates_ + panel.first});
    lay_ramps(panel.first, panel.size);
  });
  lay_ramps(slacks_at_, matrix_.m());
  const double t = search_and_move(all_, rates_, rise, rate);
  for (std::size_t j = 0; j < matrix_.m() && t > 0; ++j) shift_[j] += t * direction_[j];
  return {t, rise};
}

double Subproblem::search_and_move(const Moves &moves, const double *rates, double rise,
                                   double rate) {
  ramps_.size = moves.size;
  const Step found = search_line(ramps_, rise, rate, scratch_);
  const double t = found.anchor + found.offset;
  if (!(t > 0 && t < kInfinity)) return 0;
  simd_.advance(moves, rates, ramps_.start, found);
  risen_ += rise * t / 2;
  return t;
}

bool Subproblem::has_open_block() const {
  // Where most rows link, the next whole step would undo what the blocks did.
  if (system_.blocks() == nullptr ||
      matrix_.partition().block_count < matrix_.partition().linking_count)
    return false;
  for (std::size_t j = 0; j < matrix_.m(); ++j) {
    if (is_open(j) && matrix_.partition().block_of_row[j] != Partition::kNone) return true;
  }
  return false;
}

bool Subproblem::step_by_blocks() {
  std::copy(residuals_.begin(), residuals_.end(), direction_.begin());
  system_.solve_locally(direction_.data());
  matrix_.for_each([&](const Panel &panel, Share) {
    matrix_.multiply_transposed(panel, {direction_.data(), rates_ + panel.first});
  });
  const BlockElimination &blocks = *system_.blocks();
  bool has_moved = false;
  for (std::size_t b = 0; b < blocks.block_count(); ++b) {
    const std::span<const std::uint32_t> rows = blocks.rows_of(b);
    if (std::any_of(rows.begin(), rows.end(), [&](std::size_t j) { return is_open(j); })) {
      has_moved |= step_in_block(rows, blocks.variables_of(b));
    }
  }
  return has_moved;
}

bool Subproblem::step_in_block(std::span<const std::uint32_t> rows,
                               std::span<const std::uint32_t> variables) {
  double rise = 0;
  double rate = 0;
  for (const std::size_t j : rows) {
    rise += residuals_[j] * direction_[j];
    rate += rows_[j].delta * direction_[j] * direction_[j];
    rates_[slacks_at_ + j] = -direction_[j];
  }
  if (!(rise > 0 && rise < kInfinity && rate > 0)) return false;

  const auto for_each_move = [&](const auto &visit) {
    std::size_t k = 0;
    for (const std::size_t i : variables) visit(k++, i);
    for (const std::size_t j : rows) visit(k++, slacks_at_ + j);
  };
  const std::size_t size = padded(variables.size() + rows.size());
  gathered_.resize(5 * size);
  std::fill(gathered_.begin(), gathered_.end(), 0);
  double *rates = gathered_.data();
  const Moves own{size, rates + size, rates + 2 * size, rates + 3 * size, rates + 4 * size};
  for_each_move([&](std::size_t k, std::size_t i) {
    rates[k] = rates_[i];
    own.u[k] = all_.u[i];
    own.w[k] = all_.w[i];
    own.least[k] = all_.least[i];
    own.most[k] = all_.most[i];
  });
  simd_.lay_ramps(own, rates, ramps_);
  const double t = search_and_move(own, rates, rise, rate);
  if (t == 0) return false;
  for_each_move([&](std::size_t k, std::size_t i) { all_.u[i] = own.u[k]; });
  for (const std::size_t j : rows) shift_[j] += t * direction_[j];
  return true;
}

}  // namespace r1qkp::low_rank
