// Splits a covariance or Hessian matrix into factors, or says why that cannot be done.
#pragma once

#include <cstddef>

#include "factorize/square.h"
#include "model/outcome.h"
#include "support/pool.h"

namespace r1qkp::factorize {

// As r1qkp_factorize. `count` is set only on success.
Outcome factorize(Square matrix, double tolerance, FactorRoom factors, std::size_t &count,
                  Pool &pool);

}  // namespace r1qkp::factorize
