// What a call reports to its caller.
#pragma once

#include <cstddef>
#include <limits>
#include <string_view>

#include "model/problem.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp {

// Prints as "lower", "factors[1]" or "rows[2].a".
struct Name {
  Name(const char *whole) : list(nullptr), index(0), field(whole) {}
  Name(const char *in_list, std::size_t at, const char *part)
      : list(in_list), index(at), field(part) {}

  const char *list;
  std::size_t index;
  const char *field;
};

// Prints as "b_lower = 5".
struct Named {
  Name name;
  double value;
};

// Prints as "lower[3] = 5", and sets the outcome's index. A NaN prints as "lower[3] is NaN".
struct Entry {
  Name array;
  std::size_t index;
  double value;
};

// Prints with only so many significant digits.
struct Rounded {
  double value;
  int digits = 2;
};

// A small solve makes a dozen of these. So the message, which only a failure has, is neither
// cleared nor copied until there is one.
struct Outcome {
  static constexpr double kAbsent = std::numeric_limits<double>::quiet_NaN();

  Outcome() : Outcome(kAbsent, {kAbsent, kAbsent}, kAbsent) {}
  Outcome(double objective, Dual dual, double error) {
    result.objective = objective;
    result.multiplier = dual.lambda;
    result.aggregate = dual.s;
    result.error = error;
    result.index = -1;
    result.message[0] = '\0';
  }
  explicit Outcome(r1qkp_status failed)
      : status(failed), result{kAbsent, kAbsent, kAbsent, kAbsent, -1, {}} {}
  Outcome(const Outcome &other) { *this = other; }
  Outcome &operator=(const Outcome &other) {
    if (this == &other) return *this;
    status = other.status;
    result.message[0] = '\0';
    other.copy_to(result);
    return *this;
  }

  r1qkp_status status = R1QKP_OK;
  r1qkp_result result;

  [[nodiscard]] bool ok() const { return status == R1QKP_OK; }
  [[nodiscard]] bool has_optimum() const { return ok() || status == R1QKP_RELAXED; }

  // Leaves the message of `to` alone, if there is none here.
  void copy_to(r1qkp_result &to) const {
    if (!ok()) {
      to = result;
      return;
    }
    to.objective = result.objective;
    to.multiplier = result.multiplier;
    to.aggregate = result.aggregate;
    to.error = result.error;
    to.index = result.index;
  }

  // These extend the message as far as it has room, without allocating and in any locale.
  void append(std::string_view text);
  void append(const char *text) { append(std::string_view(text)); }
  void append(double number);
  void append(const Rounded &rounded);
  void append(std::size_t number);
  void append(const Name &name);
  void append(const Named &named);
  void append(const Entry &entry);

  template <class... Parts>
  void append_all(const Parts &...parts) {
    (append(parts), ...);
  }
};

template <class... Parts>
[[gnu::cold]] Outcome failure(r1qkp_status status, const Parts &...message) {
  Outcome outcome{status};
  outcome.append_all(message...);
  return outcome;
}

}  // namespace r1qkp
