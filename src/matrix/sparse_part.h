// The sparse rows of a model, with a copy by variables, so that a product from either side only
// gathers. No sum then depends on how threads share the work.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/model_kernels.h"
#include "model/model.h"
#include "support/array.h"

namespace r1qkp {

class SparsePart {
 public:
  SparsePart(const Model &model, Pool &pool);

  // Whether the model has no sparse row. None of the rest may then be called.
  [[nodiscard]] bool empty() const { return starts_.size() == 0; }
  [[nodiscard]] std::size_t entry_count() const { return values_.size(); }

  // Variable i has the entries from start(i) up to start(i + 1), by rising row. None is 0.
  [[nodiscard]] std::size_t start(std::size_t i) const { return starts_[i]; }
  [[nodiscard]] const std::uint32_t *rows() const { return rows_.data(); }
  [[nodiscard]] const double *values() const { return values_.data(); }

  // Cuts the rows into runs of about equal work, one for each thread of a product.
  void share_among(std::size_t members);

  // Adds aᵀx and Σ|ax| of each sparse row in a run to its total and its magnitude.
  void multiply(std::size_t run, const double *x, double *totals, double *magnitudes) const;

  // Adds to the sums of a panel's variables, as the dense kernel of this name writes them.
  void multiply_transposed(const Panel &panel, Combination terms, Combination magnitudes) const;

 private:
  std::span<const Row> model_rows_;
  Array<std::uint32_t> starts_, rows_;
  Array<double> values_;
  Array<std::size_t> cuts_;
  std::size_t longest_ = 0;  // Of the variables' lists.
};

}  // namespace r1qkp
