#include "exact/smooth_dual.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::exact {
namespace {

// The function height − fall·t.
struct Slope {
  Exact height, fall;

  [[nodiscard]] bool is_positive_at(const Fraction &t) const {
    return height * t.denominator() > fall * t.numerator();
  }
};

// From t on, a slope gains weight · (numerator − denominator·t).
struct Kink {
  Fraction t;
  Exact weight;
};

// A root of the falling function that starts as `slope` and bends at `kinks`.
Fraction find_root(Slope slope, Vector<Kink> &kinks, const Monitor &monitor, Pool &pool) {
  auto first = kinks.begin();
  auto last = kinks.end();
  while (first != last) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last, [](const Kink &x, const Kink &y) { return x.t < y.t; });
    Slope beyond = slope;
    for (auto kink = first; kink <= middle; ++kink) {
      monitor.poll();
      beyond.height += kink->weight * kink->t.numerator();
      beyond.fall += kink->weight * kink->t.denominator();
    }
    if (beyond.is_positive_at(middle->t)) {
      slope = std::move(beyond);
      first = middle + 1;
    } else {
      last = middle;
    }
  }
  if (slope.fall.sign() != 0) return {std::move(slope.height), std::move(slope.fall)};
  // The function is zero all the way up to its first kink.
  return last != kinks.end() ? last->t : Fraction(Exact(0, pool), Exact(1, pool));
}

}  // namespace

Estimate reciprocal(double d) {
  int exponent = 0;
  const double mantissa = std::frexp(d, &exponent);
  return Estimate{0.5, 1} / Estimate{mantissa, exponent};
}

Weighted::Weighted(const Variable &variable, Pool &pool)
    : Variable(variable), w(d == 0 ? Exact::huge(pool) : Exact(reciprocal(d), pool)) {}

SmoothDual::SmoothDual(const Problem &problem, std::span<const std::size_t> open, Sums settled,
                       const Monitor &monitor, Pool &pool)
    : monitor_(monitor), pool_(pool), open_(&pool), sums_(std::move(settled)) {
  open_.reserve(open.size() + 1);
  for (const std::size_t i : open) {
    const Variable variable = problem[i];
    if (variable.q != 0 || variable.a != 0) open_.emplace_back(variable, pool);
  }
  open_.emplace_back(problem.slack(), pool);
  settle([](const Weighted &variable) { return variable.lower == variable.upper ? -1 : 0; });
}

int SmoothDual::runaway() const {
  const auto falls_short = [this](int direction) {
    Exact residual = sums_.row;
    for (const Weighted &variable : open_) {
      const double bound = direction * variable.a > 0 ? variable.upper : variable.lower;
      if (variable.a == 0) continue;
      if (std::isinf(bound)) return false;
      residual += Exact(bound, pool_) * variable.a;
    }
    return residual.sign() == -direction;
  };
  if (sums_.aa.sign() != 0) return 0;
  return static_cast<int>(falls_short(1)) - static_cast<int>(falls_short(-1));
}

// Returns whether the variable is now part of the sums. Dropping a bound that is known not to hold
// changes the dual only away from its maximum, and leaves it concave.
bool SmoothDual::absorb(Weighted &variable, int sign) {
  const bool is_lower = std::isfinite(variable.lower);
  if (sign == (is_lower ? -1 : 1)) {
    const Exact x(variable.next_bound(), pool_);
    sums_.load += x * variable.q;
    sums_.row += x * variable.a;
    return true;
  }
  if (sign != 0) (is_lower ? variable.lower : variable.upper) = -sign * kInfinity;
  if (std::isfinite(variable.next_bound())) return false;
  const Exact wq = variable.w * variable.q;
  const Exact wa = variable.w * variable.a;
  sums_.load += wq * variable.c;
  sums_.row += wa * variable.c;
  sums_.qq += wq * variable.q;
  sums_.aq += wa * variable.q;
  sums_.aa += wa * variable.a;
  return true;
}

// Both kinds of residual come multiplied by the point's scale.
SmoothDual::Residuals SmoothDual::settled_residuals(const Point &point) const {
  return {sums_.load * point.scale + sums_.aq * point.lambda - sums_.qq * point.s,
          sums_.row * point.scale + sums_.aa * point.lambda - sums_.aq * point.s};
}

SmoothDual::Residuals SmoothDual::residuals(const Point &point) const {
  Residuals sums = settled_residuals(point);
  for (const Weighted &variable : open_) {
    monitor_.poll();
    Exact x = variable.unclamped(point);
    if (std::isfinite(variable.lower)) x = std::max(x, point.scale * variable.lower);
    if (std::isfinite(variable.upper)) x = std::min(x, point.scale * variable.upper);
    sums.load += x * variable.q;
    sums.row += x * variable.a;
  }
  return sums;
}

// Along start + t·direction / start.scale, the dual's slope is piecewise linear in t.
Point SmoothDual::maximize_on(const Line &line) const {
  const Point start = any_point_on(line);
  const Dual direction{line.a, line.q};
  const auto along = [direction](const Residuals &sums) {
    return sums.load * direction.s - sums.row * direction.lambda;
  };
  const Point at_infinity{{direction.s, pool_}, {direction.lambda, pool_}, {0, pool_}};
  Slope slope{along(settled_residuals(start)), -along(settled_residuals(at_infinity))};

  Vector<Kink> kinks(&pool_);
  kinks.reserve(2 * open_.size());
  for (const Weighted &variable : open_) {
    monitor_.poll();
    const Exact rate = variable.rate(direction);
    if (rate.sign() == 0) continue;
    const Exact x = variable.unclamped(start);
    const Exact speed = variable.w * rate;
    const double from = rate.sign() > 0 ? variable.lower : variable.upper;
    const double to = rate.sign() > 0 ? variable.upper : variable.lower;
    if (std::isfinite(from)) {
      slope.height -= rate * start.scale * from;
      kinks.push_back({{start.scale * from - x, speed}, abs(rate)});
    } else {
      slope.height -= rate * x;
      slope.fall += rate * speed;
    }
    if (std::isfinite(to)) kinks.push_back({{start.scale * to - x, speed}, -abs(rate)});
  }

  const Fraction t = find_root(std::move(slope), kinks, monitor_, pool_);
  return {start.s * t.denominator() + t.numerator() * direction.s,
          start.lambda * t.denominator() + t.numerator() * direction.lambda,
          start.scale * t.denominator()};
}

SmoothDual::Probe SmoothDual::probe(const Line &line) const {
  Point best = maximize_on(line);
  // The gradient there is (load, −row), and it is normal to the line.
  const Residuals sums = residuals(best);
  return {std::move(best), -(sums.load * line.q + sums.row * line.a).sign()};
}

Point SmoothDual::peak() const {
  if (sums_.aa.sign() == 0) return {sums_.load, Exact(0, pool_), sums_.qq};
  return {sums_.aa * sums_.load - sums_.aq * sums_.row,
          sums_.aq * sums_.load - sums_.qq * sums_.row, sums_.aa * sums_.qq - sums_.aq * sums_.aq};
}

}  // namespace r1qkp::exact
