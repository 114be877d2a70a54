#include "support/model_families.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/drawing.h"

namespace r1qkp::test {
namespace {

ModelRow equation_through(const Values &x, Values a) {
  const double b = dot(a, x);
  return {std::move(a), b, b};
}

// For each group, a one for each of its members.
std::vector<Values> memberships(Random &random, std::size_t n, std::size_t groups) {
  std::vector<Values> members(groups, Values(n));
  for (std::size_t i = 0; i < n && groups > 0; ++i) members[random.index(groups)][i] = 1;
  return members;
}

ModelInstance tiny_integers(Random &random, std::size_t n, double unit) {
  const auto draw = [&](int least, int most) {
    return times(unit, random.integers(n, least, most));
  };
  const Values start = draw(-2, 1);
  ModelInstance model{n,
                      Random::draw(n,
                                   [&] {
                                     return unit * random.pick({0, 0, 0, 1, 2});
                                   }),
                      draw(-3, 3),
                      mapped(start,
                             [&](double x) {
                               return x - unit * random.pick({0, 0, 1, kInfinity});
                             }),
                      mapped(start, [&](double x) {
                        return x + unit * random.pick({0, 1, 3, 1e30});
                      })};
  for (int left = random.integer(0, 3); left > 0; --left) model.factors.push_back(draw(-2, 2));
  for (int left = random.integer(0, 5); left > 0; --left) {
    const std::size_t kind = random.index(5 + model.rows.size());
    ModelRow row = equation_through(start, kind < 4    ? draw(-2, 2)
                                           : kind == 4 ? Values{}
                                                       : model.rows[kind - 5].a);
    const double shift = unit * unit * random.pick({0, 0, 0, 0, 1, -2});
    row.b_lower += shift - unit * random.pick({0, 0, 1, kInfinity});
    row.b_upper += shift + unit * random.pick({0, 0, 2, kInfinity});
    model.rows.push_back(row);
  }
  return model;
}

}  // namespace

ModelInstance factor_portfolio(Random &random, std::size_t n, const PortfolioShape &shape) {
  ModelInstance model{n,
                      lognormals(random, n, -3, 0.8),
                      times(shape.tolerance, gaussians(random, n, 0.06, 0.04)),
                      shape.lower == 0 ? Values{} : Values{shape.lower},
                      {shape.upper}};
  for (std::size_t k = 0; k < shape.factors; ++k) {
    model.factors.push_back(gaussians(random, n, k == 0 ? 0.16 : 0, 0.05));
  }
  model.rows = {{{1}, 1, 1}};
  for (Values &sector : memberships(random, n, shape.sectors)) {
    const double share = sum_of(sector) / real(n);
    model.rows.push_back({std::move(sector), 0.8 * share, 1.2 * share});
  }
  if (!shape.has_cash) return model;
  ++model.n;
  model.d.push_back(0);
  model.c.push_back(0.02 * shape.tolerance);
  for (Values &factor : model.factors) factor.push_back(0);
  for (std::size_t j = 1; j < model.rows.size(); ++j) model.rows[j].a.push_back(0);
  return model;
}

ModelInstance calibration(Random &random, std::size_t n, std::size_t regions) {
  const Values weights = lognormals(random, n, 3, 1);
  const Values truth = mapped(weights, [&](double w) { return w * random.uniform(0.6, 1.7); });
  ModelInstance model{n,
                      mapped(weights, [](double w) { return 1 / w; }),
                      {1},
                      times(0.5, weights),
                      times(2, weights)};
  for (const std::size_t groups : {std::size_t{2}, regions}) {
    for (Values &group : memberships(random, n, groups)) {
      model.rows.push_back(equation_through(truth, std::move(group)));
    }
  }
  model.rows.push_back(equation_through(truth, lognormals(random, n, 10, 1)));
  return model;
}

ModelInstance multiple_knapsack(Random &random, std::size_t n, std::size_t resources) {
  ModelInstance model{.n = n, .c = random.integers(n, 0, 500), .upper = {1}};
  for (std::size_t j = 0; j < resources; ++j) {
    Values weights = random.integers(n, 1, 1000);
    for (std::size_t i = 0; i < n; ++i) model.c[i] += weights[i] / real(resources);
    const double capacity = sum_of(weights) / 4;
    model.rows.push_back({std::move(weights), -kInfinity, capacity});
  }
  return model;
}

ModelInstance quantile_regression(Random &random, std::size_t n) {
  const Values ages = random.integers(n, 18, 70);
  std::vector<Values> columns{
      {1}, ages, mapped(ages, [](double age) { return age * age; }), lognormals(random, n, 10, 1)};
  for (const double share : {0.5, 0.3, 0.2, 0.1, 0.05, 0.02, 0.01, 0.002})
    columns.push_back(Random::draw(n, [&] { return random.chance(share) ? 1 : 0; }));
  const double quantile = random.pick({0.1, 0.25, 0.5, 0.75, 0.9});
  ModelInstance model{.n = n, .c = lognormals(random, n, 9, 0.7), .upper = {1}};
  const Values shares(n, 1 - quantile);
  for (Values &column : columns) {
    const double effect = 3000 * random.normal() / std::max(1.0, dot(column, shares) / real(n));
    for (std::size_t i = 0; i < n; ++i) model.c[i] += effect * entry(column, i);
    model.rows.push_back(equation_through(shares, std::move(column)));
  }
  model.c = mapped(model.c, [](double wage) { return std::round(wage); });
  return model;
}

ModelInstance any_portfolio(Random &random, std::size_t n) {
  return factor_portfolio(
      random, n,
      {count_between(random, 1, 10), count_between(random, 0, 8), random.pick({0, 0.01, 0.1, 1}),
       random.pick({0, -1 / real(n)}), random.pick({kInfinity, std::min(1.0, 10 / real(n))}),
       random.chance(0.5)});
}

ModelInstance any_calibration(Random &random, std::size_t n) {
  return calibration(random, n, count_between(random, 2, 9));
}

ModelInstance any_knapsack(Random &random, std::size_t n) {
  return multiple_knapsack(random, n, count_between(random, 2, 10));
}

ModelInstance sample_covariance(Random &random, std::size_t n) {
  const std::size_t periods = count_between(random, 2, 50);
  ModelInstance model{.n = n};
  Values mean(n);
  for (std::size_t t = 0; t < periods; ++t) {
    const Values &returns =
        model.factors.emplace_back(gaussians(random, n, 0.01 * random.normal(), 0.02));
    for (std::size_t i = 0; i < n; ++i) mean[i] += returns[i] / real(periods);
  }
  for (Values &returns : model.factors) {
    for (std::size_t i = 0; i < n; ++i)
      returns[i] = (returns[i] - mean[i]) / std::sqrt(real(periods));
  }
  model.rows = {{{1}, 1, 1}, {mean, sum_of(mean) / real(n), kInfinity}};
  return model;
}

ModelInstance network_dispatch(Random &random, std::size_t n) {
  const std::size_t buses = count_between(random, 2, 12);
  const double curved = random.pick({0, 0.5, 1});
  const double cents = random.pick({1, 100});
  ModelInstance model{.n = n + buses,
                      .d = mapped(lognormals(random, n, -5, 1),
                                  [&](double d) { return random.chance(curved) ? d : 0; }),
                      .c = mapped(lognormals(random, n, 3.3, 0.7),
                                  [&](double c) { return -std::round(c * cents) / cents; }),
                      .upper = mapped(lognormals(random, n, 4, 1),
                                      [](double size) { return std::round(size) + 1; })};
  const Values loads = times(sum_of(model.upper) / real(buses), random.uniforms(buses, 0.3, 1.4));
  // The last variables are each bus's unserved load.
  std::vector<std::size_t> bus_of(model.n);
  for (std::size_t i = 0; i < model.n; ++i) bus_of[i] = i < n ? random.index(buses) : i - n;
  model.d.resize(model.n, 0);
  model.c.resize(model.n, -1e4);
  model.upper.resize(model.n, kInfinity);
  model.rows = {{{1}, sum_of(loads), sum_of(loads)}};
  for (std::size_t lines = count_between(random, 1, 2 * buses); lines > 0; --lines) {
    const Values shifts = random.uniforms(buses, -0.5, 0.5);
    const double limit = random.uniform(0.01, 0.1) * sum_of(loads);
    ModelRow line{{}, dot(shifts, loads) - limit, dot(shifts, loads) + limit};
    for (const std::size_t bus : bus_of) line.a.push_back(shifts[bus]);
    model.rows.push_back(std::move(line));
  }
  return model;
}

ModelInstance many_markets(Random &random, std::size_t n) {
  ModelInstance model{.n = n, .c = random.integers(n, -50, 50), .lower = random.integers(n, 0, 20)};
  model.upper = mapped(model.lower, [&](double lower) { return lower + random.integer(1, 100); });
  model.factors = memberships(random, n, count_between(random, 2, 4));
  Values point;
  for (std::size_t i = 0; i < n; ++i)
    point.push_back(random.uniform(model.lower[i], model.upper[i]));
  for (int left = random.integer(1, 4); left > 0; --left) {
    model.rows.push_back(equation_through(point, random.integers(n, -50, 50)));
  }
  return model;
}

ModelInstance transport(Random &random, std::size_t n) {
  const std::size_t sources =
      std::min<std::size_t>(1 + static_cast<std::size_t>(std::sqrt(real(n))), 30);
  const bool is_assignment = random.chance(0.5);
  const std::size_t sinks = is_assignment ? sources : count_between(random, 1, sources);
  ModelInstance model{.n = sources * sinks};
  model.c = random.integers(model.n, -static_cast<int>(random.pick({2, 9, 100})), 0);
  Values flows(model.n);
  for (std::size_t s = 0; s < sources; ++s) {
    flows[s * sinks + (is_assignment ? s : random.index(sinks))] =
        is_assignment ? 1 : random.integer(0, 5);
  }
  for (std::size_t j = 0; j < sources + sinks; ++j) {
    Values a(model.n);
    for (std::size_t i = 0; i < model.n; ++i)
      a[i] = i / sinks == j || sources + i % sinks == j ? 1 : 0;
    model.rows.push_back(equation_through(flows, std::move(a)));
  }
  return model;
}

ModelInstance reconciliation(Random &random, std::size_t n) {
  // The variables are the parts, the wholes of each group, and the grand total.
  const std::size_t groups = count_between(random, 1, 8);
  ModelInstance model{.n = n + groups + 1, .d = {1}};
  model.c = Random::draw(n, [&] { return random.chance(0.4) ? 0 : random.integer(-5, 40) / 10.0; });
  const Values parts = model.c;
  std::vector<Values> sums = memberships(random, n, groups);
  sums.emplace_back(n, 1);
  for (Values &members : sums) {
    model.c.push_back(std::round(dot(members, parts) * random.pick({0, 1, 1, 0.9, 1.2})));
    members.resize(model.n);
    members[model.c.size() - 1] = -1;
    model.rows.push_back({members, 0, 0});
  }
  Values wholes(model.n);
  std::fill(wholes.begin() + std::ssize(parts), wholes.end(), 1);
  wholes.back() = -1;
  model.rows.push_back({wholes, 0, 0});
  return model;
}

ModelInstance smoothing(Random &random, std::size_t n) {
  ModelInstance model{n, {random.pick({0, 1})}, random.normals(n), {}, {random.pick({1, 5})}};
  model.rows = {{{1}, real(n) / 4, real(n) / 4}};
  const double reach = random.pick({3, 10, 40});
  for (int left = random.integer(2, 6); left > 0; --left) {
    const double center = random.uniform(-reach, reach);
    Values bell(n);
    for (std::size_t i = 0; i < n; ++i) {
      const double t = reach * (2 * (real(i) + 0.5) / real(n) - 1) - center;
      bell[i] = std::abs(t) < 35 ? std::exp(-t * t / 2) : 0;
    }
    if (random.chance(0.5)) {
      model.factors.push_back(bell);
    } else {
      model.rows.push_back({bell, -kInfinity, sum_of(bell) / 2 + 0.01});
    }
  }
  return model;
}

ModelInstance sparse_program(Random &random, std::size_t n) {
  const auto decimal = [&] { return random.integer(1, 999) * random.pick({0.001, 0.01, 0.1, 1}); };
  const auto often_zero = [&] { return random.chance(0.6) ? 0 : decimal(); };
  const Values x = Random::draw(n, often_zero);
  const double curved = random.pick({0, 0, 0.2});
  ModelInstance model{n, Random::draw(n, [&] { return random.chance(curved) ? decimal() : 0; })};
  for (std::size_t i = 0; i < n; ++i) {
    model.c.push_back(model.d[i] * x[i] - (x[i] == 0 ? often_zero() : 0));
    model.upper.push_back(random.chance(0.8) ? kInfinity : x[i] + often_zero());
  }
  const std::size_t m = count_between(random, 2, std::min<std::size_t>(2 + n, 60));
  const double density = std::min(0.7, random.uniform(2, 5) / real(std::min(m, n)));
  for (std::size_t j = 0; j < m; ++j) {
    ModelRow row = equation_through(
        x, Random::draw(n, [&] {
          return random.chance(density) ? random.sign() * (random.chance(0.5) ? 1 : decimal()) : 0;
        }));
    const double multiplier = often_zero();
    for (std::size_t i = 0; i < n; ++i) model.c[i] -= multiplier * row.a[i];
    if (random.chance(0.5))
      row = {row.a, row.b_lower - (multiplier == 0 ? often_zero() : 0), kInfinity};
    model.rows.push_back(std::move(row));
  }
  return model;
}

ModelInstance noisy_program(Random &random, std::size_t n) {
  ModelInstance model = sparse_program(random, n);
  model.factors.resize(count_between(random, 2, 8), Values(n));
  for (std::size_t i = 0; i < std::min<std::size_t>(n, 12); ++i) {
    for (Values &factor : model.factors)
      factor[i] = random.normal() * (random.chance(0.2) ? 1 : 1e-17);
    model.factors[random.index(model.factors.size())][i] = random.uniform(1, 3);
  }
  for (ModelRow &row : model.rows) {
    if (row.b_lower == 0 && row.b_upper > 0) row.b_lower = random.pick({0, -2.2e-16, -1.1e-13});
  }
  return model;
}

ModelInstance conflicting(Random &random, std::size_t n) {
  constexpr std::array kStarts{any_portfolio, any_calibration, network_dispatch, many_markets,
                               transport};
  ModelInstance model = kStarts[random.index(kStarts.size())](random, n);
  // A sum of some rows may not exceed the sum of their upper bounds. This asks it to.
  ModelRow excess{Values(model.n), 0, kInfinity};
  double size = 1;
  for (const ModelRow &row : model.rows) {
    if (random.chance(0.6)) continue;
    for (std::size_t i = 0; i < model.n; ++i) excess.a[i] += entry(row.a, i);
    excess.b_lower += row.b_upper;
    size += std::abs(row.b_upper);
  }
  excess.b_lower += size * random.pick({1, 1e-2, 1e-4, 1e-6});
  model.rows.insert(model.rows.begin() + random.integer(0, static_cast<int>(model.rows.size())),
                    excess);
  return model;
}

ModelInstance arbitrage(Random &random, std::size_t n) {
  const std::size_t scenarios = count_between(random, 2, 8);
  n += scenarios + 2;
  ModelInstance model{.n = n, .c = gaussians(random, n, 0.06, 0.04), .lower = {-kInfinity}};
  for (std::size_t k = 0; k < scenarios; ++k) model.factors.push_back(gaussians(random, n, 0, 0.1));
  model.rows = {{{1}, 1, 1}, {random.normals(n), 0, 0.5}};
  return model;
}

ModelInstance degenerate(Random &random, std::size_t n) { return tiny_integers(random, n, 1); }

ModelInstance tenths(Random &random, std::size_t n) { return tiny_integers(random, n, 0.1); }

ModelInstance wide_model(Random &random, std::size_t n) {
  const auto size = [&] { return std::pow(10.0, random.uniform(-6, 6)); };
  const auto draw = [&] {
    return Random::draw(n, [&] { return random.chance(0.2) ? 0 : random.sign() * size(); });
  };
  const Values x = draw();
  ModelInstance model{n,
                      Random::draw(n,
                                   [&] {
                                     return random.pick({0, size()});
                                   }),
                      draw(),
                      mapped(x,
                             [&](double value) {
                               return value - random.pick({0, size(), size(), kInfinity});
                             }),
                      mapped(x, [&](double value) {
                        return value + random.pick({size(), size(), kInfinity});
                      })};
  for (int left = random.integer(0, 3); left > 0; --left) model.factors.push_back(draw());
  for (int left = random.integer(2, 5); left > 0; --left) {
    ModelRow row = equation_through(random.chance(0.9) ? x : draw(), draw());
    row.b_upper += random.pick({0, size(), kInfinity});
    model.rows.push_back(row);
  }
  return model;
}

ModelInstance in_other_units(Random &random, ModelInstance model) {
  const Values units = random.integers(model.n, -15, 15);
  const int root_of_cost = random.integer(-8, 8);
  const auto scaled = [](double value, int power) {
    return std::abs(value) < 1e20 ? std::ldexp(value, power) : value;
  };
  const auto scale = [&](Values &values, int common, int per_unit) {
    if (values.size() == 1) values.resize(model.n, values[0]);
    for (std::size_t i = 0; i < values.size(); ++i) {
      values[i] = scaled(values[i], common + per_unit * static_cast<int>(units[i]));
    }
  };
  scale(model.d, 2 * root_of_cost, 2);
  scale(model.c, 2 * root_of_cost, 1);
  scale(model.lower, 0, -1);
  scale(model.upper, 0, -1);
  for (Values &factor : model.factors) scale(factor, root_of_cost, 1);
  for (ModelRow &row : model.rows) {
    const int unit = random.integer(-15, 15);
    scale(row.a, unit, 1);
    row = {row.a, scaled(row.b_lower, unit), scaled(row.b_upper, unit)};
  }
  return model;
}

}  // namespace r1qkp::test
