#include "support/families.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <utility>
#include <vector>

namespace r1qkp::test {
namespace {

std::vector<double> constant(std::size_t n, double value) {
  std::vector<double> values(n, value);
  return values;
}

double root(std::size_t n) { return std::sqrt(static_cast<double>(n)); }

// Completes a problem whose c and a are drawn.
Instance paper_family(Random &random, Instance problem) {
  problem.q = constant(problem.n, 1);
  problem.upper = problem.lower = random.integers(problem.n, 0, 20);
  for (double &upper : problem.upper) upper += random.integer(1, 100);
  return through_random_point(random, std::move(problem));
}

Instance with_giants(Random &random, Instance problem, double factor) {
  const std::size_t stretch = std::max<std::size_t>(problem.n / 3, 1);
  for (std::size_t start = 0; start + stretch <= problem.n; start += stretch) {
    problem.upper[start + random.index(stretch)] *= factor;
  }
  return through_random_point(random, std::move(problem));
}

}  // namespace

Instance type_1(Random &random, std::size_t n) {
  return paper_family(random,
                      {.n = n, .c = random.integers(n, -50, 50), .a = random.integers(n, -50, 50)});
}

Instance type_2(Random &random, std::size_t n) {
  return paper_family(
      random, {.n = n, .c = random.integers(n, 10, 100), .a = random.integers(n, -100, 10)});
}

Instance continuous(Random &random, std::size_t n) {
  return through_random_point(random, {.n = n,
                                       .q = random.normals(n, 1 / root(n)),
                                       .c = random.normals(n),
                                       .a = random.normals(n),
                                       .lower = random.uniforms(n, -1, 0),
                                       .upper = random.uniforms(n, 0, 1)});
}

Instance separable(Random &random, std::size_t n) {
  Instance problem{.n = n,
                   .d = random.uniforms(n, 10, 25),
                   .c = random.uniforms(n, 10, 25),
                   .a = random.uniforms(n, 10, 25),
                   .lower = random.uniforms(n, 1, 15),
                   .upper = random.uniforms(n, 1, 15)};
  for (std::size_t i = 0; i < n; ++i) {
    if (problem.lower[i] > problem.upper[i]) std::swap(problem.lower[i], problem.upper[i]);
  }
  return through_random_point(random, std::move(problem));
}

Instance simplex(Random &random, std::size_t n) {
  return {.n = n,
          .d = constant(n, 1),
          .c = random.normals(n),
          .a = constant(n, 1),
          .b_lower = 1,
          .b_upper = 1};
}

Instance portfolio(Random &random, std::size_t n) {
  return {.n = n,
          .d = random.uniforms(n, 0.01, 0.2),
          .q = random.uniforms(n, 0.05, 0.35),
          .c = random.uniforms(n, 0, 0.1),
          .a = constant(n, 1),
          .upper = constant(n, std::min(1.0, 20 / static_cast<double>(n))),
          .b_lower = 1,
          .b_upper = 1};
}

Instance market(Random &random, std::size_t n) {
  const auto offers = static_cast<double>(n);
  const double price_at_zero = random.uniform(100, 400);
  Instance problem{.n = n,
                   .q = constant(n, std::sqrt(random.uniform(2, 8) / offers)),
                   .upper = random.integers(n, 5, 100),
                   .b_lower = -kInfinity,
                   .b_upper = offers * random.uniform(1, 20)};
  for (std::size_t i = 0; i < n; ++i) {
    // Wind and sun offer at no cost and emit nothing, so many offers tie.
    const double tonnes = random.pick({0, 0.37, 0.55, 0.95});
    problem.a.push_back(tonnes);
    problem.c.push_back(price_at_zero - (tonnes == 0 ? 0 : random.integer(1500, 9000) / 100.0));
  }
  return problem;
}

Instance ties(Random &random, std::size_t n) {
  Instance problem{.n = n,
                   .q = random.integers(n, -2, 2),
                   .c = random.integers(n, -3, 3),
                   .a = random.integers(n, -2, 2),
                   .lower = random.integers(n, -2, 1)};
  for (const double lower : problem.lower) problem.upper.push_back(lower + random.integer(0, 3));
  problem.set_b(random.integer(-4, 4));
  return problem;
}

Instance open_bounds(Random &random, std::size_t n) {
  Instance problem = ties(random, n);
  const double endless = random.pick({kInfinity, 1e20, 1e30, std::numeric_limits<double>::max()});
  for (std::size_t i = 0; i < n; ++i) {
    if (random.chance(0.3)) problem.lower[i] = -endless;
    if (random.chance(0.3)) problem.upper[i] = endless;
  }
  return problem;
}

Instance ranged(Random &random, std::size_t n) {
  Instance problem = open_bounds(random, n);
  problem.d = Random::draw(n, [&] { return random.pick({0, 0, 1, 2}); });
  problem.b_lower -= random.pick({0, 1, 3, kInfinity});
  problem.b_upper += random.pick({0, 2, kInfinity});
  return problem;
}

Instance near_parallel(Random &random, std::size_t n) {
  Instance problem{
      .n = n, .q = random.uniforms(n, 0.5, 2), .c = random.normals(n), .upper = constant(n, 1)};
  const double gap = std::pow(10.0, -random.integer(4, 16));
  for (const double q : problem.q) problem.a.push_back(q * (1 + gap * random.normal()));
  return through_random_point(random, std::move(problem));
}

Instance mixed_curvature(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  problem.d = random.uniforms(n, 0, 1);
  for (double &d : problem.d) d *= random.pick({0, 1e-14, 1e-7, 1, 1e6});
  return problem;
}

Instance ordered(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  std::ranges::sort(problem.c);
  std::ranges::sort(problem.a, std::greater{});
  return through_random_point(random, std::move(problem));
}

Instance patterned(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  for (std::size_t i = 0; i < n; ++i) {
    // Any stride that is a multiple of 2, 3, 5 or 7 sees only one kind of variable.
    problem.c[i] += std::countr_zero(i | 4096U) + (i % 3 == 0 ? -3 : 0);
    problem.a[i] += (i % 5 == 0 ? 4 : -1) + ((i / 1024) % 2 == 0 ? 1 : -1);
    problem.upper[i] *= i % 7 == 0 ? 10 : 1;
  }
  return through_random_point(random, std::move(problem));
}

Instance heavy_tailed(Random &random, std::size_t n) {
  const auto cauchy = [&] { return std::tan(std::numbers::pi * random.uniform(-0.5, 0.5)); };
  const auto pareto = [&] { return 1 / (1 - random.uniform()); };
  return through_random_point(random, {.n = n,
                                       .q = Random::draw(n, [&] { return cauchy() / root(n); }),
                                       .c = Random::draw(n, cauchy),
                                       .a = Random::draw(n, cauchy),
                                       .lower = Random::draw(n, [&] { return -pareto(); }),
                                       .upper = Random::draw(n, pareto)});
}

Instance giant_boxes(Random &random, std::size_t n) {
  return with_giants(random, continuous(random, n), 10 * static_cast<double>(n));
}

Instance sorted_with_giants(Random &random, std::size_t n) {
  Instance problem = continuous(random, n);
  std::ranges::sort(problem.c);
  return with_giants(random, std::move(problem), 1e5);
}

Instance one_point(Random &random, std::size_t n) {
  Instance problem{.n = n,
                   .q = random.integers(n, -9, 9),
                   .a = random.integers(n, -9, 9),
                   .upper = constant(n, 4)};
  double aggregate = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const double x = random.integer(0, 4);
    aggregate += problem.q[i] * x;
    problem.set_b(problem.b_lower + problem.a[i] * x);
  }
  const double multiplier = random.integer(-3, 3);
  for (std::size_t i = 0; i < n; ++i) {
    problem.c.push_back(aggregate * problem.q[i] - multiplier * problem.a[i]);
  }
  return problem;
}

