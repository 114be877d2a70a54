// Turns a Statement into the library's struct.
//
// The library counts dense vectors before sparse ones. So that its order is the user's, a dense
// block that follows a sparse one is compressed too. Nothing sparse is ever made dense.
//
// Least squares could be stated with c = X'y. But rounding takes that c out of the range of X', and
// a design of less than full rank is then unbounded. So the response goes into the factors instead,
// as the coefficient of an anchor: an extra variable, after the user's, that is fixed at 1. The
// objective is then a true sum of squares, and its value is half the weighted residuals' own.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <type_traits>

#include "native/memory.h"
#include "native/statement.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// One of a model's arrays, with `value` for each anchor. `absent` is the array's default.
inline r1qkp_array widened(r1qkp_array array, std::size_t n, std::size_t width, double absent,
                           double value, Memory memory) {
  if (width == n || (array.size == 0 && absent == value)) return array;
  const std::span<double> wide = memory.filled(width, value);
  for (std::size_t i = 0; i < n; ++i) wide[i] = entry_of(array, i, absent);
  return {wide.data(), width};
}

class Packer {
 public:
  Packer(const Statement &statement, Memory memory)
      : statement_(statement), memory_(memory), n_(statement.n), width_(n_), next_anchor_(n_ + 1) {
    validate();
    for (const Factors &block : statement.factors) {
      if (!block.are_observations()) continue;
      width_ = std::max(width_, n_ + 1) + (has_own_anchors(block) ? block.q.count() : 0);
    }
  }

  // Call it once.
  r1qkp_sparse_model pack() {
    r1qkp_sparse_model model{};
    model.dense = {.n = width_,
                   .d = widened(statement_.d, n_, width_, 0, 0, memory_),
                   .c = widened(statement_.c, n_, width_, 0, 0, memory_),
                   .lower = widened(statement_.lower, n_, width_, 0, 1, memory_),
                   .upper = widened(statement_.upper, n_, width_, kInfinity, 1, memory_)};
    pack_factors(model);
    pack_rows(model);
    return model;
  }

 private:
  static constexpr std::size_t kMostTallVariables = 1000;

  static const Vectors &vectors_of(const Factors &block) { return block.q; }
  static const Vectors &vectors_of(const Rows &block) { return block.a; }

  template <class Block>
  static std::size_t count_of(std::span<const Block> blocks) {
    std::size_t count = 0;
    for (const Block &block : blocks) count += vectors_of(block).count();
    return count;
  }

  template <class Block>
  static std::span<const Block> leading_dense(std::span<const Block> blocks) {
    std::size_t count = 0;
    while (count < blocks.size() && !vectors_of(blocks[count]).is_sparse()) ++count;
    return blocks.first(count);
  }

  static void require_size(const r1qkp_array &array, const char *name, std::size_t count) {
    if (array.size > 1 && array.size != count) {
      refuse(name, " has ", array.size, " entries, but needs ", count, ", or one for all");
    }
  }

  void validate() const {
    require_size(statement_.d, "d", n_);
    require_size(statement_.c, "c", n_);
    require_size(statement_.lower, "lower", n_);
    require_size(statement_.upper, "upper", n_);
    for (const Factors &block : statement_.factors) {
      block.q.validate(n_, block.are_observations() ? "design" : "factors");
      require_size(block.response, "response", block.q.count());
      require_size(block.weights, "weights", block.q.count());
      for (std::size_t k = 0; k < block.response.size; ++k) {
        require_coefficient(block.response.values[k], "response[", k, "]");
      }
      for (std::size_t k = 0; k < block.weights.size; ++k) {
        const double weight = block.weights.values[k];
        require_coefficient(weight, "weights[", k, "]");
        if (weight < 0) refuse("weights[", k, "] = ", weight, " is negative");
      }
    }
    for (const Rows &block : statement_.rows) {
      block.a.validate(n_, "rows");
      require_size(block.b_lower, "b_lower", block.a.count());
      require_size(block.b_upper, "b_upper", block.a.count());
    }
  }

  // One anchor would link all the observations, which only a tall or a wide model can afford.
  [[nodiscard]] bool has_own_anchors(const Factors &block) const {
    return block.q.is_sparse() && n_ >= kMostTallVariables;
  }

  // Calls visit(j, i, value) on each entry that the library is to get. `first` is the number of
  // vectors before the block.
  template <class Visit>
  void for_each_entry(const Rows &block, std::size_t first, const Visit &visit) {
    block.a.for_each_entry(n_, [&](std::size_t j, std::size_t i, double value) {
      require_coefficient(value, "rows[", first + j, "].a[", i, "]");
      visit(j, i, value);
    });
  }

  template <class Visit>
  void for_each_entry(const Factors &block, std::size_t first, const Visit &visit) {
    auto *roots = memory_.allocate<double>(block.weights.size);
    for (std::size_t k = 0; k < block.weights.size; ++k) {
      roots[k] = std::sqrt(block.weights.values[k]);
    }
    const r1qkp_array scales{roots, block.weights.size};
    const bool observes = block.are_observations();
    const char *name = observes ? "design[" : "factors[";
    block.q.for_each_entry(n_, [&](std::size_t k, std::size_t i, double value) {
      require_coefficient(value, name, observes ? k : first + k, "][", i, "]");
      visit(k, i, entry_of(scales, k, 1) * value);
    });
    for (std::size_t k = 0; observes && k < block.q.count(); ++k) {
      visit(k, has_own_anchors(block) ? next_anchor_++ : n_,
            -entry_of(scales, k, 1) * entry_of(block.response, k));
    }
  }

