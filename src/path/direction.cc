#include "path/direction.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "path/tuning.h"

namespace r1qkp::path {
namespace {

// Whether a place may set out so: a held one with any rate, an undecided one away from its bound
// or pressing on it, and any other with any move.
bool is_allowed(std::size_t place, const Direction &direction, const Corner &corner) {
  const double move = direction.values[place];
  const double rate = direction.forces[place];
  const Stance stance = corner.stance_of(place);
  if (stance.held != 0) return move == 0;
  if (stance.resting() == 0) return rate == 0;
  return (move == 0 || rate == 0) && (stance.on_lower != 0 ? move + rate >= 0 : move + rate <= 0);
}

}  // namespace

bool complete(Direction &direction, const Corner &corner, const Places &places) {
  const std::size_t m = places.m();
  const double *y = &direction.forces[places.of_row(0)];
  const Array<double> sums(places.pool(), 2 * m);
  std::fill(sums.begin(), sums.end(), 0);
  places.matrix().multiply(direction.values.span(), sums.span(), [&](const Panel &panel, Share) {
    std::array<double, kBlockSize> prices;
    std::array<double, kBlockSize> terms;
    places.matrix().multiply_transposed(panel, {y, prices.data()}, {y, terms.data()});
    for (std::size_t k = 0, i = panel.first; k < panel.size; ++k, ++i) {
      const double curved = panel.d[k] * direction.values[i];
      const double load = y[m] * places.load(i);
      direction.forces[i] =
          unless_noise(curved + load - prices[k], std::abs(curved) + std::abs(load) + terms[k]);
    }
  });
  for (std::size_t j = 0; j < m; ++j) {
    direction.values[places.of_row(j)] =
        unless_noise(sums[j] + places.model().rows[j].softness * y[j], sums[m + j]);
  }
  for (std::size_t place = 0; place < places.of_gain(); ++place) {
    if (!is_allowed(place, direction, corner)) return false;
  }
  return true;
}

bool drop_faint_entries(std::size_t place, Direction &direction, const Corner &corner,
                        const Places &places) {
  const auto entry = [&, units = places.units()](std::size_t at) {
    return std::abs(direction.values[at] * units[at] + direction.forces[at] / units[at]);
  };
  const double noise = kFaintSpread * entry(place);
  if (!(noise < kFaintEntry * direction.size)) return false;

  Direction tidy(places);
  bool drops = false;
  const auto copy = [&](const Array<double> &from, std::size_t at, const Array<double> &to) {
    to[at] = entry(at) > noise ? from[at] : 0;
    drops = drops || to[at] != from[at];
  };
  for (std::size_t i = 0; i < places.n(); ++i) copy(direction.values, i, tidy.values);
  for (std::size_t j = 0; j < places.m(); ++j)
    copy(direction.forces, places.of_row(j), tidy.forces);
  tidy.forces[places.of_gain()] = direction.forces[places.of_gain()];
  tidy.size = direction.size;
  if (!drops || !complete(tidy, corner, places)) return false;
  direction = std::move(tidy);
  return true;
}

}  // namespace r1qkp::path
