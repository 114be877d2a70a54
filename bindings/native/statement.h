// A model as a user states it: blocks of factors and of rows, each in its own form.
//
// A package fills in a Statement, which points at the user's own arrays, and makes a Model of it.
// Factors and rows are counted through the blocks in order: in answers, changes and messages.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

#include "native/memory.h"
#include "native/vectors.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

inline bool has_solution(r1qkp_status status) {
  return status == R1QKP_OK || status == R1QKP_RELAXED;
}

// The terms ½ weight (q'x − response)², whose aggregates are √weight (q'x − response). Each array
// has a number for each vector, or one for all, or none. A factor that has a response is an
// observation of least squares, and its q is a row of the design matrix.
struct Factors {
  Vectors q;
  r1qkp_array response{}, weights{};

  [[nodiscard]] bool are_observations() const { return response.size > 0; }
};

// The conditions b_lower <= a'x <= b_upper. Each array has a number for each vector, or one for
// all, or none for no bound.
struct Rows {
  Vectors a;
  r1qkp_array b_lower{}, b_upper{};
};

struct Statement {
  std::size_t n = 0;
  r1qkp_array d{}, c{}, lower{}, upper{};
  std::span<const Factors> factors;
  std::span<const Rows> rows;
};

// The factors of an n × n covariance or Hessian matrix, one after another: Vectors::dense takes
// them. Refuses what r1qkp_factorize does.
inline std::span<const double> factors_of_hessian(const double *matrix, std::size_t n,
                                                  double tolerance, Memory memory) {
  auto *factors = memory.allocate<double>(n * n);
  std::size_t count = 0;
  r1qkp_result result;
  const r1qkp_status status = r1qkp_factorize(matrix, n, tolerance, factors, &count, &result);
  if (status == R1QKP_OUT_OF_MEMORY) throw std::bad_alloc();
  if (status != R1QKP_OK) refuse(result.message);
  return {factors, count * n};
}

// Writes the product of each of the valid `vectors` with x, and returns the end of what it wrote.
inline double *multiply(const Vectors &vectors, std::span<const double> x, double *products) {
  std::fill_n(products, vectors.count(), 0);
  vectors.for_each_entry(
      x.size(), [&](std::size_t j, std::size_t i, double value) { products[j] += value * x[i]; });
  return products + vectors.count();
}

// Writes response − q'x for each observation of a valid statement. The weights play no part.
inline void find_residuals(const Statement &statement, const double *x, double *residuals) {
  for (const Factors &block : statement.factors) {
    if (!block.are_observations()) continue;
    multiply(block.q, {x, statement.n}, residuals);
    for (std::size_t k = 0; k < block.q.count(); ++k, ++residuals) {
      *residuals = entry_of(block.response, k) - *residuals;
    }
  }
}

}  // namespace r1qkp::bindings
