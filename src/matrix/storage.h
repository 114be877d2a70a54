// Chooses dense or sparse storage for each of a model's rows by its entries alone, so that it does
// not matter how the caller stated them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "model/model.h"
#include "support/array.h"

namespace r1qkp {

class Storage {
 public:
  // The entries need not be valid, but the indices of the sparse rows must be.
  Storage(const Model &stated, Pool &pool);
  Storage(const Storage &) = delete;
  Storage &operator=(const Storage &) = delete;

  // The same model, which shares the arrays of each row that keeps its form.
  [[nodiscard]] const Model &model() const { return model_; }

 private:
  Row &changed(std::size_t j);
  void expand_full_rows(bool all);
  void compress_thin_rows();
  bool append_entries(const double *values, std::size_t most);

  Model model_;
  Array<Row> rows_;  // Empty until one changes.
  Array<double> expanded_, values_;
  Array<std::int32_t> indices_;
};

// Stands for the indices of a sparse row that has none.
inline constexpr std::int32_t kNoIndices = 0;

}  // namespace r1qkp
