// The matrix A of a model's factors and rows, and the passes over its variables.
//
// Each row is dense or sparse (storage.h), and the products hide which. A pass cuts the variables
// into *panels*, which fit in the cache and are what the kernels take, and threads share out whole
// *chunks* of panels. Sums are always added in the same order, so no thread count changes a result.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "kernels/kernels.h"
#include "kernels/panel.h"
#include "kernels/sums.h"
#include "matrix/partition.h"
#include "matrix/sparse_part.h"
#include "model/model.h"
#include "support/array.h"
#include "support/context.h"
#include "support/team.h"

namespace r1qkp {

// Which thread has a panel, and which chunk it is in.
struct Share {
  std::size_t member, chunk;
};

class Matrix {
 public:
  // The model must outlive the matrix, and may change all but its entries meanwhile.
  Matrix(const Model &model, const Context &context)
      : Matrix(model, context.threads, context.pool, &context.statistics) {}
  // On one thread, and with no passes counted.
  Matrix(const Model &model, Pool &pool) : Matrix(model, 1, pool, nullptr) {}
  // For a model with no rows, on the threads of a host that outlives it.
  Matrix(const Model &model, const Matrix &host) : Matrix(model, host.pool_) { host_ = &host; }

  [[nodiscard]] const Model &model() const { return model_; }
  [[nodiscard]] std::size_t n() const { return model_.n; }
  [[nodiscard]] std::size_t m() const { return model_.rows.size(); }
  [[nodiscard]] Pool &pool() const { return pool_; }
  [[nodiscard]] std::size_t members() const { return members_; }
  [[nodiscard]] std::size_t chunks() const { return (n() + kChunkSize - 1) / kChunkSize; }

  // ---- Products

  // Writes Σⱼ weightⱼ·aⱼᵢ for each variable of a panel and, if asked, the sums Σⱼ |weightⱼ·aⱼᵢ|.
  void multiply_transposed(const Panel &panel, Combination terms,
                           Combination magnitudes = {}) const;

  // Adds each row's aᵀx to the first m `sums`, and its Σ|ax| to the second m. It first calls
  // prepare(panel, share), which may write that panel's part of x while it is in the cache.
  template <class Prepare>
  void multiply(std::span<const double> x, std::span<double> sums, const Prepare &prepare) const {
    multiply_with(x, sums, [&](const Panel &panel, Share share, double *dense_sums) {
      prepare(panel, share);
      std::array<double, kLanes> tail;
      model_kernels().multiply(panel, panel.read(x, tail), dense_sums, dense_sums + dense_.size());
    });
  }
  void multiply(std::span<const double> x, std::span<double> sums) const {
    multiply(x, sums, [](const Panel &, Share) {});
  }

  // The same for a padded x that may be mostly zeros. list(panel, changes) writes the panel's part
  // of it, and lists what is not 0 there.
  template <class List>
  void multiply_changes(std::span<const double> x, std::span<double> sums, const List &list) const {
    multiply_with(x, sums, [&](const Panel &panel, Share, double *dense_sums) {
      Changes changes;
      list(panel, changes);
      multiply_listed(panel, &x[panel.first], changes, dense_sums);
    });
  }

  // Calls visit(j, aⱼᵢ) on each entry of variable i that is not 0, in the rows before `end`.
  template <class Visit>
  void for_each_entry(std::size_t i, const Visit &visit, std::size_t end = SIZE_MAX) const {
    for (std::size_t k = 0; k < dense_.size() && dense_[k] < end; ++k) {
      if (const double a = dense_row(k)[i]; a != 0) visit(dense_[k], a);
    }
    if (sparse_.empty()) return;
    for (std::size_t k = sparse_.start(i); k < sparse_.start(i + 1) && sparse_.rows()[k] < end;
         ++k) {
      visit(sparse_.rows()[k], sparse_.values()[k]);
    }
  }

  // ---- Passes

  // Calls work(member, item) for each item below `items`, on the threads that the passes use.
  template <class Work>
  void share_out(std::size_t items, const Work &work) const {
    const Matrix &host = host_ != nullptr ? *host_ : *this;
    if (host.members_ > 1 && items > 1) {
      if (!host.team_) host.team_.emplace(host.members_, pool_);
      return host.team_->share_out(items, work);
    }
    for (std::size_t item = 0; item < items; ++item) work(0, item);
  }

  // Calls visit(panel, share) on every panel. Those of one chunk come in order, on one thread.
  template <class Visit>
  void for_each(const Visit &visit) const {
    for_each_run(chunks(),
                 [&](const Panel &panel, Share share, std::size_t) { visit(panel, share); });
  }

