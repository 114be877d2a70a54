#include "two_phase/sweep.h"

#include <algorithm>

namespace r1qkp::two_phase {

Sweep::Sweep(const Reduced &reduced, Side towards, Progress &progress)
    : reduced_(reduced),
      towards_(towards),
      behind_(Multiplier::infinity(opposite(towards), reduced.pool())),
      end_(Multiplier::infinity(towards, reduced.pool())),
      order_(reduced, opposite(towards), progress),
      events_(order_.size(), towards, reduced.pool()) {
  events_.assign(0, order_.size(), [&](std::size_t slot) {
    progress.step();
    return event_of(slot);
  });
}

bool Sweep::has_arrived() const {
  return events_.empty() || order_.slope_sign(ahead(), opposite(towards_)) == -sign_of(towards_);
}

// Concurrent lines need no special case: exchanging neighbours until none converge reverses them.
void Sweep::advance(Progress &progress) {
  behind_ = ahead();
  do {
    progress.step();
    handle(events_.first_slot());
  } while (!events_.empty() && compare(events_.first(), behind_) == 0);

  const auto lines = static_cast<double>(order_.size());
  const auto verticals = static_cast<double>(reduced_.vertical_lines().size());
  progress.set_fraction(events_handled_ / (lines * (lines - 1) / 2 + verticals));
}

void Sweep::handle(std::size_t slot) {
  ++events_handled_;
  if (slot == vertical_slot()) {
    order_.pass_vertical(towards_);
    schedule(slot, slot + 1);
  } else {
    order_.exchange(slot);
    schedule(slot == 0 ? 0 : slot - 1, std::min(slot + 2, vertical_slot()));
  }
}

void Sweep::schedule(std::size_t begin, std::size_t end) {
  events_.assign(begin, end, [this](std::size_t slot) { return event_of(slot); });
}

std::optional<Multiplier> Sweep::event_of(std::size_t slot) const {
  if (slot == vertical_slot()) {
    const Line *vertical = order_.next_vertical(towards_);
    if (vertical == nullptr) return std::nullopt;
    return Multiplier(*vertical, reduced_.zero_line());
  }
  const Line &upper = order_[slot];
  const Line &lower = order_[slot + 1];
  if (compare_slopes(lower, upper) != sign_of(towards_)) return std::nullopt;
  return towards_ == Side::kRight ? Multiplier(lower, upper) : Multiplier(upper, lower);
}

Sweep bracket_maximizer(const Reduced &reduced, Side towards, Progress &progress) {
  // A maximizer beyond the last crossing would otherwise cost a whole sweep.
  if (Sweep from_far_end(reduced, opposite(towards), progress); from_far_end.has_arrived()) {
    return from_far_end;
  }
  Sweep sweep(reduced, towards, progress);
  while (!sweep.has_arrived()) sweep.advance(progress);
  return sweep;
}

}  // namespace r1qkp::two_phase
