#include "matrix/partition.h"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>
#include <span>
#include <utility>

namespace r1qkp {
namespace {

constexpr std::uint32_t kNone = Partition::kNone;
// Rows whose lengths are within this factor of each other compete as equals.
constexpr std::size_t kSpanOfClass = 4;
// So few cost less than a second search would.
constexpr std::size_t kFewLinkingRows = 64;

Array<std::uint32_t> filled(std::size_t size, std::uint32_t value, Pool &pool) {
  Array<std::uint32_t> array(pool, size);
  std::fill(array.begin(), array.end(), value);
  return array;
}

// The sparse rows by rising key(j), which is at most `most`, and else in their own order.
template <class Key>
Array<std::uint32_t> sparse_rows_by(const Model &model, std::size_t most, const Key &key,
                                    Pool &pool) {
  const Array<std::uint32_t> starts = filled(most + 2, 0, pool);
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    if (model.rows[j].is_sparse()) ++starts[key(j) + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Array<std::uint32_t> order(pool, starts[most + 1]);
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    if (model.rows[j].is_sparse()) order[starts[key(j)]++] = static_cast<std::uint32_t>(j);
  }
  return order;
}

// Blocks as they grow. Each is known by one of its rows, its root.
class GrowingBlocks {
 public:
  GrowingBlocks(const Model &model, Pool &pool)
      : model_(model),
        pool_(pool),
        parents_(filled(model.rows.size(), kNone, pool)),
        sizes_(pool, model.rows.size()),
        owners_(filled(model.n, kNone, pool)) {}

  template <class Key>
  Partition take_in_order(std::span<const std::uint32_t> order, const Key &key) && {
    for (auto first = order.begin(), last = first; first != order.end(); first = last) {
      const std::size_t most = kSpanOfClass * key(*first);
      last =
          std::partition_point(first, order.end(), [&](std::uint32_t j) { return key(j) <= most; });
      for (const std::size_t most_met : {std::size_t{0}, std::size_t{1}, kMostRowsInBlock}) {
        std::for_each(first, last, [&](std::uint32_t j) {
          if (parents_[j] == kNone) try_to_take(j, most_met);
        });
      }
    }
    Partition partition{filled(parents_.size(), kNone, pool_), std::move(owners_)};
    for (std::uint32_t j = 0; j < parents_.size(); ++j) {
      if (parents_[j] == kNone) {
        ++partition.linking_count;
        continue;
      }
      std::uint32_t &block = partition.block_of_row[root_of(j)];
      if (block == kNone) block = static_cast<std::uint32_t>(partition.block_count++);
      partition.block_of_row[j] = block;
    }
    for (std::uint32_t &owner : partition.block_of_variable) {
      if (owner != kNone) owner = partition.block_of_row[owner];
    }
    return partition;
  }

 private:
  [[nodiscard]] std::uint32_t root_of(std::uint32_t j) const {
    while (parents_[j] != j) j = parents_[j];
    return j;
  }

  // Makes row j local, unless it meets more than so many blocks, or theirs would grow too large.
  void try_to_take(std::uint32_t j, std::size_t most_met) {
    const Row &row = model_.rows[j];
    std::array<std::uint32_t, kMostRowsInBlock> met;
    auto *end = met.begin();
    std::size_t size = 1;
    for (std::size_t k = 0; k < row.count; ++k) {
      const std::uint32_t owner = owners_[row.indices[k]];
      if (owner == kNone || row.a[k] == 0) continue;
      const std::uint32_t root = root_of(owner);
      if (std::find(met.begin(), end, root) != end) continue;
      size += sizes_[root];
      if (size > kMostRowsInBlock || end == met.begin() + most_met) return;
      *end++ = root;
    }
    const std::uint32_t root = end != met.begin() ? met.front() : j;
    std::for_each(met.begin(), end, [&](std::uint32_t other) { parents_[other] = root; });
    parents_[j] = root;
    sizes_[root] = static_cast<std::uint8_t>(size);
    row.for_each_entry(model_.n, [&](std::size_t i, double) { owners_[i] = root; });
  }

  const Model &model_;
  Pool &pool_;
  Array<std::uint32_t> parents_;  // kNone for a row that is not local.
  Array<std::uint8_t> sizes_;     // Of the roots.
  Array<std::uint32_t> owners_;   // A local row of each variable's block.
};

// A local row meets fewer others than this.
constexpr std::size_t kMostNeighbours = kMostLinkingRows + kMostRowsInBlock;

Array<std::uint32_t> count_neighbours(const Model &model, const SparsePart &sparse, Pool &pool) {
  Array<std::uint32_t> counts = filled(model.rows.size(), 0, pool);
  const Array<std::uint32_t> last_seen_by = filled(model.rows.size(), kNone, pool);
  for (std::uint32_t j = 0; j < model.rows.size(); ++j) {
    const Row &row = model.rows[j];
    std::size_t count = 0;
    for (std::size_t k = 0; k < row.count && count < kMostNeighbours; ++k) {
      const std::size_t i = row.indices[k];
      for (std::size_t e = sparse.start(i); e < sparse.start(i + 1) && row.a[k] != 0; ++e) {
        count += static_cast<std::size_t>(std::exchange(last_seen_by[sparse.rows()[e]], j) != j);
      }
    }
    counts[j] = static_cast<std::uint32_t>(std::min(count, kMostNeighbours));
  }
  return counts;
}

// Each variable's entries beyond those of one block must be in linking rows, and at best those are
// the longest.
bool may_be_within_limit(const Model &model, const SparsePart &sparse,
                         std::span<const std::uint32_t> by_length) {
  std::size_t needed = 0;
  for (std::size_t i = 0; i < model.n; ++i) {
    needed += std::max(sparse.start(i + 1) - sparse.start(i), kMostRowsInBlock) - kMostRowsInBlock;
  }
  std::size_t held = 0;
  for (const std::uint32_t j : by_length.last(std::min(by_length.size(), kMostLinkingRows))) {
    held += model.rows[j].count;
  }
  return needed <= held;
}

}  // namespace

Partition find_partition(const Model &model, const SparsePart &sparse, Pool &pool) {
  const auto length = [&](std::size_t j) { return model.rows[j].count; };
  std::size_t longest = 0;
  for (const Row &row : model.rows) longest = std::max(longest, row.count);
  const Array<std::uint32_t> by_length = sparse_rows_by(model, longest, length, pool);
  Partition first = GrowingBlocks(model, pool).take_in_order(by_length.span(), length);

  const std::size_t local = model.rows.size() - first.linking_count;
  const std::size_t left = by_length.size() - local;
  const bool is_good =
      left <= std::max(local, kFewLinkingRows) && first.linking_count <= kMostLinkingRows;
  if (is_good || left == 0 || !may_be_within_limit(model, sparse, by_length.span())) return first;

  const Array<std::uint32_t> neighbours = count_neighbours(model, sparse, pool);
  const auto degree = [&](std::size_t j) { return neighbours[j]; };
  Partition second =
      GrowingBlocks(model, pool)
          .take_in_order(sparse_rows_by(model, kMostNeighbours, degree, pool).span(), degree);
  return second.linking_count < first.linking_count ? std::move(second) : std::move(first);
}

}  // namespace r1qkp
