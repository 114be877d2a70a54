#include "certificate/validation.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "kernels/blocks.h"
#include "kernels/kernels.h"
#include "model/names.h"

namespace r1qkp {
namespace {

constexpr r1qkp_status kInvalid = R1QKP_INVALID_ARGUMENT;

// `Number` is an Entry or a Named.
template <class Number>
Outcome validate_bounds(const Number &lower, const Number &upper) {
  if (std::isnan(lower.value)) return failure(kInvalid, lower);
  if (std::isnan(upper.value)) return failure(kInvalid, upper);
  if (as_bound(lower.value) == kInfinity) {
    return failure(kInvalid, lower, " is a lower bound of +infinity (1e20 or more)");
  }
  if (as_bound(upper.value) == -kInfinity) {
    return failure(kInvalid, upper, " is an upper bound of -infinity (-1e20 or less)");
  }
  if (lower.value > upper.value) return failure(kInvalid, lower, " is above ", upper);
  return {};
}

Entry entry_of(const Name &name, Column column, std::size_t i, double absent = 0) {
  return {name, column.is_constant() ? 0 : i, column.empty() ? absent : column[i]};
}

// Whether no gain is of ordinary size, so that a huge one is no attempt to mask its variable.
bool are_all_large(Column c, std::size_t n) {
  constexpr double kLarge = 1e15;
  std::size_t count = 0;
  for (std::size_t i = 0; i < n; ++i) {
    if (c[i] != 0 && std::abs(c[i]) < kLarge) return false;
    count += static_cast<std::size_t>(c[i] != 0);
  }
  return count > 1 || n == 1;
}

Outcome validate_gain(const Model &model, std::size_t i) {
  const Entry c = entry_of("c", model.c, i);
  if (!(std::abs(c.value) > kLargestCoefficient)) return validate_coefficient(c);
  return validate_coefficient(c, are_all_large(model.c, model.n)
                                     ? "; all of c is large, so state the objective in other units"
                                     : "; to mask a variable, fix it by its bounds instead");
}

Outcome validate_variable(const Model &model, std::size_t i) {
  const Entry d = entry_of("d", model.d, i);
  Outcome outcome = validate_coefficient(d);
  if (outcome.ok()) outcome = validate_gain(model, i);
  for (std::size_t j = 0; j < model.rows.size() && outcome.ok(); ++j) {
    if (model.rows[j].is_sparse()) continue;
    outcome = validate_coefficient(entry_of(name_of_coefficients(model, j), model.rows[j].a, i));
  }
  if (!outcome.ok()) return outcome;
  if (d.value < 0) {
    return failure(kInvalid, d, " is negative; if that is only rounding, clamp it at 0");
  }
  outcome = validate_bounds(entry_of("lower", model.lower, i),
                            entry_of("upper", model.upper, i, kInfinity));
  // Where one bound is constant, the other says which variable is at fault.
  if (!outcome.ok() && !model.lower.empty() && !model.lower.is_constant()) {
    outcome.result.index = static_cast<std::int64_t>(i);
  }
  return outcome;
}

// Checks the arrays of `slice`, which are some of the model's.
Outcome validate_slice(const Model &model, const Problem &slice) {
  for (Blocks blocks(slice); blocks.next();) {
    if (kernels().is_valid(*blocks)) continue;
    for (std::size_t i = blocks->first; i < blocks->first + blocks->size; ++i) {
      if (const Outcome outcome = validate_variable(model, i); !outcome.ok()) return outcome;
    }
  }
  return {};
}

}  // namespace

Outcome validate_coefficient(const Entry &entry, const char *cure) {
  if (std::isnan(entry.value)) return failure(kInvalid, entry);
  if (is_valid_coefficient(entry.value)) return {};
  return failure(kInvalid, entry, " is above 1e30 in magnitude", cure);
}

Outcome validate_arrays(const Model &model) {
  auto next = model.rows.begin();
  const auto dense_row = [&] {
    next = std::find_if(next, model.rows.end(),
                        [](const Row &row) { return !row.is_sparse() && !row.a.empty(); });
    return next != model.rows.end() ? next++->a : Column{};
  };
  Outcome outcome = validate_slice(
      model, {model.n, model.d, dense_row(), model.c, dense_row(), model.lower, model.upper});
  while (next != model.rows.end() && outcome.ok()) {
    outcome =
        validate_slice(model, {.n = model.n, .q = dense_row(), .c = dense_row(), .a = dense_row()});
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    if (!model.rows[j].is_sparse()) continue;
    model.rows[j].for_each_entry(model.n, [&](std::size_t i, double a) {
      if (outcome.ok() && !is_valid_coefficient(a))
        outcome = validate_coefficient({name_of_coefficients(model, j), i, a});
    });
  }
  return outcome;
}

Outcome validate_arrays(const Problem &problem) {
  return validate_slice(*ProblemAsModel(problem), problem);
}

Outcome validate_row_bounds(const Entry &b_lower, const Entry &b_upper) {
  return validate_bounds(b_lower, b_upper);
}

Outcome validate_row_bounds(const Model &model, std::size_t j, double b_lower, double b_upper) {
  return validate_bounds(Named{name_of_field(model, j, "b_lower"), b_lower},
                         Named{name_of_field(model, j, "b_upper"), b_upper});
}

}  // namespace r1qkp
