// Cholesky's method with pivoting, for a matrix H that may be singular.
//
// H is scaled to a unit diagonal, so that units do not matter. Each step takes the variable with
// the most variance left as its pivot, makes a factor of that variable's row, and subtracts the
// factor's square. What remains is the Schur complement. It is exactly what the factors so far
// leave out, so it is the error, and the steps end when its diagonal is within the tolerance.
//
// As in LAPACK's dpstrf, the steps come in panels. Within one, only the pivots' rows and the
// diagonal are kept up to date. The rest is updated once for the whole panel, from the cache.
#pragma once

#include <cstddef>

#include "factorize/square.h"
#include "kernels/model_kernels.h"
#include "support/array.h"
#include "support/pool.h"

namespace r1qkp::factorize {

// An entry, and how far the factors are from it, over √(HᵢᵢHⱼⱼ).
struct Miss {
  double size = 0;
  std::size_t i = 0, j = 0;
};

struct Attempt {
  bool is_good;
  std::size_t factor_count;
  Miss worst;  // It leaves out the method's own rounding, for which `is_good` allows.
};

class PivotedCholesky {
 public:
  // The entries are finite. The diagonal is not negative, and where it is 0, so is all the rest.
  PivotedCholesky(Square matrix, FactorRoom factors, Pool &pool);

  // Writes factors, and says whether they are within the tolerance.
  Attempt factor(double tolerance);
  // The same, after adding all the tolerance to the diagonal. That outweighs any negative
  // eigenvalue within the tolerance, but a singular matrix may then need n factors.
  Attempt factor_shifted(double tolerance);

  // The most that an entry differs from the mean of it and its mirror image. Needs an attempt.
  [[nodiscard]] Miss asymmetry() const { return asymmetry_; }

 private:
  [[nodiscard]] double less_rounding(double tolerance) const;
  Attempt attempt(double limit, double shift);
  void load(double shift);
  [[nodiscard]] double skew(std::size_t i, std::size_t j) const;
  [[nodiscard]] std::size_t best_pivot(std::size_t k) const;
  void interchange(std::size_t first, std::size_t k, std::size_t pivot);
  void eliminate(std::size_t first, std::size_t k);
  void finish_panel(std::size_t first, std::size_t last);
  [[nodiscard]] Miss worst_left(std::size_t rank, double shift) const;

  Square matrix_;
  FactorRoom factors_;
  std::size_t n_;
  Miss asymmetry_;
  // By variable.
  Array<double> roots_, inverse_roots_, factor_;
  Array<std::size_t> nonzeros_;
  // By place in the order of the pivots.
  Array<std::size_t> order_;
  Array<double> variances_, entries_;
  Triangle triangle_;
};

}  // namespace r1qkp::factorize