  // Calls take(j, array) on each vector of a dense block.
  template <class Block, class Take>
  void for_each_array(const Block &block, std::size_t first, bool is_scaled, const Take &take) {
    const Vectors &vectors = vectors_of(block);
    if (vectors.has_arrays() && width_ == n_ && !is_scaled) {
      for (std::size_t j = 0; j < vectors.count(); ++j) take(j, vectors.array(j, n_));
      return;
    }
    auto *copy = memory_.allocate<double>(vectors.count() * width_);
    for (std::size_t j = 0; j < vectors.count(); ++j) {
      std::fill_n(copy + j * width_ + n_, width_ - n_, 0);
      take(j, r1qkp_array{copy + j * width_, width_});
    }
    for_each_entry(block, first,
                   [copy, width = width_](std::size_t j, std::size_t i, double value) {
                     copy[j * width + i] = value;
                   });
  }

  void pack_factors(r1qkp_sparse_model &model) {
    const std::span<const Factors> dense = leading_dense(statement_.factors);
    auto *factors = memory_.allocate<r1qkp_array>(count_of(dense));
    std::size_t first = 0;
    for (const Factors &block : dense) {
      for_each_array(block, first, block.weights.size > 0,
                     [&](std::size_t k, r1qkp_array q) { factors[first + k] = q; });
      first += block.q.count();
    }
    model.dense.factors = factors;
    model.dense.factor_count = first;
    model.factors = compress(statement_.factors.subspan(dense.size()), first);
  }

  void pack_rows(r1qkp_sparse_model &model) {
    const std::span<const Rows> dense = leading_dense(statement_.rows);
    auto *rows = memory_.allocate<r1qkp_row>(count_of(dense));
    std::size_t first = 0;
    for (const Rows &block : dense) {
      for_each_array(block, first, false, [&](std::size_t j, r1qkp_array a) {
        rows[first + j] = {a, entry_of(block.b_lower, j, -kInfinity),
                           entry_of(block.b_upper, j, kInfinity)};
      });
      first += block.a.count();
    }
    model.dense.rows = rows;
    model.dense.row_count = first;

    const std::span<const Rows> sparse = statement_.rows.subspan(dense.size());
    model.rows = compress(sparse, first);
    if (model.rows.count == 0) return;
    auto *lower = memory_.allocate<double>(model.rows.count);
    auto *upper = memory_.allocate<double>(model.rows.count);
    model.b_lower = {lower, model.rows.count};
    model.b_upper = {upper, model.rows.count};
    for (const Rows &block : sparse) {
      for (std::size_t j = 0; j < block.a.count(); ++j) {
        *lower++ = entry_of(block.b_lower, j, -kInfinity);
        *upper++ = entry_of(block.b_upper, j, kInfinity);
      }
    }
  }

  // A counting sort of the entries that are not 0. `before` is the number of dense vectors.
  template <class Block>
  r1qkp_sparse_matrix compress(std::span<const Block> blocks, std::size_t before) {
    const std::size_t count = count_of(blocks);
    if (count == 0) return {};
    const auto for_each_nonzero = [&](const auto &visit) {
      next_anchor_ = n_ + 1;
      std::size_t first = 0;
      for (const Block &block : blocks) {
        for_each_entry(block, before + first, [&](std::size_t j, std::size_t i, double value) {
          if (value != 0) visit(first + j, i, value);
        });
        first += vectors_of(block).count();
      }
    };
    const std::span<std::size_t> ends = memory_.filled<std::size_t>(count + 1, 0);
    for_each_nonzero([&](std::size_t j, std::size_t, double) { ++ends[j + 1]; });
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    if (std::max(ends[count], width_) > INT32_MAX) {
      refuse("a sparse model can have up to ", INT32_MAX, " entries and variables");
    }
    auto *indices = memory_.allocate<std::int32_t>(ends[count]);
    auto *values = memory_.allocate<double>(ends[count]);
    for_each_nonzero([&](std::size_t j, std::size_t i, double value) {
      indices[ends[j]] = static_cast<std::int32_t>(i);
      values[ends[j]++] = value;
    });
    return add_up_duplicates(ends.first(count), indices, values);
  }

  r1qkp_sparse_matrix add_up_duplicates(std::span<const std::size_t> ends, std::int32_t *indices,
                                        double *values) const {
    const std::span<std::int32_t> starts = memory_.filled<std::int32_t>(ends.size() + 1, 0);
    const std::span<std::int32_t> last_entries = memory_.filled<std::int32_t>(width_, -1);
    std::int32_t size = 0;
    for (std::size_t j = 0, k = 0; j < ends.size(); starts[++j] = size) {
      for (; k < ends[j]; ++k) {
        std::int32_t &last = last_entries[indices[k]];
        if (last >= starts[j]) {
          values[last] += values[k];
        } else {
          last = size++;
          indices[last] = indices[k];
          values[last] = values[k];
        }
      }
    }
    return {ends.size(), starts.data(), indices, {values, static_cast<std::size_t>(size)}};
  }

  const Statement &statement_;
  Memory memory_;
  std::size_t n_, width_, next_anchor_;
};

}  // namespace r1qkp::bindings
