#include "matrix/storage.h"

#include <algorithm>
#include <span>

#include "kernels/kernels.h"
#include "support/scramble.h"

namespace r1qkp {
namespace {

// With no more rows than this, or no more variables, the SIMD kernels read all the zeros in less
// time than it takes to skip them.
constexpr std::size_t kAlwaysDense = 24;
// A row is dense if one of its entries in so many is not 0.
constexpr std::size_t kDenseShare = 3;

// The share of a row's entries that are not 0, by a glance, which spares most dense rows a reading.
double glance_at(const Row &row, std::size_t n) {
  constexpr std::size_t kGlances = 16;
  if (row.is_sparse()) return static_cast<double>(row.count) / static_cast<double>(n);
  std::size_t count = 0;
  for (std::size_t k = 0; k < kGlances && !row.a.empty(); ++k)
    count += static_cast<std::size_t>(row.a[draw_from_stratum(k, kGlances, n)] != 0);
  return static_cast<double>(count) / kGlances;
}

// A few thin rows among many full ones, as in a triangular factor, save less than they complicate.
bool is_dense_throughout(const Model &model) {
  const std::size_t m = model.rows.size();
  if (std::min(m, model.n) <= kAlwaysDense) return true;
  if (m > kMostLinkingRows) return false;
  double full_rows = 0;
  return std::any_of(model.rows.begin(), model.rows.end(), [&](const Row &row) {
    full_rows += glance_at(row, model.n);
    return full_rows * kDenseShare > static_cast<double>(m);
  });
}

}  // namespace

Storage::Storage(const Model &stated, Pool &pool)
    : model_(stated), rows_(pool), expanded_(pool), values_(pool), indices_(pool) {
  const bool is_dense = is_dense_throughout(stated);
  if (!is_dense && stated.n <= INT32_MAX) compress_thin_rows();
  expand_full_rows(is_dense);
}

Row &Storage::changed(std::size_t j) {
  if (rows_.size() == 0) {
    std::copy(model_.rows.begin(), model_.rows.end(), rows_.extend(model_.rows.size()));
    model_.rows = rows_.span();
  }
  return rows_[j];
}

void Storage::expand_full_rows(bool all) {
  const std::size_t n = model_.n;
  const auto is_due = [&](const Row &row) {
    return row.is_sparse() && (all || row.count > n / kDenseShare);
  };
  const auto count =
      static_cast<std::size_t>(std::count_if(model_.rows.begin(), model_.rows.end(), is_due));
  if (count == 0) return;
  expanded_.resize(count * n);
  std::fill(expanded_.begin(), expanded_.end(), 0);
  for (std::size_t j = 0, k = 0; j < model_.rows.size(); ++j) {
    if (!is_due(model_.rows[j])) continue;
    Row &row = changed(j);
    const std::span<double> values = expanded_.span().subspan(n * k++, n);
    row.for_each_entry(n, [&](std::size_t i, double a) { values[i] = a; });
    row.a = values;
    row.indices = nullptr;
    row.count = 0;
  }
}

void Storage::compress_thin_rows() {
  const std::size_t n = model_.n;
  std::size_t room = UINT32_MAX;  // For the entries of all the sparse rows.
  for (const Row &row : model_.rows) room -= row.count;
  for (std::size_t j = 0; j < model_.rows.size(); ++j) {
    const Column a = model_.rows[j].a;
    if (model_.rows[j].is_sparse() || glance_at(model_.rows[j], n) >= 0.75) continue;
    const std::size_t before = values_.size();
    const bool is_zero = a.empty() || a.is_constant();
    if (is_zero || append_entries(a.from(0), std::min(room, before + n / kDenseShare))) {
      changed(j) = {
          {},          model_.rows[j].b_lower, model_.rows[j].b_upper, model_.rows[j].softness, 0,
          &kNoIndices, values_.size() - before};
    } else {
      values_.resize(before);
      indices_.resize(before);
    }
  }
  // Only now have the arrays stopped moving.
  std::size_t first = 0;
  for (Row &row : rows_) {
    if (row.indices != &kNoIndices || row.count == 0) continue;
    row.indices = &indices_[first];
    row.a = values_.span().subspan(first, row.count);
    first += row.count;
  }
}

// Returns false as soon as there would be more than `most` in all.
bool Storage::append_entries(const double *values, std::size_t most) {
  for (std::size_t first = 0; first < model_.n; first += kBlockSize) {
    Changes list;
    model_kernels().list_nonzeros(values + first, std::min(kBlockSize, model_.n - first), list);
    if (values_.size() + list.count > most) return false;
    std::copy_n(list.amounts.begin(), list.count, values_.extend(list.count));
    std::transform(list.places.begin(), list.places.begin() + list.count,
                   indices_.extend(list.count),
                   [first](std::size_t place) { return static_cast<std::int32_t>(first + place); });
  }
  return true;
}

}  // namespace r1qkp
