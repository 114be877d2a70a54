// Exact rational numbers. They are never reduced: no formula here is deep enough to need it.
#pragma once

#include "support/exact.h"
#include "support/pool.h"

namespace r1qkp::two_phase {

struct Fraction {
  Exact numerator;
  Exact denominator;

  static Fraction of(const Exact &x) { return {x, Exact(1, x.pool())}; }
  static Fraction of(double x, Pool &pool) { return of(Exact(x, pool)); }

  [[nodiscard]] bool is_zero() const { return numerator.sign() == 0; }
  [[nodiscard]] double to_double() const { return quotient(numerator, denominator).to_double(); }
};

inline Fraction operator+(const Fraction &x, const Fraction &y) {
  return {x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator};
}

inline Fraction operator-(const Fraction &x, const Fraction &y) {
  return x + Fraction{-y.numerator, y.denominator};
}

inline Fraction operator*(const Fraction &x, const Fraction &y) {
  return {x.numerator * y.numerator, x.denominator * y.denominator};
}

inline Fraction operator/(const Fraction &x, const Fraction &y) {
  return x * Fraction{y.denominator, y.numerator};
}

}  // namespace r1qkp::two_phase
