#include "path/corner.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/kernels.h"
#include "model/pricing.h"
#include "path/tuning.h"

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
      certificate_(matrix_) {}

bool Inspector::inspect(const Origin &origin, Corner &corner) {
  return measure(origin, corner) ||
         (restate_aggregates(corner) && measure({corner.values.data()}, corner));
}

// All in one sweep, so that a large model is fetched only once.
bool Inspector::measure(const Origin &origin, Corner &corner) {
  const PathKernels &simd = path_kernels();
  const std::size_t m = places_.m();
  corner.forces[places_.of_gain()] = corner.t;
  const std::span<const double> x = corner.values.span().first(places_.of_row(0));
  const std::span<const double> y = corner.forces.span().subspan(places_.of_row(0), m + 1);
  Vector<double> largest(matrix_.chunks() + 1, &places_.pool());
  certificate_.gather(x, y, [&](const Panel &panel, Share share, const auto &examine) {
    const std::size_t i = panel.first;
    const Box box = places_.box(i, panel.size);
    const double *moves = origin.moves != nullptr ? origin.moves + i : kZeros.data();
    largest[share.chunk] = std::max(
        largest[share.chunk],
        simd.advance(box, origin.x + i, moves, origin.how, &places_.units()[i], &corner.values[i]));
    std::array<double, kBlockSize> terms;
    examine(&corner.forces[i], terms.data());
    simd.find_stances(box, corner.pairs().from(i), terms.data(), kAcceptedError,
                      corner.stances.data());
  });
  corner.largest_x = *std::max_element(largest.begin(), largest.end());
  corner.gain = rows_[m].b_lower = rows_[m].b_upper = certificate_.totals()[m];
  certificate_.judge_rows(y);
  const Outcome measured = certificate_.conclude(x, y);
  corner.objective = measured.result.objective;
  corner.error = measured.result.error;

  for (std::size_t j = 0; j < m; ++j) corner.values[places_.of_row(j)] = value_of_row(j, corner);
  // A multiplier has no terms, since it is 0 only if exactly so.
  places_.for_each_box(places_.of_row(0), [&](const Box &box) {
    simd.find_stances(box, corner.pairs().from(box.first), kZeros.data(), 0, corner.stances.data());
  });
  hold_by_minute_forces(corner);
  return corner.error <= kAcceptedError && std::isfinite(corner.objective);
}

// A reduced cost whose terms underflow holds its variable all the same.
void Inspector::hold_by_minute_forces(Corner &corner) const {
  for (std::size_t group = 0; group * kGroupSize < places_.n(); ++group) {
    for_each_place(group, corner.stances[group].undecided(), [&](std::size_t i) {
      if (i >= places_.n() || std::abs(corner.forces[i]) >= kSafeScale) return;
      const Variable variable = model_[i];
      double force = 0;
      double terms = 0;
      const auto add = [&](double u, double v) {
        const double term = lifted_product(u, v);
        force += term;
        terms += std::abs(term);
      };
      add(variable.d, corner.values[i]);
      add(-1, variable.c);
      matrix_.for_each_entry(
          i, [&](std::size_t j, double a) { add(-corner.forces[places_.of_row(j)], a); });
      if (std::abs(force) > kAcceptedError * terms) corner.stances[group].held |= bit_of(i);
    });
  }
}

// When a factor's large terms vanish, its aggregate cancels, and what remains of it is found only
// from x. Returns whether any was so far off.
bool Inspector::restate_aggregates(Corner &corner) const {
  bool changes = false;
  for (std::size_t k = 0; k < places_.model().factor_count; ++k) {
    if (!(std::abs(level(k, corner)) > kLostAggregate * certificate_.magnitudes()[k])) continue;
    corner.forces[places_.of_row(k)] = aggregate_of(certificate_.totals()[k]);
    changes = true;
  }
  return changes;
}

double Inspector::level(std::size_t j, const Corner &corner) const {
  return certificate_.totals()[j] + rows_[j].softness * corner.forces[places_.of_row(j)];
}

// A row is on a bound if it is as near as the certificate asks. Where it is so near both, its total
// cannot tell which, and the value that it was expected to have decides.
double Inspector::value_of_row(std::size_t j, const Corner &corner) const {
  const Row &row = rows_[j];
  const double y = corner.forces[places_.of_row(j)];
  if (y != 0) return y > 0 ? row.b_lower : row.b_upper;
  const double total = certificate_.totals()[j];
  const double play = kAcceptedError * certificate_.magnitudes()[j];
  const bool is_low = total - row.b_lower <= play;
  const bool is_high = row.b_upper - total <= play;
  if (!is_low || !is_high) return is_low ? row.b_lower : is_high ? row.b_upper : total;
  const double expected = corner.values[places_.of_row(j)];
  return expected - row.b_lower < row.b_upper - expected ? row.b_lower : row.b_upper;
}

}  // namespace r1qkp::path
