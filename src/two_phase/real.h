// Exact numbers and exact signs, at the price of floating point wherever that is enough.
#pragma once

#include <functional>
#include <utility>

#include "support/exact.h"
#include "support/pool.h"
#include "two_phase/approximate.h"

namespace r1qkp::two_phase {

// An exact number beside its approximation. It takes no memory while a double holds it.
class Real {
 public:
  Real(double value, Pool &pool) : approximate_{value}, exact_(0, pool) {}
  explicit Real(Exact value) : approximate_(Approximate::of(value)), exact_(std::move(value)) {}

  [[nodiscard]] Approximate approximate() const { return approximate_; }
  [[nodiscard]] const Exact &exact() const {
    if (exact_.sign() == 0 && approximate_.value != 0) exact_ = Exact(approximate_.value, pool());
    return exact_;
  }
  [[nodiscard]] Pool &pool() const { return exact_.pool(); }

  Real &operator+=(const Real &other) { return *this = *this + other; }
  Real &operator-=(const Real &other) { return *this = *this - other; }
  friend Real operator+(const Real &x, const Real &y) { return apply(std::plus{}, x, y); }
  friend Real operator-(const Real &x, const Real &y) { return apply(std::minus{}, x, y); }
  friend Real operator*(const Real &x, double y) {
    return apply(std::multiplies{}, x, Real(y, x.pool()));
  }

 private:
  template <class Operation>
  static Real apply(Operation operation, const Real &x, const Real &y) {
    const Approximate result = operation(x.approximate_, y.approximate_);
    if (result.is_exact()) return {result.value, x.pool()};
    return Real(operation(x.exact(), y.exact()));
  }

  Approximate approximate_;
  mutable Exact exact_;  // Filled on demand where approximate_ is exact.
};

// A formula is written once, as a generic lambda that passes each operand through one of these.
struct AsApproximate {
  Approximate operator()(double x) const { return {x}; }
  Approximate operator()(const Real &x) const { return x.approximate(); }
};

struct AsExact {
  Pool &pool;

  Exact operator()(double x) const { return {x, pool}; }
  const Exact &operator()(const Real &x) const { return x.exact(); }
};

template <class Formula>
int sign_of(const Formula &formula, Pool &pool) {
  if (const auto sign = formula(AsApproximate{}).sign()) return *sign;
  return formula(AsExact{pool}).sign();
}

// The sign of x / x_divisor − y / y_divisor, for positive divisors.
inline int compare_ratios(double x, double x_divisor, double y, double y_divisor, Pool &pool) {
  if (x_divisor == y_divisor) return static_cast<int>(x > y) - static_cast<int>(x < y);
  return sign_of([&](auto as) { return as(x) * as(y_divisor) - as(y) * as(x_divisor); }, pool);
}

}  // namespace r1qkp::two_phase
