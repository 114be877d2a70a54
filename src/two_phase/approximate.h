// Floating-point arithmetic that knows how wrong it may be.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "support/exact.h"

namespace r1qkp::two_phase {

// A number within `error` of `value`. The error stays 0 for as long as nothing is rounded, so ties
// in integer data are settled here too. Overflow makes it infinite or NaN, which settles nothing.
struct Approximate {
  static constexpr double kRounding = std::numeric_limits<double>::epsilon();
  static constexpr double kUnderflow = std::numeric_limits<double>::min();

  double value = 0;
  double error = 0;

  // The result of an operation that was rounded, with the error that its operands brought.
  static Approximate rounded(double value, double inherited = 0) {
    return {value, inherited + kRounding * std::abs(value) + kUnderflow};
  }
  static Approximate of(const Exact &x) {
    return x.sign() == 0 ? Approximate{} : rounded(x.to_double());
  }

  [[nodiscard]] bool is_exact() const { return error == 0; }
  [[nodiscard]] bool is_zero() const { return is_exact() && value == 0; }

  // The sign, if it is certain. The factor covers the rounding of the error itself.
  [[nodiscard]] std::optional<int> sign() const {
    if (std::abs(value) > 2 * error) return value > 0 ? 1 : -1;
    if (is_exact()) return 0;
    return std::nullopt;
  }
};

inline Approximate operator+(Approximate x, Approximate y) {
  const double sum = x.value + y.value;
  const double from_y = sum - x.value;
  const double lost = (x.value - (sum - from_y)) + (y.value - from_y);  // Knuth's two-sum.
  return {sum, x.error + y.error + std::abs(lost)};
}

inline Approximate operator-(Approximate x) { return {-x.value, x.error}; }
inline Approximate operator-(Approximate x, Approximate y) { return x + -y; }

// GCC would otherwise make the hottest operation a call.
[[gnu::always_inline]] inline Approximate operator*(Approximate x, Approximate y) {
  constexpr int kDigits = std::numeric_limits<double>::digits;
  const auto digits = [](double factor) {
    constexpr std::uint64_t kLeadingBit = std::uint64_t{1} << (kDigits - 1);
    return kDigits - std::countr_zero(std::bit_cast<std::uint64_t>(factor) | kLeadingBit);
  };
  const double product = x.value * y.value;
  if (x.is_zero() || y.is_zero()) return {};
  if (x.is_exact() && y.is_exact() && digits(x.value) + digits(y.value) <= kDigits &&
      std::isnormal(product)) {
    return {product};
  }
  return Approximate::rounded(
      product, std::abs(x.value) * y.error + x.error * (std::abs(y.value) + y.error));
}

}  // namespace r1qkp::two_phase
