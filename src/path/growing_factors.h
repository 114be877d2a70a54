// The factors UᵀDU of a symmetric matrix that gains and loses one row and column at a time, each at
// the cost of about one solve. The matrix need not be definite, and there is no pivoting: the
// caller is told when the order of the rows will not do.
#pragma once

#include <cstddef>

#include "kernels/model_kernels.h"
#include "support/array.h"

namespace r1qkp::path {

class GrowingFactors {
 public:
  explicit GrowingFactors(Pool &pool)
      : entries_(pool), spare_(pool), pivots_(pool), vector_(pool) {}

  [[nodiscard]] std::size_t size() const { return pivots_.size(); }
  void clear() { pivots_.resize(0); }

  // Adds a last row, from its entries left of the diagonal, which are used up, and the one on it.
  // Returns false, and changes nothing, if it all but depends on the others.
  bool append(double *entries, double diagonal);

  // Removes row k. Returns false if that cancels a pivot, and the factors must then be cleared.
  bool remove(std::size_t k);

  // Replaces a padded vector by its product with the inverse.
  void solve(double *vector) const;

 private:
  [[nodiscard]] Triangle triangle() const { return {size(), padded(size()), entries_.data()}; }
  // Lays U out for a matrix of `count` rows, without row and column k.
  void lay_out(std::size_t count, std::size_t k);

  Array<double> entries_, spare_, pivots_, vector_;
};

}  // namespace r1qkp::path
