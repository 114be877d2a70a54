#include "exact/smooth_dual.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::exact {
namespace {

Exact weight(double d, Pool &pool) {
  if (d == 0) return Exact::huge(pool);
  int exponent = 0;
  const double mantissa = std::frexp(d, &exponent);
  return Exact::power_of_two(-exponent, pool) * (1 / mantissa);
}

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
      monitor.check_time();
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

Weighted::Weighted(const Variable &variable, Pool &pool)
    : Variable(variable), w(weight(variable.d, pool)) {}

SmoothDual::SmoothDual(const Problem &problem, const Exact &shift, const Monitor &monitor,
                       Pool &pool)
    : monitor_(monitor),
      pool_(pool),
      open_(&pool),
      load_(0, pool),
      row_(-shift),
      qq_(1, pool),
      aq_(0, pool),
      aa_(0, pool) {
  open_.reserve(problem.n + 1);
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Variable variable = problem[i];
    if (variable.q != 0 || variable.a != 0) open_.emplace_back(variable, pool);
  }
  open_.emplace_back(problem.slack(), pool);
  settle([](const Weighted &variable) { return variable.lower == variable.upper ? -1 : 0; });
}

// Returns whether the variable is now part of the sums. Dropping a bound that is known not to hold
// changes the dual only away from its maximum, and leaves it concave.
bool SmoothDual::absorb(Weighted &variable, int sign) {
  const bool is_lower = std::isfinite(variable.lower);
  if (sign == (is_lower ? -1 : 1)) {
    const Exact x(variable.next_bound(), pool_);
    load_ += x * variable.q;
    row_ += x * variable.a;
    return true;
  }
  if (sign != 0) (is_lower ? variable.lower : variable.upper) = -sign * kInfinity;
  if (std::isfinite(variable.next_bound())) return false;
  const Exact wq = variable.w * variable.q;
  const Exact wa = variable.w * variable.a;
  load_ += wq * variable.c;
  row_ += wa * variable.c;
  qq_ += wq * variable.q;
  aq_ += wa * variable.q;
  aa_ += wa * variable.a;
  return true;
}

// Both kinds of residual come multiplied by the point's scale.
SmoothDual::Residuals SmoothDual::settled_residuals(const Point &point) const {
  return {load_ * point.scale + aq_ * point.lambda - qq_ * point.s,
          row_ * point.scale + aa_ * point.lambda - aq_ * point.s};
}

SmoothDual::Residuals SmoothDual::residuals(const Point &point) const {
  Residuals sums = settled_residuals(point);
  for (const Weighted &variable : open_) {
    monitor_.check_time();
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
    monitor_.check_time();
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
  if (aa_.sign() == 0) return {load_, Exact(0, pool_), qq_};
  return {aa_ * load_ - aq_ * row_, aq_ * load_ - qq_ * row_, aa_ * qq_ - aq_ * aq_};
}

}  // namespace r1qkp::exact
