// Points and lines of the (s, λ) plane, with exact rational coordinates.
#pragma once

#include <cmath>
#include <utility>

#include "support/exact.h"

namespace r1qkp::exact {

// Ordered exactly, though an estimate settles most comparisons. 1/0 is +∞.
class Fraction {
 public:
  Fraction(Exact numerator, Exact denominator);

  [[nodiscard]] const Exact &numerator() const { return numerator_; }
  [[nodiscard]] const Exact &denominator() const { return denominator_; }  // Not negative.

  // The sign of x − y.
  friend int compare(const Fraction &x, const Fraction &y);
  friend bool operator<(const Fraction &x, const Fraction &y) { return compare(x, y) < 0; }

 private:
  Exact numerator_, denominator_;
  Estimate estimate_;
};

// The point (s / scale, lambda / scale), with scale > 0.
struct Point {
  Exact s, lambda, scale;
};

// The points where aλ − qs = offset. It runs in the direction (a, q).
struct Line {
  double q, a;
  Fraction offset;
};

inline Line line_through(const Point &point, double q, double a) {
  return {q, a, {point.lambda * a - point.s * q, point.scale}};
}

// The lines are not parallel.
Point crossing(const Line &first, const Line &second);

Point any_point_on(const Line &line);

}  // namespace r1qkp::exact
