// The routines on a matrix alone.
#include <algorithm>
#include <cstddef>
#include <span>

#include "conversions.h"
#include "jumps.h"
#include "routines.h"
#include "statement.h"

namespace r1qkp::r {

SEXP multiply(SEXP columns, SEXP x) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const std::span<const double> point = numbers_from(x, "x");
    const std::span<const bindings::Vectors> blocks = blocks_from(columns, "rows", point.size());
    std::size_t count = 0;
    for (const bindings::Vectors &block : blocks) {
      block.validate(point.size(), "rows");
      count += block.count();
    }
    double *products = REAL(keep(reply, kOutput, new_vector(count)));
    for (const bindings::Vectors &block : blocks) {
      products = bindings::multiply(block, point, products);
    }
    return R1QKP_OK;
  });
}

SEXP factorize(SEXP hessian, SEXP tolerance) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    const auto n = static_cast<std::size_t>(Rf_nrows(hessian));
    CallMemory memory;
    const std::span<const double> factors = bindings::factors_of_hessian(
        numbers_from(hessian, "hessian", n * n), n, Rf_asReal(tolerance), memory);
    SEXP root = keep(reply, kOutput, new_matrix(n, n == 0 ? 0 : factors.size() / n));
    std::copy(factors.begin(), factors.end(), REAL(root));
    return R1QKP_OK;
  });
}

}  // namespace r1qkp::r
