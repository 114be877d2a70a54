// One variable at one point of the dual. The kernels do the same for many at once.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/problem.h"

namespace r1qkp {

// Underflow cannot matter to a sum of magnitudes that is at least this.
inline constexpr double kSafeScale = 0x1p-900;

// 2¹⁰⁰⁰·u·v, which keeps its digits where u·v would underflow.
inline double lifted_product(double u, double v) {
  return std::abs(u) < std::abs(v) ? u * 0x1p1000 * v : v * 0x1p1000 * u;
}

class Priced {
 public:
  Priced(const Variable &variable, Dual dual) : v_(variable), dual_(dual) {
    if (scale() + v_.d >= kSafeScale) return;
    // A common factor leaves the best x alone.
    for (double *coefficient : {&v_.d, &v_.q, &v_.c, &v_.a}) *coefficient *= 0x1p800;
  }

  // With its coefficients lifted clear of underflow, as they are in all that follows.
  [[nodiscard]] const Variable &variable() const { return v_; }

  [[nodiscard]] double price() const { return v_.c + (dual_.lambda * v_.a - dual_.s * v_.q); }
  // The price is off by less than 2⁻⁵¹ of this.
  [[nodiscard]] double scale() const {
    return std::abs(v_.c) + std::abs(dual_.lambda * v_.a) + std::abs(dual_.s * v_.q);
  }

  // How far x is from optimal, as the certificate measures it. NaN if the terms overflow.
  [[nodiscard]] double error(double x) const {
    const double gradient = v_.d * x - price();
    if (gradient == 0 || (gradient < 0 && x == v_.upper) || (gradient > 0 && x == v_.lower))
      return 0;
    return std::abs(gradient) / (scale() + std::abs(v_.d * x));
  }

  // The optimal x. It can be infinite, and is NaN if all are optimal.
  [[nodiscard]] double best() const {
    return std::clamp(price() / std::abs(v_.d), v_.lower, v_.upper);  // d can be −0.
  }

 private:
  Variable v_;
  Dual dual_;
};

}  // namespace r1qkp
