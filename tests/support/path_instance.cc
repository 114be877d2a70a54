#include "support/path_instance.h"

#include <array>
#include <cmath>
#include <iomanip>
#include <ostream>
#include <utility>

#include "support/drawing.h"
#include "support/model_families.h"

namespace r1qkp::test {

PathAnswer trace(const PathInstance &path, const Solver &solver, std::size_t most_corners) {
  PathAnswer answer;
  const SparseInstance &model = path.model;
  answer.status =
      trace_with(solver, SparseView(model), path, answer.result, [&](const r1qkp_corner &corner) {
        answer.corners.push_back({corner.t,
                                  corner.gain,
                                  corner.objective,
                                  {corner.x, corner.x + model.dense.n},
                                  {corner.multipliers, corner.multipliers + model.row_count()},
                                  {corner.aggregates, corner.aggregates + model.factor_count()},
                                  corner.endless != 0});
        return answer.corners.size() < most_corners;
      });
  return answer;
}

PathInstance any_path(Random &random, SparseInstance model) {
  const std::size_t n = model.dense.n;
  const std::array gains{random.integers(n, -2, 2), random.integers(n, 0, 3), random.normals(n),
                         times(0.1, random.integers(n, 0, 9)), Values{1}};
  return {std::move(model), gains[random.index(gains.size())], random.pick({0, 0, 0, -2, -100}),
          random.pick({kInfinity, kInfinity, 1})};
}

ModelInstance crowded_vertex(Random &random, std::size_t n) {
  const Values point = random.integers(n, -2, 1);
  ModelInstance model{n,
                      Random::draw(n,
                                   [&] {
                                     return random.pick({0, 0, 0, 1, 2});
                                   }),
                      random.chance(0.5) ? random.integers(n, -3, 3) : Values{},
                      mapped(point,
                             [&](double x) {
                               return x - random.pick({0, 0, 1, 2});
                             }),
                      mapped(point, [&](double x) {
                        return x + random.pick({0, 1, 3, 3});
                      })};
  model.factors.resize(random.index(4));
  for (Values &factor : model.factors) factor = random.integers(n, -2, 2);
  for (std::size_t count = random.index(n + 1); count > 0; --count) {
    const bool repeats = !model.rows.empty() && random.chance(0.25);
    const Values a = repeats              ? model.rows.back().a
                     : random.chance(0.5) ? random.integers(n, -2, 2)
                                          : random.integers(n, 0, 1);
    const double b = dot(a, point);
    model.rows.push_back(
        {a, b - random.pick({0, 0, 1, kInfinity}), b + random.pick({0, 2, kInfinity, kInfinity})});
  }
  return model;
}

// Each coefficient is the difference of two variables.
PathInstance lasso(Random &random, std::size_t features, std::size_t observations) {
  const bool has_twins = random.chance(0.5);
  const bool is_round = random.chance(0.5);
  ModelInstance model{2 * features, {}, Values(2 * features)};
  for (std::size_t k = 0; k < observations; ++k) {
    Values row = is_round ? random.integers(features, -1, 1) : random.normals(features);
    if (has_twins) row.back() = row.front();
    const double seen = 2 * row.front() + random.integer(-5, 5);
    for (std::size_t i = 0; i < features; ++i) row.push_back(-row[i]);
    for (std::size_t i = 0; i < row.size(); ++i) model.c[i] += seen * row[i];
    model.factors.push_back(std::move(row));
  }
  return {SparseInstance(model), {-1}};
}

PathInstance frontier(Random &random, std::size_t assets, std::size_t factors, bool has_market) {
  ModelInstance model = factor_portfolio(random, assets, {factors, 0, 1, 0, kInfinity, false});
  if (!has_market) model.factors.front() = random.normals(assets, 0.05);
  Values returns = std::exchange(model.c, {});
  return {SparseInstance(model), std::move(returns)};
}

PathInstance awkward_frontier(Random &random, std::size_t assets) {
  const double even = 1 / real(assets);
  ModelInstance model{assets,
                      {},
                      {},
                      {random.pick({0, 0, 0, -0.1, -1, -kInfinity})},
                      {random.pick({kInfinity, kInfinity, 1, 2 * even, even})}};
  Values returns = random.chance(0.5) ? times(0.01, random.integers(assets, 0, 5))
                                      : random.normals(assets, 0.05);
  const bool has_twins = random.chance(0.3);
  const bool is_round = random.chance(0.3);
  const double first_scale = random.pick({1, 1, 1, 0, 1e-4});  // Cash has little risk, or none.
  model.factors.resize(1 + random.index(2 * assets));
  for (Values &day : model.factors) {
    const double market = random.normal();
    day = Random::draw(assets, [&] {
      const double percent = market + random.normal();
      return 0.01 * (is_round ? std::round(percent) : percent);
    });
    day.front() *= first_scale;
    if (has_twins) day.back() = day[assets / 2];
  }
  if (has_twins && random.chance(0.5)) returns.back() = returns[assets / 2];
  if (random.chance(0.2)) model.d = {random.pick({1e-4, 1e-8, 1e-12})};

  model.rows = {{{1}, random.pick({1, 1, 1, 0}), 1}};
  const std::size_t sectors = std::min(assets, random.index(4));
  const double slack = random.pick({0, 0, 0.1});
  for (std::size_t k = 0; k < sectors; ++k) {
    Values members(assets);
    for (std::size_t i = k; i < assets; i += sectors) members[i] = 1;
    const double share = sum_of(members) * even;
    model.rows.push_back({members, share - random.pick({slack, kInfinity}), share + slack});
  }
  return {SparseInstance(model), std::move(returns), random.pick({0, 0, 0, -1})};
}

PathInstance with_full_covariance(PathInstance path) {
  ModelInstance &model = path.model.dense;
  const std::size_t n = model.n;
  std::vector<Values> rest(n, Values(n));
  for (std::size_t i = 0; i < n; ++i) {
    rest[i][i] = entry(model.d, i);
    for (const Values &q : model.factors) {
      for (std::size_t j = i; j < n; ++j) rest[i][j] += q[i] * q[j];
    }
  }
  for (std::size_t k = 0; k < n; ++k) {
    rest[k] = times(1 / std::sqrt(rest[k][k]), rest[k]);
    for (std::size_t i = k + 1; i < n; ++i) {
      for (std::size_t j = i; j < n; ++j) rest[i][j] -= rest[k][i] * rest[k][j];
    }
  }
  model.d.clear();
  model.factors = std::move(rest);
  return path;
}

PathInstance supply_curve(Random &random, std::size_t plants) {
  const ModelInstance fleet{plants,
                            lognormals(random, plants, -3, 1),
                            times(-1, lognormals(random, plants, 3.3, 0.7)),
                            {},
                            lognormals(random, plants, 4, 1)};
  return {SparseInstance(fleet), {1}};
}

std::ostream &operator<<(std::ostream &out, const PathInstance &path) {
  out << "{" << path.model << ", {" << std::setprecision(17);
  for (std::size_t i = 0; i < path.gain.size() && path.gain.size() <= 20; ++i) {
    out << (i > 0 ? ", " : "") << path.gain[i];
  }
  return out << "}, " << path.t_first << ", " << path.t_last << "}";
}

}  // namespace r1qkp::test
