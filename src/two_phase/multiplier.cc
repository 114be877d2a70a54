#include "two_phase/multiplier.h"

#include <cmath>
#include <utility>

namespace r1qkp::two_phase {
namespace {

constexpr double kSharpness = 0x1p-44;

bool is_sharp(Approximate x) {
  return std::isfinite(x.value) && x.error <= kSharpness * std::abs(x.value);
}

}  // namespace

Multiplier::Multiplier(Fraction value) : pool_(&value.numerator.pool()), exact_(std::move(value)) {
  set_approximations(Approximate::of(exact().numerator), Approximate::of(exact().denominator));
}

Multiplier Multiplier::infinity(Side side, Pool &pool) {
  return Multiplier({Exact(sign_of(side), pool), Exact(0, pool)});
}

Multiplier::Multiplier(const Line &steeper, const Line &flatter)
    : pool_(&steeper.c.pool()), steeper_(&steeper), flatter_(&flatter) {
  const Linear gap = cost_gap(steeper, flatter)(AsApproximate{});
  if (is_sharp(gap.intercept) && is_sharp(gap.slope)) {
    set_approximations(-gap.intercept, gap.slope);
  } else {  // Near-parallel lines: one exact evaluation now saves one in every comparison.
    set_approximations(Approximate::of(exact().numerator), Approximate::of(exact().denominator));
  }
}

void Multiplier::set_approximations(Approximate numerator, Approximate denominator) {
  numerator_ = numerator;
  denominator_ = denominator;
  const double value = numerator.value / denominator.value;
  if (is_sharp(numerator) && is_sharp(denominator) && std::isfinite(value)) {
    const double error = Approximate::rounded(value, 3 * kSharpness * std::abs(value)).error;
    below_ = value - error;
    above_ = value + error;
  }
}

const Fraction &Multiplier::exact() const {
  if (!exact_) {
    Linear gap = cost_gap(*steeper_, *flatter_)(AsExact{*pool_});
    exact_ = {-std::move(gap.intercept), std::move(gap.slope)};
  }
  return *exact_;
}

double Multiplier::to_double() const {
  return denominator_.is_zero() ? numerator_.value * kInfinity : exact().to_double();
}

int Multiplier::compare_closely(const Multiplier &other) const {
  const Approximate gap = numerator_ * other.denominator_ - other.numerator_ * denominator_;
  if (const auto sign = gap.sign()) return *sign;
  const Fraction &x = exact();
  const Fraction &y = other.exact();
  return (x.numerator * y.denominator - y.numerator * x.denominator).sign();
}

}  // namespace r1qkp::two_phase
