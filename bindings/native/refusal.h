// The code in this folder refuses bad input by throwing std::invalid_argument. Its messages name
// things as the library's do, such as rows[2].a[5], so a package translates both in one way.
#pragma once

#include <array>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace r1qkp::bindings {

template <class Piece>
std::string as_text(const Piece &piece) {
  if constexpr (std::is_floating_point_v<Piece>) {
    if (std::isnan(piece)) return "NaN";
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.15g", piece);
    return text.data();
  } else if constexpr (std::is_integral_v<Piece>) {
    return std::to_string(piece);
  } else {
    return std::string(piece);
  }
}

template <class... Pieces>
[[noreturn]] void refuse(const Pieces &...pieces) {
  throw std::invalid_argument((as_text(pieces) + ...));
}

// By the library's rule for coefficients.
template <class... Pieces>
void require_coefficient(double value, const Pieces &...name) {
  if (std::abs(value) <= 1e30) return;
  if (std::isnan(value)) refuse(name..., " is NaN");
  refuse(name..., " = ", value, " is above 1e30 in magnitude");
}

}  // namespace r1qkp::bindings
