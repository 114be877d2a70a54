#include "low_rank/active_set/tableau.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "kernels/kernels.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

Tableau::Tableau(std::size_t size, const Context &context)
    : context_(context),
      simd_(model_kernels()),
      members_(context.pool, size),
      memory_(context.pool),
      arrays_{size, padded(size)} {
  const std::array columns = {&arrays_.outputs,       &arrays_.least,    &arrays_.most,
                              &arrays_.signs,         &arrays_.diagonal, &arrays_.output_terms,
                              &arrays_.diagonal_terms};
  memory_.resize((columns.size() + size) * arrays_.stride);
  std::fill(memory_.begin(), memory_.end(), 0);
  arrays_.entries = memory_.data();
  for (double **column : columns)
    *column = std::exchange(arrays_.entries, arrays_.entries + arrays_.stride);
}

void Tableau::place(std::size_t k, const Member &member, double output) {
  members_[k] = member;
  arrays_.outputs[k] = output;
  arrays_.output_terms[k] = std::abs(output);
  arrays_.signs[k] = is_free(k) ? 1 : -1;
  set_range(k);
}

void Tableau::begin() {
  for (std::size_t k = 0; k < arrays_.size; ++k) {
    for (std::size_t j = 0; j < k; ++j) arrays_.row(k)[j] = arrays_.row(j)[k];
    arrays_.diagonal[k] = arrays_.row(k)[k];
    arrays_.diagonal_terms[k] = std::abs(arrays_.diagonal[k]);
  }
  for (std::size_t k = 0; k < arrays_.size; ++k) {
    if (members_[k].input != 0) correct(k, members_[k].input);
  }
}

void Tableau::set_range(std::size_t k) {
  const auto [lower, upper, state, input] = members_[k];
  const bool is_fixed = lower == upper;
  arrays_.least[k] = is_free(k) ? lower : is_fixed || state == State::kAtLower ? -kInfinity : 0;
  arrays_.most[k] = is_free(k) ? upper : is_fixed || state == State::kAtUpper ? kInfinity : 0;
}

bool Tableau::has_pivot(std::size_t k) const {
  return arrays_.signs[k] * arrays_.diagonal[k] > kLeastTableauPivot * arrays_.diagonal_terms[k];
}

bool Tableau::change(std::size_t k, State state) {
  if (!has_pivot(k)) return false;
  ++context_.statistics.pivots;
  Member &member = members_[k];
  const double sign = arrays_.signs[k];
  simd_.sweep(arrays_, k);
  const double input = sign * std::exchange(arrays_.outputs[k], -sign * member.input);
  arrays_.output_terms[k] = std::abs(arrays_.outputs[k]);
  member.state = state;
  member.input = is_free(k) ? 0 : state == State::kAtLower ? member.lower : member.upper;
  set_range(k);
  correct(k, member.input - input);
  return true;
}

bool Tableau::solve() {
  for (std::size_t left = tuning::kMostViolationsEach * arrays_.size + 1; left > 0; --left) {
    context_.monitor.poll();
    const std::size_t k = simd_.choose_violation(arrays_);
    if (k == arrays_.size) return true;
    if (!(is_free(k) ? push_into_bounds(k) : change(k, State::kFree))) break;
  }
  return false;
}

// Each round but the last frees another member, so it ends.
bool Tableau::push_into_bounds(std::size_t p) {
  Member &member = members_[p];
  const bool is_low = arrays_.outputs[p] < member.lower;
  const double direction = is_low ? 1 : -1;
  for (;;) {
    const auto [blocker, length] = simd_.choose_blocker(arrays_, p, direction);
    const double miss = std::abs(arrays_.outputs[p] - (is_low ? member.lower : member.upper));
    if (blocker == arrays_.size || (has_pivot(p) && miss <= length * arrays_.diagonal[p]))
      return change(p, is_low ? State::kAtLower : State::kAtUpper);
    member.input += direction * length;
    correct(p, direction * length);
    if (!change(blocker, State::kFree)) return false;
  }
}

double Tableau::tidy_output(std::size_t k) const {
  const double output = std::min(std::max(arrays_.outputs[k], arrays_.least[k]), arrays_.most[k]);
  for (const double clean : {arrays_.least[k], arrays_.most[k], 0.0}) {
    if (std::abs(output - clean) <= tuning::kTidyShare * arrays_.output_terms[k]) return clean;
  }
  return output;
}

double Tableau::value(std::size_t k) const {
  return is_free(k) ? tidy_output(k) : members_[k].input;
}

double Tableau::multiplier(std::size_t k) const { return is_free(k) ? 0 : 0.0 - tidy_output(k); }

}  // namespace r1qkp::low_rank
