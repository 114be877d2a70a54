// The sweep's queue of crossings.
#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <utility>

#include "support/pool.h"
#include "two_phase/multiplier.h"

namespace r1qkp::two_phase {

// A fixed row of slots, each with at most one event, under a binary tree whose every node names the
// earliest event below it. A new event overwrites its slot's old one, so none goes stale.
class EventHeap {
 public:
  // Events come in the order met on moving `towards` one side. There is at least one slot.
  EventHeap(std::size_t slots, Side towards, Pool &pool)
      : towards_(towards), events_(slots, &pool), nodes_(2 * std::bit_ceil(slots), kNone, &pool) {}

  [[nodiscard]] bool empty() const { return first_slot() == kNone; }
  [[nodiscard]] std::size_t first_slot() const { return nodes_[1]; }
  [[nodiscard]] const Multiplier &first() const { return *events_[first_slot()]; }

  // Sets the slots in [begin, end) to event_of(slot), in O(end − begin + log n).
  template <class EventOf>
  void assign(std::size_t begin, std::size_t end, const EventOf &event_of) {
    const std::size_t leaves = nodes_.size() / 2;
    for (std::size_t slot = begin; slot < end; ++slot) {
      events_[slot] = event_of(slot);
      nodes_[leaves + slot] = events_[slot] ? slot : kNone;
    }
    for (std::size_t low = (leaves + begin) / 2, high = (leaves + end - 1) / 2; low > 0;
         low /= 2, high /= 2) {
      for (std::size_t node = low; node <= high; ++node) {
        nodes_[node] = earlier(nodes_[2 * node], nodes_[2 * node + 1]);
      }
    }
  }

 private:
  static constexpr std::size_t kNone = ~std::size_t{0};

  [[nodiscard]] std::size_t earlier(std::size_t x, std::size_t y) const {
    if (x == kNone || y == kNone) return x == kNone ? y : x;
    return compare(*events_[x], *events_[y]) == sign_of(towards_) ? y : x;
  }

  Side towards_;
  Vector<std::optional<Multiplier>> events_;
  Vector<std::size_t> nodes_;  // The children of node i are 2i and 2i + 1.
};

}  // namespace r1qkp::two_phase
