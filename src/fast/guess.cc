#include "fast/guess.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::fast {
namespace {

// Stands for "without limit" in a region, and still gives 0 when multiplied by 0.
constexpr double kEndless = 0x1p400;

void extend(Interval &interval, double value) {
  interval = {std::min(interval.low, value), std::max(interval.high, value)};
}

double finite_extent(Interval interval) {
  const auto finite = [](double end) { return std::abs(end) < kEndless ? std::abs(end) : 0; };
  return std::max(finite(interval.low), finite(interval.high));
}

Region enclose_with_shear(Dual center, std::span<const Peak> corners, double shear) {
  Region region{.center = center, .shear = shear};
  for (const auto &[corner, runaway] : corners) {
    const double u = corner.s - center.s;
    extend(region.u, u);
    extend(region.v, corner.lambda - center.lambda - shear * u);
    extend(region.v, runaway * kEndless);
  }
  return region;
}

}  // namespace

Region enclose(Dual center, std::span<const Peak> corners) {
  Region best = enclose_with_shear(center, corners, 0);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Dual corner = corners[i].dual;
    for (const Peak &other : corners.first(i)) {
      const double shear = (corner.lambda - other.dual.lambda) / (corner.s - other.dual.s);
      if (!std::isfinite(shear)) continue;
      const Region region = enclose_with_shear(center, corners, shear);
      if (with_border(region, 1).v.width() < with_border(best, 1).v.width()) best = region;
    }
  }
  return best;
}

Region with_border(const Region &region, double borders) {
  const auto widened = [borders](Interval interval, double scale) {
    const double border = borders * (0x1p-38 * scale + 0x1p-160);
    return Interval{interval.low - border, interval.high + border};
  };
  const double s_scale = std::abs(region.center.s) + finite_extent(region.u);
  const double lambda_scale =
      std::abs(region.center.lambda) + finite_extent(region.v) + std::abs(region.shear) * s_scale;
  return {region.center, region.shear, widened(region.u, s_scale), widened(region.v, lambda_scale)};
}

bool contains(const Region &region, const Peak &peak) {
  return region.u.contains(peak.dual.s) &&
         region.v.contains(peak.dual.lambda - region.shear * peak.dual.s) &&
         region.v.contains(peak.runaway * kEndless);
}

Guess shrunk(const Guess &guess, Dual center, double factor) {
  const auto around = [factor](Interval interval) {
    const double half = factor * finite_extent(interval);
    return Interval{-half, half};
  };
  return {{center, guess.region.shear, around(guess.region.u), around(guess.region.v)},
          guess.many_interior};
}

}  // namespace r1qkp::fast
