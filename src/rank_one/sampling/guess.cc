#include "rank_one/sampling/guess.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::rank_one {
namespace {

bool is_endless(double end) { return std::abs(end) >= kEndless; }

double finite_extent(Interval interval) {
  const auto finite = [](double end) { return is_endless(end) ? 0 : std::abs(end); };
  return std::max(finite(interval.low), finite(interval.high));
}

Interval range_of_lambda(const Slice &slice, Dual center) {
  const auto [low, high] = std::minmax(slice.first.dual.lambda, slice.second.dual.lambda);
  return {low - center.lambda, high - center.lambda};
}

Interval range_of_lambda(const Region &region, double s) {
  const double share = region.s.width() > 0 ? (s - region.s.low) / region.s.width() : 0;
  return {std::lerp(region.left.low, region.right.low, share),
          std::lerp(region.left.high, region.right.high, share)};
}

// Moves the slanted edges apart until the region holds this range of λ at s.
void take_in(Region &region, double s, Interval wanted) {
  const Interval covered = range_of_lambda(region, s);
  for (Interval *side : {&region.left, &region.right}) {
    side->low += std::min(wanted.low - covered.low, 0.0);
    side->high += std::max(wanted.high - covered.high, 0.0);
  }
}

}  // namespace

Region enclose(Dual center, const Slice &left, const Slice &middle, const Slice &right) {
  Region region{
      center,
      {std::min(left.first.dual.s - center.s, 0.0), std::max(right.first.dual.s - center.s, 0.0)},
      range_of_lambda(left, center),
      range_of_lambda(right, center)};
  take_in(region, 0, range_of_lambda(middle, center));
  const auto [down, up] = std::minmax(middle.first.runaway, middle.second.runaway);
  if (down < 0) region.left.low = region.right.low = -kEndless;
  if (up > 0) region.left.high = region.right.high = kEndless;
  return region;
}

Region with_border(const Region &region, double borders) {
  const auto border = [](double scale) {
    return 0x1p-38 * std::min(scale, kEndless) + kLeastMultiplier;
  };
  const Dual unit{border(std::abs(region.center.s) + finite_extent(region.s)),
                  border(std::abs(region.center.lambda) + finite_extent(region.left) +
                         finite_extent(region.right))};
  const auto widened = [&](Interval range, double by) {
    return Interval{range.low - borders * by, range.high + borders * by};
  };
  const Interval s = widened(region.s, unit.s);
  // The slanted edges keep their slopes as the sides move apart, if they are long enough to have
  // any.
  if (region.s.width() > unit.s) {
    return {region.center, s, widened(range_of_lambda(region, s.low), unit.lambda),
            widened(range_of_lambda(region, s.high), unit.lambda)};
  }
  const Interval side = widened(
      {std::min(region.left.low, region.right.low), std::max(region.left.high, region.right.high)},
      unit.lambda);
  return {region.center, s, side, side};
}

Region stretched(const Region &region, Dual point) {
  // As far beyond the point again, since the optimum will move once more variables have a say.
  const auto beyond = [](Interval range, double value) {
    return 2 * value - std::clamp(value, range.low, range.high);
  };
  const double nearest_s = std::clamp(point.s, region.s.low, region.s.high);
  const Interval nearest_lambda = range_of_lambda(region, nearest_s);
  const Dual far{beyond(region.s, point.s),
                 beyond({nearest_lambda.low, std::max(nearest_lambda.low, nearest_lambda.high)},
                        point.lambda)};

  Region larger = region;
  larger.s = {std::min(region.s.low, far.s), std::max(region.s.high, far.s)};
  take_in(larger, region.s.low, region.left);
  take_in(larger, region.s.high, region.right);
  for (const Dual inside : {point, far}) take_in(larger, inside.s, {inside.lambda, inside.lambda});
  return larger;
}

int open_side(const Region &region) {
  return static_cast<int>(is_endless(region.left.high)) -
         static_cast<int>(is_endless(region.left.low));
}

bool contains(const Region &region, const Peak &peak) {
  const Interval lambda = range_of_lambda(region, peak.dual.s);
  return region.s.contains(peak.dual.s) && lambda.contains(peak.dual.lambda) &&
         (peak.runaway == 0 || is_endless(peak.runaway > 0 ? region.left.high : region.left.low));
}

Guess made_symmetric(Guess guess, Dual point) {
  const Region &region = guess.region;
  const auto middle = [](Interval side) {
    return is_endless(side.low)    ? side.high
           : is_endless(side.high) ? side.low
                                   : (side.low + side.high) / 2;
  };
  const double half_width = region.s.width() / 2;
  const double rise = (middle(region.right) - middle(region.left)) / 2;
  const Interval lambda = range_of_lambda(region, point.s);
  const double nearer = std::min(point.lambda - lambda.low, lambda.high - point.lambda);
  const double half_height = finite_extent({0, nearer});
  guess.region = {{},
                  {-half_width, half_width},
                  {-rise - half_height, -rise + half_height},
                  {rise - half_height, rise + half_height}};
  return guess;
}

Guess rescaled(Guess guess, Dual center, double factor) {
  const auto scaled = [factor](double end) { return is_endless(end) ? end : factor * end; };
  guess.region.center = center;
  for (Interval *range : {&guess.region.s, &guess.region.left, &guess.region.right}) {
    *range = {scaled(range->low), scaled(range->high)};
  }
  return guess;
}

}  // namespace r1qkp::rank_one