Instance edge(Random &random, std::size_t n) {
  Instance problem{.n = n,
                   .q = random.normals(n),
                   .c = random.normals(n),
                   .a = random.uniforms(n, 0.1, 1),
                   .upper = Random::draw(n, [&] { return random.integer(1, 9) / 10.0; })};
  for (std::size_t i = 0; i < n; ++i) {
    problem.set_b(problem.b_lower + problem.a[i] * problem.upper[i]);
  }
  return problem;
}

Instance nonnegative(Random &random, std::size_t n) {
  return {.n = n,
          .q = random.normals(n),
          .c = random.normals(n),
          .a = random.uniforms(n, 0.5, 2),
          .b_lower = 1,
          .b_upper = 1};
}

Instance paper_example(double b) {
  return {.n = 5,
          .q = {1, 1, 1, 1, 1},
          .c = {54, 44, 15, -8, -70},
          .a = {-7, -5, 7, -5, 7},
          .upper = {62, 48, 36, 84, 59},
          .b_lower = b,
          .b_upper = b};
}

Instance through_random_point(Random &random, Instance problem) {
  double b = 0;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    b += entry.a * random.uniform(entry.lower, entry.upper);
  }
  problem.set_b(b);
  return problem;
}

Instance in_other_units(Random &random, Instance problem) {
  const int row = random.integer(-20, 20);
  const int root_of_cost = random.integer(-10, 10);
  const auto scale_bound = [](double &bound, int power) {
    if (std::isfinite(as_bound(bound))) bound = std::ldexp(bound, power);
  };
  for (std::size_t i = 0; i < problem.n; ++i) {
    const int unit = random.integer(-20, 20);
    const auto scale = [i](std::vector<double> &values, int power) {
      if (!values.empty()) values[i] = std::ldexp(values[i], power);
    };
    scale(problem.d, 2 * root_of_cost + 2 * unit);
    scale(problem.q, root_of_cost + unit);
    scale(problem.c, 2 * root_of_cost + unit);
    scale(problem.a, row + unit);
    if (!problem.lower.empty()) scale_bound(problem.lower[i], -unit);
    if (!problem.upper.empty()) scale_bound(problem.upper[i], -unit);
  }
  scale_bound(problem.b_lower, row);
  scale_bound(problem.b_upper, row);
  return problem;
}

}  // namespace r1qkp::test
