// The sparse part of a caller's model, checked and turned into rows.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "model/model.h"
#include "model/outcome.h"
#include "r1qkp/r1qkp.h"
#include "support/array.h"

namespace r1qkp {

// Some of the caller's memory.
struct Bytes {
  Name name;
  const void *start;
  std::size_t size;
};

class SparseArguments {
 public:
  // The rows point into this object, or to the caller's arrays.
  SparseArguments(const r1qkp_sparse_model &stated, Pool &pool)
      : stated_(stated), pool_(pool), copies_(&pool) {}

  [[nodiscard]] std::size_t factor_count() const { return stated_.factors.count; }
  [[nodiscard]] std::size_t row_count() const { return stated_.rows.count; }

  // Checks everything, the entries too.
  Outcome admit(std::span<Row> factors, std::span<Row> rows);

  // After that: the arrays that it has read.
  [[nodiscard]] std::array<Bytes, 8> inputs() const;

 private:
  // The names of a matrix's arrays.
  struct Names {
    const char *starts, *indices, *values;
  };
  static constexpr Names kOfFactors{"factors.starts", "factors.indices", "factors.values"};
  static constexpr Names kOfRows{"rows.starts", "rows.indices", "rows.values"};

  template <class T>
  std::span<const T> aligned(const T *values, std::size_t size);
  Outcome admit_matrix(const r1qkp_sparse_matrix &matrix, const Names &names,
                       std::span<Row> vectors);
  [[nodiscard]] Outcome check_indices(std::span<const std::int32_t> starts,
                                      std::span<const std::int32_t> indices,
                                      const char *name) const;
  Outcome admit_bounds(std::span<Row> rows);

  const r1qkp_sparse_model &stated_;
  Pool &pool_;
  Vector<Array<std::byte>> copies_;
};

}  // namespace r1qkp
