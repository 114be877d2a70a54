// What messages call the parts of a model, in the words of the C struct that the caller filled in.
#pragma once

#include <cstddef>

#include "model/model.h"
#include "model/outcome.h"

namespace r1qkp {

// Of the coefficients of model.rows[j].
inline Name name_of_coefficients(const Model &model, std::size_t j) {
  const bool is_factor = j < model.factor_count;
  if (model.is_stated_as_problem) return is_factor ? "q" : "a";
  return is_factor ? Name{"factors", j, ""} : Name{"rows", j - model.factor_count, "a"};
}

// Of model.rows[j] as a whole.
inline Name name_of_row(const Model &model, std::size_t j) {
  const bool is_factor = j < model.factor_count;
  if (model.is_stated_as_problem) return is_factor ? "q'x" : "a'x";
  return is_factor ? Name{"factors", j, ""} : Name{"rows", j - model.factor_count, ""};
}

// Of another field of model.rows[j], which is not a factor.
inline Name name_of_field(const Model &model, std::size_t j, const char *field) {
  return model.is_stated_as_problem ? Name(field) : Name{"rows", j - model.factor_count, field};
}

}  // namespace r1qkp
