// The C function that splits a matrix into factors.

#include <cmath>
#include <cstdint>
#include <new>

#include "api/boundary.h"
#include "factorize/factorize.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp {
namespace {

Outcome factorize_stated(const double *matrix, std::size_t n, double tolerance, double *factors,
                         std::size_t &count) {
  if (!(tolerance >= 0)) {
    return failure(R1QKP_INVALID_ARGUMENT, Named{"tolerance", tolerance},
                   std::isnan(tolerance) ? "" : " is negative");
  }
  if (n == 0) return {Outcome::kAbsent, {Outcome::kAbsent, Outcome::kAbsent}, 0};
  if (n > PTRDIFF_MAX / sizeof(double) / n) {
    return failure(R1QKP_INVALID_ARGUMENT, "n = ", n, " is too large for any matrix");
  }
  if (matrix == nullptr) return is_null("matrix");
  if (factors == nullptr) return is_null("factors");
  const auto from = reinterpret_cast<std::uintptr_t>(matrix);
  const auto to = reinterpret_cast<std::uintptr_t>(factors);
  if ((from < to ? to - from : from - to) < n * n * sizeof(double)) {
    return failure(R1QKP_INVALID_ARGUMENT, "factors overlaps matrix");
  }
  try {
    Pool pool;
    return factorize::factorize({matrix, n}, tolerance, {factors}, count, pool);
  } catch (const std::bad_alloc &) {
    return failure(R1QKP_OUT_OF_MEMORY, "out of memory, with n = ", n);
  }
}

}  // namespace
}  // namespace r1qkp

r1qkp_status r1qkp_factorize(const double *matrix, size_t n, double tolerance, double *factors,
                             size_t *factor_count, r1qkp_result *result) {
  const r1qkp::DefaultArithmetic arithmetic;
  if (factor_count == nullptr) return r1qkp::report(r1qkp::is_null("factor_count"), result);
  std::size_t count = 0;
  const r1qkp::Outcome outcome = r1qkp::factorize_stated(matrix, n, tolerance, factors, count);
  *factor_count = count;
  return r1qkp::report(outcome, result);
}
