#include "matrix/matrix.h"

#include <cmath>

namespace r1qkp {
namespace {

// More are added in halves, which keeps their rounding within the certificate's allowance.
constexpr std::size_t kMostRowsInPlainSum = 2048;

void multiply_dense_transposed(Panel panel, Combination terms, Combination magnitudes) {
  if (panel.rows.size() <= kMostRowsInPlainSum) {
    return model_kernels().multiply_transposed(panel, terms, magnitudes);
  }
  const std::size_t half = panel.rows.size() / 2;
  Panel rest = panel;
  rest.rows = panel.rows.subspan(half);
  rest.numbers += half;
  panel.rows = panel.rows.first(half);
  std::array<double, kBlockSize> sums;
  std::array<double, kBlockSize> sizes;
  const bool has_magnitudes = magnitudes.sums != nullptr;
  multiply_dense_transposed(panel, terms, magnitudes);
  multiply_dense_transposed(rest, {terms.weights, sums.data()},
                            {magnitudes.weights, has_magnitudes ? sizes.data() : nullptr});
  for (std::size_t i = 0; i < panel.size; ++i) {
    terms.sums[i] += sums[i];
    if (has_magnitudes) magnitudes.sums[i] += sizes[i];
  }
}

}  // namespace

Matrix::Matrix(const Model &model, std::size_t threads, Pool &pool, Statistics *statistics)
    : model_(model),
      pool_(pool),
      statistics_(statistics),
      dense_(pool, m()),
      columns_(pool),
      tails_(pool),
      sparse_(model, pool) {
  std::size_t dense_count = 0;
  for (std::size_t j = 0; j < m(); ++j) {
    if (!model.rows[j].is_sparse()) dense_[dense_count++] = static_cast<std::uint32_t>(j);
  }
  dense_.resize(dense_count);

  const std::size_t count = kOwnColumns + dense_count;
  const std::size_t tail_size = n() % kLanes;
  columns_.resize(tail_size > 0 ? 2 * count : count);
  tails_.resize(tail_size > 0 ? kLanes * count : 0);
  std::size_t k = 0;
  const auto add = [&](Column stated, std::span<const double> defaults) {
    columns_[k] = stated.empty() ? Column::constant(defaults) : stated;
    if (tail_size > 0) {
      const std::span<double> tail = tails_.span().subspan(k * kLanes, kLanes);
      const double *values = columns_[k].from(n() - tail_size);
      for (std::size_t i = 0; i < kLanes; ++i) tail[i] = i < tail_size ? values[i] : 0;
      columns_[count + k] = tail;
    }
    ++k;
  };
  for (const Column column : {model.d, model.c, model.lower}) add(column, kZeros);
  add(model.upper, kInfinities);
  for (const std::size_t j : dense_) add(model.rows[j].a, kZeros);

  constexpr double kLeastShare = 1e6;  // Numbers that take ten thread starts to read.
  constexpr double kCostOfSparseEntry = 8;
  const double work = static_cast<double>(n()) * static_cast<double>(count) +
                      kCostOfSparseEntry * static_cast<double>(sparse_.entry_count());
  members_ = team_size(threads, std::min(chunks(), static_cast<std::size_t>(work / kLeastShare)));
  if (!sparse_.empty()) sparse_.share_among(members_);
}

void Matrix::multiply_transposed(const Panel &panel, Combination terms,
                                 Combination magnitudes) const {
  multiply_dense_transposed(panel, terms, magnitudes);
  if (!sparse_.empty()) sparse_.multiply_transposed(panel, terms, magnitudes);
}

void Matrix::multiply_listed(const Panel &panel, const double *x, const Changes &changes,
                             double *dense_sums) const {
  // If under one variable in so many is listed, it is quicker to pick those out.
  constexpr std::size_t kSparseShare = 12;
  double *magnitudes = dense_sums + dense_.size();
  if (changes.count > panel.size / kSparseShare) {
    return model_kernels().multiply(panel, x, dense_sums, magnitudes);
  }
  for (std::size_t k = 0; k < dense_.size() && changes.count > 0; ++k) {
    const double *row = panel.row(k);
    double total = 0;
    double magnitude = 0;
    for (std::size_t t = 0; t < changes.count; ++t) {
      const double term = row[changes.places[t]] * changes.amounts[t];
      total += term;
      magnitude += std::abs(term);
    }
    dense_sums[k] += total;
    magnitudes[k] += magnitude;
  }
}

void Matrix::add_sparse_rows(std::span<const double> x, std::span<const double> dense_sums,
                             std::span<double> sums) const {
  for (std::size_t k = 0; k < dense_.size(); ++k) {
    sums[dense_[k]] += dense_sums[k];
    sums[m() + dense_[k]] += dense_sums[dense_.size() + k];
  }
  share_out(members_, [&](std::size_t, std::size_t run) {
    sparse_.multiply(run, x.data(), sums.data(), sums.data() + m());
  });
}

const Partition &Matrix::partition() const {
  if (!partition_) partition_.emplace(find_partition(model_, sparse_, pool_));
  return *partition_;
}

}  // namespace r1qkp
