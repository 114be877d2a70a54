#include "conversions.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace r1qkp::r {
namespace {

// A list of NULLs with these names.
template <class... Names>
SEXP new_list(Names... names) {
  std::array<const char *, sizeof...(Names) + 1> terminated{names..., ""};
  return Rf_mkNamed(VECSXP, terminated.data());
}

// A long vector often gets fresh memory, whose page faults can take longer than the solve. So ask
// for huge pages, and for all the pages at once. A refusal does no harm.
void map_pages([[maybe_unused]] SEXP vector) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t kLeastBytes = std::size_t{4} << 20;
  const std::size_t bytes = sizeof(double) * static_cast<std::size_t>(XLENGTH(vector));
  if (bytes < kLeastBytes) {
    return;
  }
  auto *data = reinterpret_cast<std::byte *>(REAL(vector));
  const std::size_t skipped =
      -reinterpret_cast<std::uintptr_t>(data) % static_cast<std::size_t>(getpagesize());
  for (const int advice : {MADV_HUGEPAGE, MADV_POPULATE_WRITE}) {
    madvise(data + skipped, bytes - skipped, advice);
  }
#endif
}

}  // namespace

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

std::size_t size_of(SEXP problem) {
  const double size = *numbers_from(element(problem, "n"), "n", 1);
  const bool is_length = size >= 0 && size <= static_cast<double>(R_XLEN_T_MAX);
  if (!is_length) {
    Rf_errorcall(R_NilValue, "n must be the length of a vector");
  }
  return static_cast<std::size_t>(size);
}

r1qkp_problem problem_from(SEXP problem) {
  const std::size_t n = size_of(problem);
  const auto array = [&](const char *name) {
    SEXP vector = element(problem, name);
    return vector == R_NilValue ? nullptr : numbers_from(vector, name, n);
  };
  const double *b = numbers_from(element(problem, "b"), "b", 2);
  return {.n = n,
          .d = array("d"),
          .q = array("q"),
          .c = array("c"),
          .a = array("a"),
          .lower = array("lower"),
          .upper = array("upper"),
          .b_lower = b[0],
          .b_upper = b[1]};
}

SEXP new_vector_for(SEXP problem) {
  SEXP vector = PROTECT(Rf_allocVector(REALSXP, static_cast<R_xlen_t>(size_of(problem))));
  map_pages(vector);
  Rf_setAttrib(vector, R_NamesSymbol, element(problem, "names"));
  UNPROTECT(1);
  return vector;
}

SEXP list_from(const r1qkp_result &result) {
  SEXP list = PROTECT(new_list("objective", "multiplier", "aggregate", "error", "message"));
  SET_VECTOR_ELT(list, 0, Rf_ScalarReal(result.objective));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal(result.multiplier));
  SET_VECTOR_ELT(list, 2, Rf_ScalarReal(result.aggregate));
  SET_VECTOR_ELT(list, 3, Rf_ScalarReal(result.error));
  SET_VECTOR_ELT(list, 4, Rf_mkString(result.message));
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
