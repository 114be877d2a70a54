#include "support/shape_families.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "support/drawing.h"

namespace r1qkp::test {
namespace {

double rounded(double value, double steps_in_one) {
  return std::round(value * steps_in_one) / steps_in_one;
}

// `count` entries of the same value, `stride` apart.
SparseVector run_of(double value, std::size_t first, std::size_t count, std::size_t stride = 1) {
  SparseVector vector(count);
  for (std::size_t k = 0; k < count; ++k) vector[k] = {first + k * stride, value};
  return vector;
}

SparseVector placed_at(std::size_t first, const Values &values) {
  SparseVector vector;
  for (const double value : values) vector.push_back({first++, value});
  return vector;
}

Values repeated(const Values &values, std::size_t count) {
  Values all;
  all.reserve(count * values.size());
  for (; count > 0; --count) all.insert(all.end(), values.begin(), values.end());
  return all;
}

SparseRow sparse_equation_through(const Values &x, SparseVector a) {
  double b = 0;
  for (const auto &[i, value] : a) b += value * x[i];
  return {std::move(a), b, b};
}

struct Fleet {
  Values capacities, costs, emissions;

  // A quarter of the plants run on wind or sun.
  Fleet(Random &random, std::size_t plants) {
    capacities =
        mapped(lognormals(random, plants, 4, 1), [](double v) { return std::round(v) + 1; });
    for (const double cost : lognormals(random, plants, 3.3, 0.7)) {
      const bool burns_fuel = random.chance(0.75);
      costs.push_back(burns_fuel ? rounded(cost, 100) : 0);
      emissions.push_back(burns_fuel ? rounded(random.uniform(0.3, 1), 100) : 0);
    }
  }
};

SparseInstance table_with_sums(Random &random, std::size_t side) {
  SparseInstance model({.n = side * side});
  const Values cells = random.integers(side * side, 0, 20);
  for (std::size_t k = 0; k < side; ++k) {
    model.rows.push_back(sparse_equation_through(cells, run_of(1, k * side, side)));
  }
  for (std::size_t k = 0; k < side; ++k) {
    model.rows.push_back(sparse_equation_through(cells, run_of(1, k, side, side)));
  }
  return model;
}

// Adds a factor, or a row that holds at x.
void add_integer_vector(Random &random, const Values &x, SparseVector vector,
                        SparseInstance &model) {
  if (random.chance(0.25)) {
    model.factors.push_back(std::move(vector));
    return;
  }
  SparseRow &row = model.rows.emplace_back(sparse_equation_through(x, std::move(vector)));
  row.b_lower -= random.pick({0, 0, 1, kInfinity});
  row.b_upper += random.pick({0, 0, 2, kInfinity});
}

SparseVector some_integers(Random &random, std::size_t begin, std::size_t end) {
  SparseVector vector;
  for (std::size_t i = begin; i < end; ++i) {
    if (random.chance(0.6)) vector.push_back({i, random.pick({-2, -1, 0, 1, 1, 2})});
  }
  return vector;
}

// A new last variable, from 0 up and with no curvature.
void add_open_variable(ModelInstance &variables, double gain) {
  const auto extend = [&](Values &values, double absent, double last) {
    values.resize(variables.n, entry(values, 0, absent));
    values.push_back(last);
  };
  extend(variables.d, 0, 0);
  extend(variables.c, 0, gain);
  extend(variables.lower, 0, 0);
  extend(variables.upper, kInfinity, kInfinity);
  ++variables.n;
}

}  // namespace

SparseInstance offers(Random &random, std::size_t customers) {
  constexpr std::array kPrices{1, 2, 5, 10, 20};
  constexpr std::size_t kOffers = kPrices.size();
  const std::size_t n = kOffers * customers;
  const double steps_in_one = random.pick({10, 1e9});
  SparseInstance model({.n = n, .c = lognormals(random, n, 0, 1), .upper = {1}});
  model.rows.resize(kOffers, {{}, -kInfinity, real(n) / 10});
  for (std::size_t i = 0; i < n; ++i) {
    const double cost = kPrices[i % kOffers] * rounded(random.uniform(0.5, 1), steps_in_one);
    model.rows[i % kOffers].a.push_back({i, cost});
    model.dense.c[i] = rounded(model.dense.c[i] * std::sqrt(cost), steps_in_one);
  }
  for (std::size_t i = 0; i < n; i += kOffers) {
    model.rows.push_back({run_of(1, i, kOffers), -kInfinity, 1});
  }
  return model;
}

SparseInstance hours_under_a_cap(Random &random, std::size_t hours, const FleetShape &shape) {
  const std::size_t plants = shape.plants;
  Fleet fleet(random, plants - 1);
  const double capacity = sum_of(fleet.capacities);
  Values curvatures = mapped(lognormals(random, plants - 1, -5, 1),
                             [&](double d) { return random.chance(0.5) ? d : 0; });
  curvatures.push_back(0);
  fleet.capacities.push_back(kInfinity);
  fleet.costs.push_back(1e4);
  fleet.emissions.push_back(0);

  SparseInstance model({.n = plants * hours,
                        .d = shape.is_linear ? Values{} : repeated(curvatures, hours),
                        .c = repeated(times(-1, fleet.costs), hours),
                        .upper = repeated(fleet.capacities, hours)});
  model.dense.rows = {{repeated(fleet.emissions, hours), -kInfinity, 0.2 * capacity * real(hours)}};
  for (std::size_t p = 0; p < shape.energy_limits; ++p) {
    model.rows.push_back(
        {run_of(1, p, hours, plants), -kInfinity, fleet.capacities[p] * real(hours) / 3});
  }
  std::vector<Values> lines(shape.lines);
  for (Values &shifts : lines) shifts = times(0.01, random.integers(plants - 1, -50, 50));
  for (std::size_t first = 0; first < model.dense.n; first += plants) {
    const double load = std::round(capacity * random.uniform(0.3, 0.8));
    model.rows.push_back({run_of(1, first, plants), load, load});
    for (const Values &shifts : lines) {
      model.rows.push_back({placed_at(first, shifts), -0.05 * capacity, 0.05 * capacity});
    }
  }
  return model;
}

SparseInstance hourly_markets(Random &random, std::size_t hours, std::size_t plants) {
  const Fleet fleet(random, plants);
  // Selling all that the fleet can make lowers the price by 150.
  const double root_of_slope = std::sqrt(150 / sum_of(fleet.capacities));
  SparseInstance model({.n = plants * hours, .upper = repeated(fleet.capacities, hours)});
  for (std::size_t hour = 0; hour < hours; ++hour) {
    const double top_price = random.integer(80, 200);
    for (const double cost : fleet.costs) model.dense.c.push_back(top_price - cost);
    model.factors.push_back(run_of(root_of_slope, hour * plants, plants));
  }
  model.dense.rows = {{repeated(fleet.emissions, hours), -kInfinity,
                       0.3 * dot(fleet.emissions, fleet.capacities) * real(hours)}};
  return model;
}

SparseInstance margins(Random &random, std::size_t n, const std::vector<std::size_t> &levels) {
  const Values design =
      mapped(lognormals(random, n, 5, 0.5), [](double w) { return rounded(w, 100); });
  const Values truth = mapped(design, [&](double w) { return w * random.uniform(0.6, 1.7); });
  SparseInstance model({n,
                        mapped(design, [](double w) { return 1 / w; }),
                        {1},
                        times(0.5, design),
                        times(2, design)});
  for (const std::size_t count : levels) {
    std::vector<SparseVector> groups(count);
    for (std::size_t i = 0; i < n; ++i) groups[random.index(count)].push_back({i, 1});
    for (SparseVector &group : groups) {
      model.rows.push_back(sparse_equation_through(truth, std::move(group)));
    }
  }
  return model;
}

SparseInstance transport_table(Random &random, std::size_t side) {
  SparseInstance model = table_with_sums(random, side);
  model.dense.c = random.integers(side * side, -99, -1);
  return model;
}

SparseInstance balanced_table(Random &random, std::size_t side) {
  SparseInstance model = table_with_sums(random, side);
  model.dense.d = mapped(lognormals(random, side * side, 2, 1),
                         [](double guess) { return 1 / (std::round(guess) + 1); });
  model.dense.c = {1};
  return model;
}

SparseInstance least_squares(Random &random, std::size_t observations, std::size_t n,
                             bool is_on_simplex) {
  const bool has_twins = random.chance(0.3);
  const Values shares = Random::draw(n, [&] { return random.chance(0.6) ? random.uniform() : 0; });
  ModelInstance model{.n = n, .c = Values(n)};
  for (const double level : lognormals(random, observations, 3, 1.5)) {
    Values &sources = model.factors.emplace_back(times(level, lognormals(random, n, 0, 1)));
    if (has_twins) sources.back() = sources.front();
    const double seen = dot(sources, shares) * std::exp(0.2 * random.normal());
    for (std::size_t i = 0; i < n; ++i) model.c[i] += seen * sources[i];
  }
  if (is_on_simplex) model.rows = {{{1}, 1, 1}};
  return SparseInstance(std::move(model));
}

SparseInstance polytope(Random &random, std::size_t faces, std::size_t n) {
  ModelInstance model{n, {1}, random.normals(n, 5), {-kInfinity}};
  for (; faces > 0; --faces) model.rows.push_back({random.normals(n), -kInfinity, 1});
  return SparseInstance(std::move(model));
}

SparseInstance polynomial_above_sine(std::size_t points, std::size_t n, double frequency) {
  ModelInstance model{.n = n, .c = Values(n), .lower = {-kInfinity}};
  for (std::size_t k = 0; k < points; ++k) {
    const double t = real(k) / real(points - 1);
    Values powers(n, 1);
    for (std::size_t i = 1; i < n; ++i) powers[i] = powers[i - 1] * t;
    for (std::size_t i = 0; i < n; ++i) model.c[i] -= powers[i];
    model.rows.push_back({std::move(powers), std::sin(frequency * t), kInfinity});
  }
  for (double &c : model.c) c /= real(points);
  return SparseInstance(std::move(model));
}

SparseInstance ksip() {
  SparseInstance model = polynomial_above_sine(1001, 20, 1);
  for (std::size_t j = 1; j <= model.dense.n; ++j) model.dense.d.push_back(1 / real(j));
  model.dense.c = times(-1, model.dense.d);
  return model;
}

SparseInstance any_hours(Random &random, std::size_t hours) {
  return hours_under_a_cap(
      random, hours,
      {count_between(random, 4, 11), 2, count_between(random, 0, 3), random.chance(0.5)});
}

SparseInstance any_markets(Random &random, std::size_t hours) {
  return hourly_markets(random, hours, count_between(random, 2, 10));
}

SparseInstance any_areas(Random &random, std::size_t areas) {
  return margins(random, 4 * areas, {2, 7, areas});
}

SparseInstance any_table(Random &random, std::size_t cells) {
  const std::size_t side = 1 + static_cast<std::size_t>(std::sqrt(real(cells)));
  return random.chance(0.5) ? transport_table(random, side) : balanced_table(random, side);
}

SparseInstance any_least_squares(Random &random, std::size_t observations) {
  const std::size_t n = count_between(random, 2, 12);
  return least_squares(random, observations, n, random.chance(0.5));
}

SparseInstance any_polytope(Random &random, std::size_t faces) {
  const std::size_t n = count_between(random, 2, 8);
  return random.chance(0.5) ? polytope(random, faces, n) : polynomial_above_sine(faces + 1, n, 3);
}

SparseInstance integer_blocks(Random &random, std::size_t blocks) {
  const std::size_t most_local = 1 + random.index(random.chance(0.3) ? 16 : 4);
  SparseInstance model(ModelInstance{});
  Values x;
  for (; blocks > 0; --blocks) {
    const std::size_t first = x.size();
    for (int left = random.integer(1, 8); left > 0; --left) x.push_back(random.integer(-2, 2));
    SparseVector vector;
    for (std::size_t left = random.index(most_local + 1); left > 0; --left) {
      if (random.chance(0.85)) vector = some_integers(random, first, x.size());
      add_integer_vector(random, x, vector, model);
    }
  }
  for (int left = random.integer(0, 4); left > 0; --left) {
    add_integer_vector(random, x, some_integers(random, 0, x.size()), model);
  }
  ModelInstance &variables = model.dense;
  variables.n = x.size();
  variables.c = random.integers(x.size(), -3, 3);
  for (const double inside : x) {
    const double d = variables.d.emplace_back(random.pick({0, 0, 1, 2}));
    const double farthest = d > 0 ? kInfinity : 4;
    variables.lower.push_back(inside - random.pick({0, 0, 1, farthest}));
    variables.upper.push_back(inside + random.pick({0, 1, 3, farthest}));
  }
  return model;
}

SparseInstance with_conflict(Random &random, const SparseInstance &model) {
  SparseInstance sparse = all_sparse(model);
  std::vector<SparseRow> bounded;  // Each from above.
  for (SparseRow row : sparse.rows) {
    if (std::isinf(row.b_upper)) {
      for (SparseEntry &term : row.a) term.value = -term.value;
      row.b_upper = -row.b_lower;
    }
    if (std::isfinite(row.b_upper)) bounded.push_back(std::move(row));
  }
  if (bounded.empty()) {
    bounded = {sparse.rows.emplace_back(SparseRow{run_of(1, 0, sparse.dense.n), -kInfinity, 1})};
  }
  std::map<std::size_t, double> sum;
  SparseRow excess{{}, 0, kInfinity};
  double size = 1;
  for (int left = random.integer(1, 4); left > 0; --left) {
    const SparseRow &row = bounded[random.index(bounded.size())];
    for (const auto &[i, value] : row.a) sum[i] += value;
    excess.b_lower += row.b_upper;
    size += std::abs(row.b_upper);
  }
  for (const auto &[i, value] : sum) excess.a.push_back({i, value});
  excess.b_lower += size * random.pick({1, 1e-2, 1e-4});
  sparse.rows.push_back(std::move(excess));
  return sparse;
}

SparseInstance with_ray(Random &random, const SparseInstance &model) {
  SparseInstance sparse = all_sparse(model);
  const std::size_t n = sparse.dense.n;
  const std::size_t copied = random.index(n);
  const double gain = entry(sparse.dense.c, copied);
  add_open_variable(sparse.dense, gain);
  add_open_variable(sparse.dense, -gain + (1 + std::abs(gain)) * random.pick({1, 1e-2, 1e-4}));
  const auto extend = [&](SparseVector &vector) {
    const auto term = std::ranges::find(vector, copied, &SparseEntry::index);
    if (term == vector.end()) return;
    const double value = term->value;
    vector.insert(vector.end(), {{n, value}, {n + 1, -value}});
  };
  std::ranges::for_each(sparse.factors, extend);
  for (SparseRow &row : sparse.rows) extend(row.a);
  return sparse;
}

SparseInstance split_flows(Random &random, std::size_t junctions) {
  SparseInstance model({.c = {-1}});
  for (; junctions > 0; --junctions) {
    const std::size_t first = model.dense.n;
    const std::size_t branches = count_between(random, 2, 6);
    const int parts = random.chance(0.5) ? 10 : 100;
    std::vector<int> shares(branches, 1);
    for (std::size_t k = branches; k < static_cast<std::size_t>(parts); ++k) {
      ++shares[random.index(branches)];
    }
    const std::size_t noisy = random.index(branches);
    for (std::size_t k = 0; k < branches; ++k) {
      SparseVector a = run_of(-shares[k] / real(parts), first, branches);
      a[k].value = (parts - shares[k]) / real(parts);
      const double b = k == noisy ? random.pick({1e-16, -1e-16, 2.2e-16, 1e-14}) : 0;
      model.rows.push_back({std::move(a), b, b});
    }
    model.rows.push_back({{{first, 1}, {first + branches, 1}}, 0.1, 0.1});
    model.dense.n += branches + 1;
  }
  return model;
}

}  // namespace r1qkp::test