  // Likewise, with visit(panel, share, sums) adding to `sums`. Each run of chunks has sums of its
  // own, which are then added in pairs.
  template <class Visit>
  void add_up(std::span<double> sums, const Visit &visit) const {
    const std::size_t size = sums.size();
    // So that the copies of a large Gram matrix take O(n + size) memory.
    const std::size_t runs = std::min(chunks(), std::max<std::size_t>(4, n() / (size + 1)));
    const Array<double> later(pool_, runs > 1 ? (runs - 1) * size : 0);
    std::fill(later.begin(), later.end(), 0);
    const auto sums_of = [&](std::size_t run) {
      return run == 0 ? sums.data() : later.data() + (run - 1) * size;
    };
    for_each_run(runs, [&](const Panel &panel, Share share, std::size_t run) {
      visit(panel, share, sums_of(run));
    });
    for (std::size_t gap = 1; gap < runs; gap *= 2) {
      for (std::size_t run = 0; run + gap < runs; run += 2 * gap) {
        double *to = sums_of(run);
        const double *from = sums_of(run + gap);
        for (std::size_t k = 0; k < size; ++k) to[k] += from[k];
      }
    }
  }

  // Likewise, for a visit(panel) that returns a value with an operator+.
  template <class Visit>
  auto sum(const Visit &visit) const {
    using Value = decltype(visit(std::declval<Panel>()));
    Vector<Value> values(chunks(), &pool_);
    for_each([&](const Panel &panel, Share share) {
      values[share.chunk] = values[share.chunk] + visit(panel);
    });
    return pairwise_sum(0, values.size(), [&](std::size_t chunk) { return values[chunk]; });
  }

  // ---- The storage, for the Newton system

  // The numbers of the dense rows, rising, and the entries of the kth of those.
  [[nodiscard]] std::span<const std::uint32_t> dense_rows() const { return dense_.span(); }
  [[nodiscard]] Column dense_row(std::size_t k) const { return columns_[kOwnColumns + k]; }
  [[nodiscard]] const SparsePart &sparse() const { return sparse_; }
  // Found when it is first asked for.
  [[nodiscard]] const Partition &partition() const;

 private:
  static constexpr std::size_t kOwnColumns = 4;  // d, c, lower and upper.

  Matrix(const Model &model, std::size_t threads, Pool &pool, Statistics *statistics);

  [[nodiscard]] Panel panel_at(std::size_t first) const {
    const std::size_t left = n() - first;
    const bool is_tail = left < kLanes;
    const std::size_t count = kOwnColumns + dense_.size();
    const std::span<const Column> columns = columns_.span().subspan(is_tail ? count : 0, count);
    const std::size_t offset = is_tail ? 0 : first;
    return {first,
            is_tail ? left : std::min(kBlockSize, left / kLanes * kLanes),
            columns[0].from(offset),
            columns[1].from(offset),
            columns[2].from(offset),
            columns[3].from(offset),
            columns.subspan(kOwnColumns),
            dense_.data(),
            offset};
  }

  // Calls visit(panel, share, run), with the chunks cut into so many runs.
  template <class Visit>
  void for_each_run(std::size_t runs, const Visit &visit) const {
    if (statistics_ != nullptr) statistics_->variables_visited += n();
    const auto visit_run = [&](std::size_t member, std::size_t run) {
      const auto start_of = [&](std::size_t k) {
        return k == 0 ? 0 : chunks() * k / runs * kChunkSize;
      };
      const std::size_t last = run + 1 == runs ? n() : start_of(run + 1);
      for (std::size_t first = start_of(run); first < last;) {
        const Panel panel = panel_at(first);
        visit(panel, Share{member, first / kChunkSize}, run);
        first += panel.size;
      }
    };
    share_out(runs, visit_run);
  }

  // `multiply_dense` is a visitor for add_up, whose sums are those of the dense rows alone.
  template <class MultiplyDense>
  void multiply_with(std::span<const double> x, std::span<double> sums,
                     const MultiplyDense &multiply_dense) const {
    Array<double> own(pool_, sparse_.empty() ? 0 : 2 * dense_.size());
    std::fill(own.begin(), own.end(), 0);
    add_up(sparse_.empty() ? sums : own.span(), multiply_dense);
    if (!sparse_.empty()) add_sparse_rows(x, own.span(), sums);
  }

  void multiply_listed(const Panel &panel, const double *x, const Changes &changes,
                       double *dense_sums) const;
  void add_sparse_rows(std::span<const double> x, std::span<const double> dense_sums,
                       std::span<double> sums) const;

  const Model &model_;
  Pool &pool_;
  Statistics *statistics_;
  Array<std::uint32_t> dense_;
  Array<Column> columns_;  // None is empty. The same follow for the last, padded panel.
  Array<double> tails_;
  SparsePart sparse_;
  std::size_t members_ = 1;
  const Matrix *host_ = nullptr;
  mutable std::optional<Team> team_;  // Started by the first pass.
  mutable std::optional<Partition> partition_;
};

}  // namespace r1qkp
