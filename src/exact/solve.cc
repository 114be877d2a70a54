#include "exact/solve.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certificate/certificate.h"
#include "certificate/reach.h"
#include "exact/prune_and_search.h"
#include "exact/smooth_dual.h"
#include "exact/working_set.h"
#include "support/array.h"
#include "support/exact_sum.h"

namespace r1qkp::exact {
namespace {

// Rounding takes the limit: infinitesimal parts underflow to zero.
Dual rounded(const Point &point) {
  return {quotient(point.s, point.scale).to_double(),
          quotient(point.lambda, point.scale).to_double()};
}

// What rounding took from a point, which is within the doubles' range.
Dual remainder(const Point &point, Dual high) {
  return rounded(
      {point.s - point.scale * high.s, point.lambda - point.scale * high.lambda, point.scale});
}

// The values of the `open` variables at a point, without their bounds.
Array<Estimate> unclamped_values(const Problem &problem, std::span<const std::size_t> open,
                                 const Point &point, const Monitor &monitor, Pool &pool) {
  Array<Estimate> values(pool);
  for (const std::size_t i : open) {
    monitor.poll();
    *values.extend(1) = quotient(Weighted(problem[i], pool).unclamped(point), point.scale);
  }
  return values;
}

// Rounding can cancel a gain that was barely positive, and then each step leans a little its way.
void keep_descending(const Problem &problem, std::span<const std::size_t> open,
                     std::span<double> ray, Pool &pool) {
  ExactSum gain;
  for (const std::size_t i : open) gain.add(problem[i].c, ray[i]);
  if (gain.total(pool).sign() > 0) return;
  for (const std::size_t i : open) {
    ray[i] *= (problem[i].c > 0) == (ray[i] > 0) ? 1 + 0x1p-50 : 1 - 0x1p-50;
  }
}

// The variables that grow without limit as the infinitesimal vanishes do so along a ray of descent.
// Writes it, with 1 for its longest step, and returns whether there is one.
bool write_ray(const Problem &problem, std::span<const std::size_t> open,
               std::span<const Estimate> values, std::span<double> x, Pool &pool) {
  const auto speed = [&](std::size_t k) {
    const Variable v = problem[open[k]];
    const bool is_endless = values[k].exponent > Exact::kHugeExponent / 2 &&
                            std::isinf(values[k].mantissa > 0 ? v.upper : v.lower);
    return is_endless ? values[k] : Estimate{};
  };
  std::pair<std::int64_t, double> fastest{};
  for (std::size_t k = 0; k < open.size(); ++k) {
    fastest = std::max(fastest, {speed(k).exponent, std::abs(speed(k).mantissa)});
  }
  if (fastest.second == 0) return false;

  std::fill(x.begin(), x.end(), 0);
  for (std::size_t k = 0; k < open.size(); ++k) {
    x[open[k]] = (speed(k) / Estimate{fastest.second, fastest.first}).to_double();
  }
  keep_descending(problem, open, x, pool);
  return true;
}

// The row's bounds are moved by `shift`, after which they can be reached.
Outcome solve_feasible(const Problem &problem, const Exact &shift, WorkingSet &working,
                       std::span<double> x, const Monitor &monitor, Pool &pool) {
  for (;;) {
    monitor.poll();
    const std::span<const std::size_t> open = working.open();
    Sums settled = working.sums();
    settled.row -= shift;
    SmoothDual dual(problem, open, std::move(settled), monitor, pool);
    if (const int direction = dual.runaway(); direction != 0) {
      working.grow_towards(direction);
      continue;
    }

    const Point optimum = find_optimum(dual, pool);
    const Array<Estimate> values = unclamped_values(problem, open, optimum, monitor, pool);
    if (write_ray(problem, open, values.span(), x, pool)) return unbounded(x);
    const Dual high = rounded(optimum);
    if (working.grow_unless_right_at(high)) continue;

    for (std::size_t k = 0; k < open.size(); ++k) {
      const Variable v = problem[open[k]];
      x[open[k]] = std::clamp(values[k].to_double(), v.lower, v.upper);
    }
    if (std::isfinite(high.s) && std::isfinite(high.lambda)) {
      working.write_responding(high, remainder(optimum, high));
    }
    return certify(measure(problem, x, high, pool));
  }
}

}  // namespace

Outcome unbounded(std::span<const double> ray) {
  const auto moving = std::find_if(ray.begin(), ray.end(), [](double step) { return step != 0; });
  return failure(R1QKP_UNBOUNDED, "the objective falls without limit along a ray on which x[",
                 static_cast<std::size_t>(moving - ray.begin()),
                 *moving > 0 ? "] rises" : "] falls");
}

Solution solve(const Problem &problem, std::span<double> x, Dual hint, const Monitor &monitor,
               Pool &pool) {
  const Reach reach = find_reach(problem, pool);
  if (!reach.close_enough) return {reach.verdict};
  WorkingSet working(problem, x, hint, pool);
  const Outcome outcome = solve_feasible(problem, reach.shift, working, x, monitor, pool);
  // A row that is missed only by rounding is forgiven only if that leads to an answer.
  return {outcome.ok() || reach.verdict.ok() ? outcome : reach.verdict, working.open().size()};
}

}  // namespace r1qkp::exact
