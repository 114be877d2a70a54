#include "exact/geometry.h"

#include <cstdlib>

namespace r1qkp::exact {
namespace {

Point oriented(Exact s, Exact lambda, Exact scale) {
  if (scale.sign() < 0) return {-std::move(s), -std::move(lambda), -std::move(scale)};
  return {std::move(s), std::move(lambda), std::move(scale)};
}

}  // namespace

Fraction::Fraction(Exact numerator, Exact denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_.sign() == 0) {
    numerator_ = abs(numerator_);
    return;
  }
  if (denominator_.sign() < 0) {
    numerator_ = -std::move(numerator_);
    denominator_ = -std::move(denominator_);
  }
  estimate_ = numerator_.estimate() / denominator_.estimate();
}

int compare(const Fraction &x, const Fraction &y) {
  if (x.estimate_.mantissa != 0 && y.estimate_.mantissa != 0) {
    const double ratio = (x.estimate_ / y.estimate_).to_double();
    if (std::abs(ratio - 1) > 0x1p-48)
      return ratio > 1 ? x.numerator_.sign() : -y.numerator_.sign();
  }
  return (x.numerator_ * y.denominator_ - y.numerator_ * x.denominator_).sign();
}

Point crossing(const Line &first, const Line &second) {
  Pool &pool = first.offset.numerator().pool();
  const Exact one = first.offset.numerator() * second.offset.denominator();
  const Exact two = second.offset.numerator() * first.offset.denominator();
  const Exact determinant = Exact(first.a, pool) * second.q - Exact(second.a, pool) * first.q;
  return oriented(one * second.a - two * first.a, one * second.q - two * first.q,
                  determinant * first.offset.denominator() * second.offset.denominator());
}

Point any_point_on(const Line &line) {
  const Exact &numerator = line.offset.numerator();
  const Exact zero(0, numerator.pool());
  return line.a != 0 ? oriented(zero, numerator, line.offset.denominator() * line.a)
                     : oriented(-numerator, zero, line.offset.denominator() * line.q);
}

}  // namespace r1qkp::exact
