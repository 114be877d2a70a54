// General solvers, with their default tolerances. Each fills in x and the first row's multiplier,
// and returns the seconds that its solve took. Building its model is not counted.
#pragma once

#include "support/instance.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

// Clp's barrier, given the Hessian diag(d) + qqᵀ in full.
double solve_dense_by_clp(const Instance &problem, Answer &answer);

// These take the paper's sparse reformulation: each factor becomes one more variable y, and the row
// qᵀx − y = 0. Both are interior-point methods, but Clp solves a linear model by its dual simplex.
double solve_sparse_by_clp(const SparseInstance &model, Answer &answer);
double solve_sparse_by_alglib(const SparseInstance &model, Answer &answer);

// These take the n × n Hessian in place of the model's d and factors. They are Clp's barrier and
// ALGLIB's dense interior-point method.
double solve_hessian_by_clp(const ModelInstance &model, const Values &hessian, Answer &answer);
double solve_hessian_by_alglib(const ModelInstance &model, const Values &hessian, Answer &answer);

}  // namespace r1qkp::test
