// General interior-point solvers, with their default tolerances. Each fills in x and the multiplier
// and returns the seconds that its solve took. Building its model is not counted.
#pragma once

#include "support/instance.h"

namespace r1qkp::test {

// Clp's barrier, given the Hessian diag(d) + qqᵀ in full.
double solve_dense_by_clp(const Instance &problem, Answer &answer);

// These take the paper's sparse reformulation, with one more variable y and the row qᵀx − y = 0.
double solve_sparse_by_clp(const Instance &problem, Answer &answer);
double solve_sparse_by_alglib(const Instance &problem, Answer &answer);

}  // namespace r1qkp::test
