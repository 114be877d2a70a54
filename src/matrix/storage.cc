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

// By a glance, which spares most dense rows a reading.
bool looks_full(Column a, std::size_t n) {
  constexpr std::size_t kGlances = 16;
  std::size_t count = 0;
  for (std::size_t k = 0; k < kGlances; ++k) {
    const double place = (static_cast<double>(k) + scramble(k)) / kGlances;
    count +=
        static_cast<std::size_t>(a[static_cast<std::size_t>(place * static_cast<double>(n))] != 0);
  }
  return count >= kGlances * 3 / 4;
}

}  // namespace

Storage::Storage(const Model &stated, Pool &pool, bool is_all_dense)
    : model_(stated), rows_(pool), expanded_(pool), values_(pool), indices_(pool) {
  const bool is_small = is_all_dense || std::min(stated.rows.size(), stated.n) <= kAlwaysDense;
  if (!is_small && stated.n <= INT32_MAX) compress_thin_rows();
  expand_full_rows(is_small);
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
    if (model_.rows[j].is_sparse() || (!a.empty() && looks_full(a, n))) continue;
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
