#include "path/corner.h"

#include <algorithm>
#include <cmath>

#include "kernels/kernels.h"

namespace r1qkp::path {
namespace {

Array<Row> rows_and_gain(const Places &places) {
  Array<Row> rows(places.pool(), places.m() + 1);
  std::copy_n(places.model().rows.begin(), places.m(), rows.begin());
  rows[places.m()] = Row{places.gain()};
  return rows;
}

Model with_rows(Model model, std::span<const Row> rows) {
  model.rows = rows;
  return model;
}

}  // namespace

double largest_y(const State &state, const Places &places) {
  double largest = 0;
  for (std::size_t place = places.of_row(0); place < places.of_gain(); ++place) {
    largest = std::max(largest, std::abs(state.forces[place]) / places.units()[place]);
  }
  return largest;
}

void place_x(const Places &places, const double *from, const double *moves, Advance how,
             Corner &corner) {
  corner.gain = corner.largest_x = 0;
  places.for_each_box(places.n(), [&](const Box &box) {
    const std::size_t i = box.first;
    const Arrival arrival =
        path_kernels().advance(box, from + i, moves != nullptr ? moves + i : kZeros.data(), how,
                               places.loads(i), &places.units()[i], &corner.values[i]);
    corner.gain -= arrival.load;
    corner.largest_x = std::max(corner.largest_x, arrival.largest);
  });
}

bool are_joined(std::span<const Stance> one, std::span<const Stance> other) {
  std::uint64_t loose = 0;
  for (std::size_t k = 0; k < one.size(); ++k) {
    const std::uint64_t moved =
        (one[k].on_lower ^ other[k].on_lower) | (one[k].on_upper ^ other[k].on_upper);
    loose |= (one[k].held | other[k].held) & moved;
  }
  return loose == 0;
}

Inspector::Inspector(const Places &places, const Context &context)
    : places_(places),
      rows_(rows_and_gain(places)),
      model_(with_rows(places.model(), rows_.span())),
      matrix_(model_, context),
      certificate_(matrix_),
      terms_(places.zeros()) {}

bool Inspector::inspect(Corner &corner) {
  const std::size_t m = places_.m();
  rows_[m].b_lower = rows_[m].b_upper = corner.gain;
  corner.forces[places_.of_gain()] = corner.t;
  const std::span<const double> x = corner.values.span().first(places_.of_row(0));
  const std::span<const double> y = corner.forces.span().subspan(places_.of_row(0), m + 1);
  certificate_.evaluate(x, y, corner.forces.data(), terms_.data());
  const Outcome measured = certificate_.conclude(x, y);
  corner.objective = measured.result.objective;
  corner.error = measured.result.error;

  for (std::size_t j = 0; j < m; ++j) corner.values[places_.of_row(j)] = value_of_row(j, corner);
  places_.for_each_box(places_.size(), [&](const Box &box) {
    path_kernels().find_stances(box, corner.pairs().from(box.first), &terms_[box.first],
                                kAcceptedError, &corner.stances[box.first / kGroupSize]);
  });
  return corner.error <= kAcceptedError && std::isfinite(corner.objective);
}

double Inspector::level(std::size_t j, const Corner &corner) const {
  return certificate_.totals()[j] + rows_[j].softness * corner.forces[places_.of_row(j)];
}

// A row is on a bound if it is as near as the certificate asks.
double Inspector::value_of_row(std::size_t j, const Corner &corner) const {
  const Row &row = rows_[j];
  const double y = corner.forces[places_.of_row(j)];
  if (y != 0) return y > 0 ? row.b_lower : row.b_upper;
  const double total = certificate_.totals()[j];
  const double below = total - row.b_lower;
  const double above = row.b_upper - total;
  if (std::min(below, above) > kAcceptedError * certificate_.magnitudes()[j]) return total;
  return below < above ? row.b_lower : row.b_upper;
}

}  // namespace r1qkp::path
