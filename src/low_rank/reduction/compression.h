// A tall model's factors, compressed to at most n that have the same Hessian.
//
// Those are the rows of the Cholesky factor of QᵀQ, which takes one pass to form. That is as exact
// as the promise needs, unless the aggregates Qx cancel far below their terms, as when a fit is
// nearly perfect. The certificate judges the caller's own factors, and so finds that out.
#pragma once

#include <span>

#include "matrix/matrix.h"
#include "model/model.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp::low_rank {

class Compression {
 public:
  static bool suits(const Model &model);

  Compression(const Matrix &whole, const Context &context);

  [[nodiscard]] const Model &model() const { return model_; }

  // Turns a y of that model into one of the whole. The aggregates are those of x, or 0 if that is
  // empty.
  void expand(std::span<const double> x, std::span<const double> own, std::span<double> y) const;

 private:
  const Matrix &whole_;
  Array<double> entries_;
  Array<Row> rows_;
  Model model_;
};

}  // namespace r1qkp::low_rank
