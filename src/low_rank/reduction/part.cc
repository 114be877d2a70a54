#include "low_rank/reduction/part.h"

#include <algorithm>
#include <utility>

#include "kernels/blocks.h"

namespace r1qkp::low_rank {

Part::Part(const Matrix &matrix, std::span<const std::size_t> chosen, std::size_t added)
    // An odd number of cache lines keeps the columns out of each other's cache sets.
    : stride_(padded(chosen.size() + added) | kLanes),
      numbers_(matrix.pool()),
      rows_(matrix.pool(), matrix.m()),
      copies_(matrix.pool(), matrix.m()),
      indices_(matrix.pool()),
      values_(matrix.pool()) {
  const Model &whole = matrix.model();
  const std::size_t n = chosen.size() + added;
  const auto needs_copy = [&](const Row &row) {
    return !row.is_sparse() && !row.a.empty() && (added > 0 || !row.a.is_constant());
  };
  numbers_.resize((4 + static_cast<std::size_t>(
                           std::count_if(whole.rows.begin(), whole.rows.end(), needs_copy))) *
                  stride_);
  std::size_t next = 0;
  const auto copy = [&](Column from, double absent = 0) {
    double *to = column(next++);
    if (from.empty() || from.is_constant()) {
      std::fill_n(to, chosen.size(), from.empty() ? absent : from[0]);
    } else {
      const double *values = from.from(0);
      for (std::size_t k = 0; k < chosen.size(); ++k) to[k] = values[chosen[k]];
    }
    return std::span(to, n);
  };
  model_ = {n,
            copy(whole.d),
            copy(whole.c),
            copy(whole.lower),
            copy(whole.upper, kInfinity),
            rows_.span(),
            whole.factor_count};
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    rows_[j] = whole.rows[j];
    copies_[j] = needs_copy(rows_[j]) ? column(next) : nullptr;
    if (copies_[j] != nullptr) rows_[j].a = copy(rows_[j].a);
  }
  if (!matrix.sparse().empty()) copy_sparse_rows(matrix.sparse(), chosen);
}

void Part::copy_sparse_rows(const SparsePart &sparse, std::span<const std::size_t> chosen) {
  const auto for_each_entry = [&](const auto &visit) {
    for (std::size_t k = 0; k < chosen.size(); ++k) {
      for (std::size_t e = sparse.start(chosen[k]); e < sparse.start(chosen[k] + 1); ++e) {
        visit(rows_[sparse.rows()[e]], k, sparse.values()[e]);
      }
    }
  };
  std::size_t total = 0;
  for (Row &row : rows_) row.count = 0;
  for_each_entry([&](Row &row, std::size_t, double) {
    ++row.count;
    ++total;
  });
  indices_.resize(total + 1);  // So that an empty row's indices are not null.
  values_.resize(total);
  std::size_t first = 0;
  for (Row &row : rows_) {
    if (!row.is_sparse()) continue;
    row.indices = &indices_[first];
    row.a = values_.span().subspan(first, row.count);
    first += std::exchange(row.count, 0);
  }
  for_each_entry([&](Row &row, std::size_t k, double a) {
    const std::size_t at = static_cast<std::size_t>(row.indices - indices_.data()) + row.count++;
    indices_[at] = static_cast<std::int32_t>(k);
    values_[at] = a;
  });
}

}  // namespace r1qkp::low_rank
