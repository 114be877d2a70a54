// Between R's values and the C interface's.
//
// The R layer checks arguments. The checks here only keep an object that was altered by hand from
// reaching outside a vector. They raise R errors, which jump: hold nothing that has a destructor.
#pragma once

#include <cstddef>

#include <Rinternals.h>

#include "r1qkp/r1qkp.h"

namespace r1qkp::r {

// The element of `list` called `name`, or R's NULL.
SEXP element(SEXP list, const char *name);

// The numbers of a double vector of length n, in place.
const double *numbers_from(SEXP vector, const char *name, std::size_t n);

// The number of variables in what r1qkp_problem() made.
std::size_t size_of(SEXP problem);

// A view that points into the vectors of `problem`.
r1qkp_problem problem_from(SEXP problem);

// An unfilled double for each of the problem's variables, with their names.
SEXP new_vector_for(SEXP problem);

SEXP list_from(const r1qkp_result &result);
SEXP list_from(const r1qkp_dual_point &point);
SEXP list_from(const r1qkp_interval &interval);

}  // namespace r1qkp::r
