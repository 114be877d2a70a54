#include "support/oracle.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace r1qkp::test {
namespace {

using Rational = mpq_class;

// Whether direction · aᵀx can be as large as `goal`.
bool can_reach(const Instance &problem, double direction, double goal) {
  if (goal == -kInfinity) return true;
  Rational most;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    if (entry.a == 0) continue;
    const double bound = direction * entry.a > 0 ? entry.upper : entry.lower;
    if (std::isinf(bound)) return true;
    most += Rational(direction * entry.a) * bound;
  }
  return most >= goal;
}

// The points (s, λ) with u·s + v·λ <= limit.
struct HalfPlane {
  Rational u, v, limit;
};

struct Point {
  Rational s, lambda;
};

Rational slack(const HalfPlane &side, const Point &point) {
  return side.limit - side.u * point.s - side.v * point.lambda;
}

// The point nearest the origin that is on the boundary of `line` and within all of `sides`.
std::optional<Point> nearest_on(const HalfPlane &line, std::span<const HalfPlane> sides) {
  const Rational norm = line.u * line.u + line.v * line.v;
  if (norm == 0) return std::nullopt;
  const Point foot{line.u * line.limit / norm, line.v * line.limit / norm};
  // The line is foot + t·(-v, u). Push t away from 0 as each side demands, then check them all.
  Rational t;
  for (const HalfPlane &side : sides) {
    const Rational rate = side.v * line.u - side.u * line.v;
    if (rate != 0 && t * rate > slack(side, foot)) t = slack(side, foot) / rate;
  }
  const Point point{foot.s - t * line.v, foot.lambda + t * line.u};
  const auto holds = [&](const HalfPlane &side) { return slack(side, point) >= 0; };
  return std::ranges::all_of(sides, holds) ? std::optional(point) : std::nullopt;
}

// Whether some prices (s, λ) make every endless direction unprofitable. A feasible problem is
// bounded exactly then. This is Seidel's incremental method.
bool dual_is_feasible(const Instance &problem) {
  std::vector<HalfPlane> sides;
  if (std::isinf(as_bound(problem.b_lower))) sides.push_back({0, 1, 0});
  if (std::isinf(as_bound(problem.b_upper))) sides.push_back({0, -1, 0});
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    if (entry.d > 0) continue;
    if (std::isinf(entry.upper)) sides.push_back({-entry.q, entry.a, -entry.c});
    if (std::isinf(entry.lower)) sides.push_back({entry.q, -entry.a, entry.c});
  }
  std::optional<Point> point = Point{};
  for (std::size_t k = 0; k < sides.size() && point; ++k) {
    if (slack(sides[k], *point) < 0) point = nearest_on(sides[k], {sides.data(), k});
  }
  return point.has_value();
}

using Equations = std::vector<std::vector<Rational>>;  // Each ends with its right-hand side.

// Gauss-Jordan elimination. Returns false if the solution is not unique; else leaves it in the last
// column.
bool eliminate(Equations &rows) {
  for (std::size_t k = 0; k < rows.size(); ++k) {
    std::size_t pivot = k;
    while (pivot < rows.size() && rows[pivot][k] == 0) ++pivot;
    if (pivot == rows.size()) return false;
    std::swap(rows[k], rows[pivot]);
    const Rational divisor = rows[k][k];
    for (Rational &value : rows[k]) value /= divisor;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (i == k || rows[i][k] == 0) continue;
      const Rational factor = rows[i][k];
      for (std::size_t j = k; j < rows[i].size(); ++j) rows[i][j] -= factor * rows[k][j];
    }
  }
  return true;
}

// For each variable and then the row, the value at which it is held, or NaN if it is free.
using ActiveSet = std::vector<double>;

// The conditions for x, and then λ, to minimize the objective on an active set.
Equations stationarity(const Instance &problem, const ActiveSet &held) {
  const std::size_t n = problem.n;
  Equations rows(n + 1, std::vector<Rational>(n + 2));
  for (std::size_t i = 0; i < n; ++i) {
    const Entry entry = problem[i];
    if (!std::isnan(held[n])) rows[n][i] = entry.a;
    if (std::isnan(held[i])) {
      for (std::size_t j = 0; j < n; ++j) rows[i][j] = Rational(entry.q) * problem[j].q;
      rows[i][i] += entry.d;
      rows[i][n] = -entry.a;
      rows[i][n + 1] = entry.c;
    } else {
      rows[i][i] = 1;
      rows[i][n + 1] = held[i];
    }
  }
  if (std::isnan(held[n])) {
    rows[n][n] = 1;
  } else {
    rows[n][n + 1] = held[n];
  }
  return rows;
}

bool within(const Rational &value, double lower, double upper) {
  return (std::isinf(lower) || value >= lower) && (std::isinf(upper) || value <= upper);
}

// The objective at the active set's minimizer, if that is unique and feasible.
std::optional<Rational> objective_on(const Instance &problem, const ActiveSet &held) {
  Equations rows = stationarity(problem, held);
  if (!eliminate(rows)) return std::nullopt;
  Rational cost;
  Rational aggregate;
  Rational row;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    const Rational &x = rows[i].back();
    if (!within(x, entry.lower, entry.upper)) return std::nullopt;
    cost += (entry.d * x / 2 - entry.c) * x;
    aggregate += entry.q * x;
    row += entry.a * x;
  }
  if (!within(row, as_bound(problem.b_lower), as_bound(problem.b_upper))) return std::nullopt;
  return cost + aggregate * aggregate / 2;
}

// The ways to hold a value or leave it free. One with no bound may be held at 0, so that the
// optimal set has a vertex, which some active set then finds.
std::vector<double> choices(double lower, double upper) {
  std::vector<double> values{kNan};
  if (std::isfinite(lower)) values.push_back(lower);
  if (std::isfinite(upper) && upper != lower) values.push_back(upper);
  if (values.size() == 1) values.push_back(0);
  return values;
}

std::vector<ActiveSet> all_active_sets(const Instance &problem) {
  std::vector<ActiveSet> sets(1);
  const auto branch = [&](double lower, double upper) {
    for (const ActiveSet &start : std::exchange(sets, {})) {
      for (const double value : choices(lower, upper)) sets.emplace_back(start).push_back(value);
    }
  };
  for (std::size_t i = 0; i < problem.n; ++i) branch(problem[i].lower, problem[i].upper);
  branch(as_bound(problem.b_lower), as_bound(problem.b_upper));
  return sets;
}

}  // namespace

r1qkp_status true_status(const Instance &problem) {
  if (!can_reach(problem, 1, as_bound(problem.b_lower)) ||
      !can_reach(problem, -1, -as_bound(problem.b_upper))) {
    return R1QKP_INFEASIBLE;
  }
  return dual_is_feasible(problem) ? R1QKP_OK : R1QKP_UNBOUNDED;
}

double true_objective(const Instance &problem) {
  std::optional<Rational> least;
  for (const ActiveSet &held : all_active_sets(problem)) {
    const std::optional<Rational> objective = objective_on(problem, held);
    if (objective && (!least || *objective < *least)) least = objective;
  }
  return least ? least->get_d() : kNan;
}

}  // namespace r1qkp::test
