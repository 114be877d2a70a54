// Goldfarb and Idnani's method, by the compiled routine of R's quadprog package. R is not started.
#pragma once

#include "support/model_instance.h"

namespace r1qkp::test {

bool is_quadprog_installed();

// Takes the n × n Hessian in place of the model's d and factors, and the constraints in the compact
// form, which is the quicker. Returns the seconds for the routine alone, and throws
// std::runtime_error if it fails.
double solve_hessian_by_quadprog(const ModelInstance &model, const Values &hessian, Values &x);

}  // namespace r1qkp::test
