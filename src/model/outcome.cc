#include "model/outcome.h"

#include <algorithm>
#include <array>
#include <cfenv>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace r1qkp {
namespace {

using Digits = std::array<char, 40>;

constexpr int kAllDigits = 17;

// The first of 15, 16 and 17 digits that read back as `number`, but no more than `most`, with the
// locale's decimal point. macOS 11 lacks std::to_chars for doubles.
Digits print_finite(double number, int most) {
  // The C library may round as the x87 unit does, which DefaultArithmetic leaves to the host.
  std::fenv_t before;
  std::fegetenv(&before);
  std::fesetround(FE_TONEAREST);
  Digits text{};
  for (int digits = std::min(15, most); digits <= most; ++digits) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, number);
    if (std::strtod(text.data(), nullptr) == number) break;
  }
  std::fesetenv(&before);
  return text;
}

}  // namespace

void Outcome::append(std::string_view text) {
  const std::size_t used = std::strlen(result.message);
  const std::size_t added = text.copy(result.message + used, sizeof result.message - 1 - used);
  result.message[used + added] = '\0';
}

void Outcome::append(double number) { append(Rounded{number, kAllDigits}); }

void Outcome::append(const Rounded &rounded) {
  const double number = rounded.value;
  if (std::isnan(number)) return append("NaN");
  if (std::isinf(number)) return append(number > 0 ? "inf" : "-inf");
  const Digits digits = print_finite(number, rounded.digits);
  const std::string_view text = digits.data();
  const std::size_t point = text.find_first_not_of("+-0123456789e");
  append(text.substr(0, point));
  if (point == std::string_view::npos) return;
  append(".");
  append(text.substr(text.find_first_of("0123456789", point)));
}

void Outcome::append(std::size_t number) {
  Digits text{};
  std::to_chars(text.data(), &text.back(), number);
  append(text.data());
}

void Outcome::append(const Name &name) {
  if (name.list != nullptr) {
    append(name.list);
    append("[");
    append(name.index);
    append(*name.field != '\0' ? "]." : "]");
  }
  append(name.field);
}

void Outcome::append(const Named &named) {
  append(named.name);
  append(std::isnan(named.value) ? " is " : " = ");
  append(named.value);
}

void Outcome::append(const Entry &entry) {
  append(entry.array);
  append("[");
  append(entry.index);
  append(std::isnan(entry.value) ? "] is " : "] = ");
  append(entry.value);
  result.index = static_cast<std::int64_t>(entry.index);
}

}  // namespace r1qkp
