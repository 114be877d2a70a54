// Between R's values and C's.
//
// The R layer checks arguments. The checks here only keep an object that was altered by hand from
// reaching outside a vector. They raise R errors, which jump: hold nothing that has a destructor.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include <Rinternals.h>

#include "r1qkp/r1qkp.h"

namespace r1qkp::r {

// Room that R frees when the routine ends, even by a jump.
struct CallMemory {
  template <class T>
  T *allocate(std::size_t count) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T can be a pointer.
    return reinterpret_cast<T *>(R_alloc(count, sizeof(T)));
  }
};

// A list of NULLs with these names.
template <class... Names>
SEXP new_list(Names... names) {
  std::array<const char *, sizeof...(Names) + 1> terminated{names..., ""};
  return Rf_mkNamed(VECSXP, terminated.data());
}

// Unfilled doubles.
SEXP new_vector(std::size_t size);
SEXP new_matrix(std::size_t rows, std::size_t columns);

// The element of `list` called `name`, or R's NULL.
SEXP element(SEXP list, const char *name);

// The numbers of a double vector of length n, in place.
const double *numbers_from(SEXP vector, const char *name, std::size_t n);

// The same of any length, where R's NULL has none.
std::span<const double> numbers_from(SEXP vector, const char *name);
std::span<const std::int32_t> integers_from(SEXP vector, const char *name);

// An unfilled double for each of `size` things, with these names or R's NULL.
SEXP new_vector(std::size_t size, SEXP names);

// Puts `value` in a list, which protects it from the garbage collector, and returns it.
inline SEXP keep(SEXP list, std::size_t place, SEXP value) {
  SET_VECTOR_ELT(list, static_cast<R_xlen_t>(place), value);
  return value;
}

SEXP list_from(const r1qkp_result &result);
SEXP list_from(const r1qkp_dual_point &point);
SEXP list_from(const r1qkp_interval &interval);

}  // namespace r1qkp::r
