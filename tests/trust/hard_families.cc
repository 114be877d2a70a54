#include "trust/hard_families.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace r1qkp::test {
namespace {

// A start for the families below. It has q, c, a and both bounds.
Instance plain(Random &random, std::size_t n) {
  constexpr std::array kStarts{ties, continuous, type_1, ranged, mixed_curvature};
  return kStarts[random.index(kStarts.size())](random, n);
}

double magnitude(Random &random, double least_power, double greatest_power) {
  return std::pow(10.0, random.uniform(least_power, greatest_power));
}

// `value`, moved by a few units in the last place or by about the promised error.
double nudged(Random &random, double value) {
  if (random.chance(0.5)) return value * (1 + random.sign() * magnitude(random, -15, -10));
  const double way = random.sign() * kInfinity;
  for (int steps = random.integer(0, 3); steps > 0 && value != 0; --steps) {
    value = std::nextafter(value, way);
  }
  return value;
}

// Restores the rules that altering single entries can break.
Instance made_valid(Instance problem) {
  for (double &d : problem.d) d = d < 0 ? -d : d;
  for (std::size_t i = 0; i < problem.n; ++i) {
    if (problem.lower[i] > problem.upper[i]) std::swap(problem.lower[i], problem.upper[i]);
  }
  return problem;
}

template <class Change>
Instance with_each_entry(Instance problem, Change change) {
  for (const NamedArray &array : kArrays) {
    for (double &value : problem.*array.values) value = change(value);
  }
  return made_valid(std::move(problem));
}

}  // namespace

Instance negative_zeros(Random &random, std::size_t n) {
  const auto flip = [&](double value) { return value == 0 ? 0.0 * random.sign() : value; };
  Instance problem = with_each_entry((random.chance(0.5) ? ties : ranged)(random, n), flip);
  problem.b_lower = flip(problem.b_lower);
  problem.b_upper = flip(problem.b_upper);
  return problem;
}

Instance wide(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  const bool general = random.chance(0.5);
  if (general) problem.d = Random::draw(n, [&] { return random.pick({0, 1}); });
  problem = with_each_entry(std::move(problem), [&](double value) {
    return value == 0 || random.chance(0.1) ? 0 : random.sign() * magnitude(random, -12, 12);
  });
  problem = through_random_point(random, std::move(problem));
  if (random.chance(0.3)) problem.set_b(random.sign() * magnitude(random, -12, 12));
  problem.set_b(std::clamp(problem.b_lower, -9e19, 9e19));
  if (general) {
    if (random.chance(0.3)) problem.lower[random.index(n)] = -kInfinity;
    if (random.chance(0.3)) problem.upper[random.index(n)] = kInfinity;
    problem.b_lower -= random.pick({0, 0, magnitude(random, -12, 12), kInfinity});
  }
  return problem;
}

Instance subnormal(Random &random, std::size_t n) {
  const double share = random.pick({0.05, 0.3, 0.9});
  return with_each_entry(plain(random, n), [&](double value) {
    if (!random.chance(share)) return value;
    return random.sign() *
           random.pick({std::numeric_limits<double>::denorm_min(),
                        std::numeric_limits<double>::min(), magnitude(random, -323, -308),
                        magnitude(random, -165, -150)});
  });
}

Instance vast_bounds(Random &random, std::size_t n) {
  Instance problem = plain(random, n);
  const auto vast = [&] {
    return random.pick({std::nextafter(1e20, 0), random.uniform(1e19, 9e19)});
  };
  for (std::size_t i = 0; i < n; ++i) {
    if (random.chance(0.4)) problem.lower[i] = -vast();
    if (random.chance(0.4)) problem.upper[i] = vast();
  }
  if (random.chance(0.2)) problem.set_b(random.sign() * vast());
  return problem;
}

Instance nearly_flat(Random &random, std::size_t n) {
  Instance problem = plain(random, n);
  const auto slight = [&] { return magnitude(random, random.pick({-20, -40, -100}), -12); };
  if (random.chance(0.7))
    problem.d = Random::draw(n, [&] { return random.pick({0, 1, slight(), slight()}); });
  for (double &q : problem.q) q *= random.pick({1, 1, slight()});
  return problem;
}

Instance cancelling(Random &random, std::size_t n) {
  Instance problem = plain(random, n);
  // Two variables far from zero, whose large terms in each sum cancel.
  for (std::size_t i = 0; i + 1 < n; i += 2) {
    if (random.chance(0.3)) continue;
    const double factor = magnitude(random, 0, 8);
    const double offset = std::round(magnitude(random, 0, 16));
    for (std::vector<double> *values : {&problem.q, &problem.a}) {
      (*values)[i] *= factor;
      (*values)[i + 1] = -random.pick({(*values)[i], nudged(random, (*values)[i])});
    }
    for (const std::size_t k : {i, i + 1}) {
      if (std::isfinite(problem[k].lower)) problem.lower[k] += offset;
      if (std::isfinite(problem[k].upper)) problem.upper[k] += offset;
    }
  }
  return problem;
}

Instance barely_feasible(Random &random, std::size_t n) {
  constexpr std::array kStarts{ties, continuous, type_1, mixed_curvature};
  Instance problem = kStarts[random.index(kStarts.size())](random, n);
  const double side = random.sign();
  double reach = 0;
  for (std::size_t i = 0; i < n; ++i) {
    reach += problem.a[i] * (side * problem.a[i] > 0 ? problem.upper[i] : problem.lower[i]);
  }
  problem.set_b(nudged(random, reach));
  if (random.chance(0.3)) (side > 0 ? problem.b_upper : problem.b_lower) = side * kInfinity;
  return problem;
}

Instance barely_bounded(Random &random, std::size_t n) {
  Instance problem = plain(random, n);
  // At these prices the endless variables gain nothing, but for rounding.
  const double s = random.pick({0, 1, random.normal()});
  const double lambda = random.pick({0, -2, random.normal()});
  for (std::size_t i = 0; i < n; ++i) {
    if (random.chance(0.3)) problem.lower[i] = -kInfinity;
    if (random.chance(0.3)) problem.upper[i] = kInfinity;
    if (std::isinf(problem[i].lower) || std::isinf(problem[i].upper)) {
      problem.c[i] = nudged(random, s * problem.q[i] - lambda * problem.a[i]);
    }
  }
  return problem;
}

}  // namespace r1qkp::test
