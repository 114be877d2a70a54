// Views of an R problem, which R/problem.R describes. They point into R's vectors and CallMemory.
#pragma once

#include <cstddef>

#include <Rinternals.h>

#include "native/statement.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::r {

// Its factors are those that were given as such, then the Hessian's, then the observations.
bindings::Statement statement_from(SEXP problem);
std::size_t given_factor_count(SEXP problem);

// Of a problem with at most one factor and one row, both dense.
r1qkp_problem rank_one_from(SEXP problem);

// The blocks of some factors or rows, as R/columns.R describes them.
std::span<const bindings::Vectors> blocks_from(SEXP columns, const char *name, std::size_t n);

}  // namespace r1qkp::r
