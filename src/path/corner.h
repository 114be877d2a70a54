// A point of the path, and the two checks that decide whether it is passed on.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "certificate/certificate.h"
#include "path/places.h"

namespace r1qkp::path {

// A value and a force for each place.
struct State {
  explicit State(const Places &places) : values(places.zeros()), forces(places.zeros()) {}

  [[nodiscard]] Pairs pairs() const { return {values.data(), forces.data()}; }

  Array<double> values, forces;
};

// How a State changes along a piece: each value by its *move*, and each force by its *rate*. No
// place has both. The rate of t is 1, or 0 in a *jump*.
struct Direction : State {
  using State::State;

  [[nodiscard]] bool is_jump(const Places &places) const { return forces[places.of_gain()] == 0; }

  double size = 0;          // Of the largest move of an x or rate of a y, in units.
  bool is_of_face = false;  // Whether it is still as a Face left it.
};

// Its x and y.
inline Point point_in(const State &state, const Places &places) {
  return {state.values.span().first(places.n()),
          state.forces.span().subspan(places.of_row(0), places.m())};
}

// The largest force of a row, in units.
double largest_y(const State &state, const Places &places);

struct Corner : State {
  explicit Corner(const Places &places) : State(places), stances(places.pool(), places.groups()) {
    std::fill(stances.begin(), stances.end(), Stance{});
  }

  // With only this place's bits.
  [[nodiscard]] Stance stance_of(std::size_t place) const {
    const Stance &all = stances[place / kGroupSize];
    return {all.on_lower & bit_of(place), all.on_upper & bit_of(place), all.held & bit_of(place)};
  }

  double t = 0, gain = 0, objective = 0, error = 0;
  double largest_x = 0;  // In units.
  Array<Stance> stances;
};

// The x of a corner, as another's plus some moves. Without them, it is a copy.
struct Origin {
  const double *x, *moves = nullptr;
  Advance how{};
};

// Whether every point between two optima is optimal too. That is so if each rests wherever the
// other is held.
bool are_joined(std::span<const Stance> one, std::span<const Stance> other);

// The certificate, for the model with the gain as one more row.
class Inspector {
 public:
  Inspector(const Places &places, const Context &context);

  // Sets a corner's x, and from that and its t and y finds all the rest. Returns whether it keeps
  // the promise.
  bool inspect(const Origin &origin, Corner &corner);

  // The row's aᵀx + softness·y at the last corner inspected.
  [[nodiscard]] double level(std::size_t j, const Corner &corner) const;

 private:
  bool measure(const Origin &origin, Corner &corner);
  void hold_by_minute_forces(Corner &corner) const;
  bool restate_aggregates(Corner &corner) const;
  [[nodiscard]] double value_of_row(std::size_t j, const Corner &corner) const;

  const Places &places_;
  Array<Row> rows_;
  Model model_;
  Matrix matrix_;
  Certificate certificate_;
};

}  // namespace r1qkp::path
