#include "low_rank/reduction/working_set.h"

#include <algorithm>
#include <cmath>

#include "certificate/proofs.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

bool WorkingSet::suits(const Model &model) {
  const std::size_t few = 2 * model.n + tuning::kRowSurplus;
  const std::span<const Row> rows = model.stated_rows();
  const auto is_hard = [](const Row &row) { return !row.is_soft(); };
  return model.n <= kMostTallVariables && rows.size() > few &&
         static_cast<std::size_t>(std::count_if(rows.begin(), rows.end(), is_hard)) > few;
}

WorkingSet::WorkingSet(const Matrix &whole)
    : whole_(whole),
      states_(whole.pool(), whole.m()),
      chosen_(whole.pool()),
      rows_(whole.pool()),
      model_(whole.model()) {
  for (std::size_t j = 0; j < whole.m(); ++j) {
    states_[j] = model_.rows[j].is_soft() ? State::kBack : State::kOut;
  }
  const std::size_t count = model_.n + tuning::kExtraRowsTaken;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t j = model_.factor_count + (model_.stated_rows().size() - 1) * k / (count - 1);
    if (states_[j] == State::kOut) states_[j] = State::kIn;
  }
  restate();
}

void WorkingSet::restate() {
  chosen_.resize(0);
  rows_.resize(0);
  for (std::size_t j = 0; j < states_.size(); ++j) {
    if (states_[j] != State::kIn && states_[j] != State::kBack) continue;
    *chosen_.extend(1) = j;
    *rows_.extend(1) = whole_.model().rows[j];
  }
  model_.rows = rows_.span();
}

// bound(b) is what a row's bound b asks of x.
template <class Bound>
bool WorkingSet::add_violated(std::span<const double> x, const Bound &bound) {
  struct Violation {
    std::size_t row;
    double share;  // Of its terms.
  };
  const std::size_t m = whole_.m();
  Vector<double> sums(2 * m, &whole_.pool());
  whole_.multiply(x, sums);
  const Array<Violation> violations(whole_.pool(), m);
  std::size_t count = 0;
  for (std::size_t j = 0; j < m; ++j) {
    const Row &row = whole_.model().rows[j];
    const double miss = std::max(bound(row.b_lower) - sums[j], sums[j] - bound(row.b_upper));
    const bool is_out = states_[j] == State::kOut || states_[j] == State::kDropped;
    if (miss > tuning::kIgnoredMiss * sums[m + j] && is_out)
      violations[count++] = {j, miss / (sums[m + j] + miss)};
  }
  const std::size_t taken = std::min(count, whole_.n() + tuning::kExtraRowsTaken);
  for (std::size_t k = 0; k < taken; ++k) {
    const Violation *worst = std::max_element(
        &violations[count * k / taken], violations.data() + count * (k + 1) / taken,
        [](const Violation &first, const Violation &second) { return first.share < second.share; });
    states_[worst->row] = states_[worst->row] == State::kOut ? State::kIn : State::kBack;
  }
  return count > 0;
}

bool WorkingSet::exchange(std::span<const double> x, std::span<const double> y) {
  if (!add_violated(x, [](double bound) { return bound; })) return false;
  for (const std::size_t j : chosen_) {
    if (states_[j] == State::kIn && y[j] == 0) states_[j] = State::kDropped;
  }
  restate();
  return true;
}

bool WorkingSet::add_rows_that_stop(std::span<const double> ray) {
  if (!add_violated(ray, endless_part)) return false;
  restate();
  return true;
}

void WorkingSet::spread(std::span<const double> own, std::span<double> y) const {
  std::fill(y.begin(), y.end(), 0);
  for (std::size_t k = 0; k < chosen_.size(); ++k) y[chosen_[k]] = own[k];
}

void WorkingSet::pick(std::span<const double> y, std::span<double> own) const {
  for (std::size_t k = 0; k < chosen_.size(); ++k) own[k] = y[chosen_[k]];
}

}  // namespace r1qkp::low_rank
