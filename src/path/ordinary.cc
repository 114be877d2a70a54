#include "path/ordinary.h"

#include <algorithm>
#include <cmath>

#include "path/direction.h"
#include "solve/solve.h"

namespace r1qkp::path {
namespace {

// The model of the directions from a corner.
class Tangent {
 public:
  Tangent(const Corner &corner, const PlaceSet &spared, const Places &places)
      : lower(places.zeros()), upper(places.zeros()), rows_(places.pool(), places.m()) {
    for (std::size_t place = 0; place < places.size(); ++place) {
      const Stance stance = corner.stance_of(place);
      if (stance.held != 0 && !spared.has(place)) continue;
      if (stance.on_lower == 0) lower[place] = -kInfinity;
      if (stance.on_upper == 0) upper[place] = kInfinity;
    }
    for (std::size_t j = 0; j < places.m(); ++j) {
      rows_[j] = places.model().rows[j];
      rows_[j].b_lower = lower[places.of_row(j)];
      rows_[j].b_upper = upper[places.of_row(j)];
    }
    const std::span<const double> least = lower.span();
    const std::span<const double> most = upper.span();
    model = places.model();
    model.c = places.gain();
    model.lower = least;
    model.upper = most;
    model.rows = rows_.span();
  }

  Array<double> lower, upper;  // Of each place's move.
  Model model;

 private:
  Array<Row> rows_;
};

}  // namespace

Outcome solve_at(double t, const Model &model, Column gain, Point point, const Context &context) {
  ++context.statistics.path_solves;
  if (t == 0 || gain.empty() || model.n == 0) return solve_within(model, point, context);
  const Array<double> c(context.pool, model.n);
  for (std::size_t i = 0; i < model.n; ++i) c[i] = model[i].c + t * gain[i];
  const std::span<const double> column = c.span();
  Model shifted = model;
  shifted.c = column;
  return solve_within(shifted, point, context);
}

bool solve_for_direction(const Corner &corner, const PlaceSet &spared, const Places &places,
                         Direction &direction, const Context &context) {
  const Tangent tangent(corner, spared, places);
  direction = Direction(places);
  ++context.statistics.path_solves;
  const Outcome outcome = solve_within(tangent.model, point_in(direction, places), context);
  context.monitor.poll();  // The solve reports an interruption as a status.
  if (outcome.ok()) {
    direction.forces[places.of_gain()] = 1;
  } else if (outcome.status == R1QKP_UNBOUNDED) {
    std::fill(direction.forces.begin(), direction.forces.end(), 0);
  } else {
    return false;
  }
  direction.size = 0;
  for (std::size_t i = 0; i < places.n(); ++i) {
    direction.size = std::max(direction.size, std::abs(direction.values[i]) * places.units()[i]);
  }
  direction.size = std::max(direction.size, largest_y(direction, places));
  return complete(direction, corner, places);
}

}  // namespace r1qkp::path
