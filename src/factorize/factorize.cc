#include "factorize/factorize.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "factorize/cholesky.h"

namespace r1qkp::factorize {
namespace {

constexpr double kLeastTolerance = 1e-12;
// A factor's square is under twice the diagonal, so a model can then take every factor.
constexpr double kLargestEntry = 1e59;
// Those that a message may suggest.
constexpr std::array kTolerances{1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6,
                                 1e-5,  1e-4,  1e-3, 1e-2, 1e-1};

// Its message begins with "matrix[i][j]".
template <class... Parts>
Outcome fault_at(Square matrix, std::size_t i, std::size_t j, const Parts &...message) {
  Outcome outcome = failure(R1QKP_INVALID_ARGUMENT, "matrix[", i, "][", j, "]", message...);
  outcome.result.index = static_cast<std::int64_t>(i * matrix.n + j);
  return outcome;
}

Outcome validate_entries(Square matrix) {
  for (std::size_t i = 0; i < matrix.n; ++i) {
    for (std::size_t j = 0; j < matrix.n; ++j) {
      const double value = matrix(i, j);
      if (std::abs(value) <= kLargestEntry) continue;
      if (std::isnan(value)) return fault_at(matrix, i, j, " is NaN");
      return fault_at(matrix, i, j, " = ", value,
                      " is above 1e59 in magnitude, so no model could take its factors");
    }
  }
  return {};
}

// No tolerance forgives these, since it is a share of the diagonal.
Outcome validate_diagonal(Square matrix) {
  for (std::size_t i = 0; i < matrix.n; ++i) {
    if (matrix(i, i) < 0) {
      return fault_at(matrix, i, i, " = ", matrix(i, i), " is negative, but is on the diagonal");
    }
    for (std::size_t j = 0; j < matrix.n && matrix(i, i) == 0; ++j) {
      for (const auto &[row, column] : {std::pair{i, j}, std::pair{j, i}}) {
        if (matrix(row, column) == 0) continue;
        return fault_at(matrix, row, column, " = ", matrix(row, column),
                        " must be 0, since matrix[", i, "][", i, "] is");
      }
    }
  }
  return {};
}

// So that it prints with two digits.
double roughly(double size) {
  if (!(size > 1e-20 && size < 1e20)) return size;
  const double exponent = 1 - std::floor(std::log10(size));
  const double power = std::round(std::pow(10.0, std::abs(exponent)));
  return exponent > 0 ? std::round(size * power) / power : std::round(size / power) * power;
}

// Too small a tolerance lets noise become a pivot, which magnifies it. So the miss to report is
// that under the least tolerance that works, which bisection finds.
Outcome explain(Square matrix, double tolerance, PivotedCholesky &cholesky) {
  auto untried = std::upper_bound(kTolerances.begin(), kTolerances.end(), tolerance);
  auto enough = kTolerances.end();
  Miss miss;
  while (untried != enough) {
    const auto middle = untried + (enough - untried) / 2;
    const Attempt attempt = cholesky.factor(*middle);
    if (attempt.is_good) {
      enough = middle;
      miss = attempt.worst;
    } else {
      untried = middle + 1;
    }
  }
  const bool has_cure = enough != kTolerances.end();
  const double most = std::max(tolerance, kTolerances.back());
  const char *what = " of its scale: not semidefinite; ";
  if (cholesky.asymmetry().size > tolerance) {
    miss = cholesky.asymmetry();
    what = " of its scale: not symmetric; ";
  } else if (!has_cure) {
    // With no factors, the worst entry is the largest correlation.
    const Miss largest = cholesky.factor(kInfinity).worst;
    miss = largest.size > 1 + most ? Miss{largest.size - 1, largest.i, largest.j}
                                   : cholesky.factor(most).worst;
  }
  return fault_at(matrix, miss.i, miss.j, " is off by ", roughly(miss.size), what,
                  has_cure ? "a tolerance of " : "even a tolerance of ", has_cure ? *enough : most,
                  has_cure ? " would do" : " is too little");
}

}  // namespace

Outcome factorize(Square matrix, double tolerance, FactorRoom factors, std::size_t &count,
                  Pool &pool) {
  Outcome outcome = validate_entries(matrix);
  if (outcome.ok()) outcome = validate_diagonal(matrix);
  if (!outcome.ok()) return outcome;

  tolerance = std::max(tolerance, kLeastTolerance);
  PivotedCholesky cholesky(matrix, factors, pool);
  Attempt attempt = cholesky.factor(tolerance);
  if (!attempt.is_good) attempt = cholesky.factor_shifted(tolerance);
  if (!attempt.is_good) return explain(matrix, tolerance, cholesky);
  count = attempt.factor_count;
  outcome.result.error = attempt.worst.size;
  return outcome;
}

}  // namespace r1qkp::factorize
