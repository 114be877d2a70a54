// The two Gram matrices of A: one over its dense rows, and one over its variables.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/model_kernels.h"
#include "matrix/matrix.h"
#include "support/array.h"
#include "support/monitor.h"

namespace r1qkp {

// Builds Σ wᵢaᵢaᵢᵀ, where aᵢ is variable i's entry in every dense row. It has room in which each
// thread of a pass gathers variables.
class GramBuilder {
 public:
  explicit GramBuilder(const Matrix &matrix);

  // Of a triangle's rows, and of the whole triangle.
  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] std::size_t size() const { return m_ * stride_; }

  // Adds the listed variables, with their amounts as weights, to the upper triangle of `gram`.
  void add(const Panel &panel, Share share, const Changes &changes, double *gram) const;

 private:
  std::size_t m_, stride_;
  Array<double> batches_;
};

// Writes Σ weights[j]·aⱼaⱼᵀ, over the first rows aⱼ of a model, to a triangle of size n.
void find_gram_of_rows(const Model &model, std::span<const double> weights, const Triangle &gram,
                       const Context &context);

}  // namespace r1qkp
