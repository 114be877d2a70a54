// Matrices for the tests to factorize, and a judge of the factors.
#pragma once

#include <gtest/gtest.h>
#include <r1qkp/r1qkp.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <sstream>
#include <string>
#include <vector>

#include "support/drawing.h"

namespace r1qkp::test {

struct Matrix {
  std::size_t n;
  Values entries;

  double &operator()(std::size_t i, std::size_t j) { return entries[i * n + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries[i * n + j]; }
};

template <class Formula>
Matrix tabulated(std::size_t n, const Formula &formula) {
  Matrix matrix{n, Values(n * n)};
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j <= i; ++j) matrix(i, j) = matrix(j, i) = formula(i, j);
  }
  return matrix;
}

inline Matrix covariance_of_rank(Random &random, std::size_t n, std::size_t rank) {
  std::vector<Values> loadings(n);
  for (Values &loading : loadings) loading = random.normals(rank);
  return tabulated(n, [&](std::size_t i, std::size_t j) { return dot(loadings[i], loadings[j]); });
}

inline Matrix typed(Matrix matrix, int digits) {
  for (double &value : matrix.entries) {
    std::stringstream text;
    text.precision(digits);
    text << value;
    text >> value;
  }
  return matrix;
}

struct Factors {
  r1qkp_status status;
  std::size_t count;
  Values entries;
  r1qkp_result result;

  [[nodiscard]] std::string message() const { return result.message; }
};

inline Factors factorize(const Matrix &matrix, double tolerance = 0) {
  Factors factors{.count = SIZE_MAX, .entries = Values(matrix.entries.size(), kNan)};
  factors.status = r1qkp_factorize(matrix.entries.data(), matrix.n, tolerance,
                                   factors.entries.data(), &factors.count, &factors.result);
  factors.entries.resize(factors.count * matrix.n);
  return factors;
}

// The header's largest ratio, in a precision whose own rounding is far below the promise.
inline double largest_ratio(const Matrix &matrix, const Factors &factors) {
  const std::size_t n = matrix.n;
  std::vector<long double> roots;
  for (std::size_t i = 0; i < n; ++i)
    roots.push_back(std::sqrt(static_cast<long double>(matrix(i, i))));
  const auto scaled = [&](long double value, std::size_t i) {
    return value == 0 ? 0 : value / roots[i];
  };
  std::vector<long double> q;
  for (const double value : factors.entries) q.push_back(scaled(value, q.size() % n));
  long double largest = 0;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      long double miss = scaled(scaled(matrix(i, j), i), j);
      for (std::size_t k = 0; k < factors.count; ++k) miss -= q[k * n + i] * q[k * n + j];
      if (std::isnan(miss)) return kInfinity;
      largest = std::max(largest, std::abs(miss));
    }
  }
  return static_cast<double>(largest);
}

inline Factors good_factors(const Matrix &matrix, double tolerance = 0) {
  Factors factors = factorize(matrix, tolerance);
  EXPECT_EQ(factors.status, R1QKP_OK) << factors.message();
  const double ratio = largest_ratio(matrix, factors);
  EXPECT_LE(ratio, std::max(tolerance, 1e-12));
  EXPECT_NEAR(factors.result.error, ratio, 1e-14);
  EXPECT_EQ(factors.message(), "");
  return factors;
}

}  // namespace r1qkp::test
