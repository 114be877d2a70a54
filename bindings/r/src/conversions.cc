#include "conversions.h"

#include <cstddef>
#include <string_view>

#include "native/map_pages.h"

namespace r1qkp::r {
namespace {

SEXP with_pages_mapped(SEXP vector) {
  bindings::map_pages(REAL(vector), sizeof(double) * static_cast<std::size_t>(XLENGTH(vector)));
  return vector;
}

}  // namespace

SEXP new_vector(std::size_t size) {
  return with_pages_mapped(Rf_allocVector(REALSXP, static_cast<R_xlen_t>(size)));
}

SEXP new_matrix(std::size_t rows, std::size_t columns) {
  return with_pages_mapped(
      Rf_allocMatrix(REALSXP, static_cast<int>(rows), static_cast<int>(columns)));
}

SEXP element(SEXP list, const char *name) {
  if (TYPEOF(list) != VECSXP) {
    return R_NilValue;
  }
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); ++i) {
    if (std::string_view(CHAR(STRING_ELT(names, i))) == name) {
      return VECTOR_ELT(list, i);
    }
  }
  return R_NilValue;
}

const double *numbers_from(SEXP vector, const char *name, std::size_t n) {
  if (TYPEOF(vector) != REALSXP || static_cast<std::size_t>(XLENGTH(vector)) != n) {
    Rf_errorcall(R_NilValue, "%s must be a double vector of length %.0f", name,
                 static_cast<double>(n));
  }
  return REAL_RO(vector);
}

std::span<const double> numbers_from(SEXP vector, const char *name) {
  if (vector == R_NilValue) return {};
  const auto size = static_cast<std::size_t>(Rf_xlength(vector));
  return {numbers_from(vector, name, size), size};
}

std::span<const std::int32_t> integers_from(SEXP vector, const char *name) {
  if (TYPEOF(vector) != INTSXP) {
    Rf_errorcall(R_NilValue, "%s must be an integer vector", name);
  }
  return {INTEGER_RO(vector), static_cast<std::size_t>(XLENGTH(vector))};
}

SEXP new_vector(std::size_t size, SEXP names) {
  SEXP vector = PROTECT(new_vector(size));
  Rf_setAttrib(vector, R_NamesSymbol, names);
  UNPROTECT(1);
  return vector;
}

SEXP list_from(const r1qkp_result &result) {
  SEXP list = PROTECT(new_list("objective", "error", "message"));
  SET_VECTOR_ELT(list, 0, Rf_ScalarReal(result.objective));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal(result.error));
  SET_VECTOR_ELT(list, 2, Rf_mkString(result.message));
  UNPROTECT(1);
  return list;
}

SEXP list_from(const r1qkp_dual_point &point) {
  SEXP list = PROTECT(new_list("value", "slope", "piece"));
  SET_VECTOR_ELT(list, 0, Rf_ScalarReal(point.value));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal(point.slope));
  SET_VECTOR_ELT(list, 2, Rf_ScalarInteger(point.piece));
  UNPROTECT(1);
  return list;
}

SEXP list_from(const r1qkp_interval &interval) {
  SEXP list = PROTECT(new_list("lower", "upper"));
  SET_VECTOR_ELT(list, 0, Rf_ScalarReal(interval.lower));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal(interval.upper));
  UNPROTECT(1);
  return list;
}

}  // namespace r1qkp::r
