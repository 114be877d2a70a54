// A model made of copies of some of another's variables.
#pragma once

#include <cstddef>
#include <span>

#include "matrix/matrix.h"
#include "support/array.h"
#include "support/pool.h"

namespace r1qkp::low_rank {

class Part {
 public:
  // It has room for `added` variables after the chosen ones, which the caller must then write. Its
  // rows start as the whole model's. Only a model with no sparse row can have any added.
  Part(const Matrix &matrix, std::span<const std::size_t> chosen, std::size_t added);

  [[nodiscard]] const Model &model() const { return model_; }
  [[nodiscard]] std::span<Row> rows() const { return rows_.span(); }

  [[nodiscard]] double *d() const { return column(0); }
  [[nodiscard]] double *c() const { return column(1); }
  [[nodiscard]] double *lower() const { return column(2); }
  [[nodiscard]] double *upper() const { return column(3); }
  // Null if the row is the same for all variables, and so was not copied.
  [[nodiscard]] double *a(std::size_t j) const { return copies_[j]; }

 private:
  [[nodiscard]] double *column(std::size_t k) const { return numbers_.data() + k * stride_; }

  void copy_sparse_rows(const SparsePart &sparse, std::span<const std::size_t> chosen);

  std::size_t stride_;
  Array<double> numbers_;
  Array<Row> rows_;
  Array<double *> copies_;
  Array<std::int32_t> indices_;
  Array<double> values_;
  Model model_;
};

}  // namespace r1qkp::low_rank
