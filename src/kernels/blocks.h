// Cuts a problem into the uniform pieces that kernels take.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "kernels/sums.h"
#include "model/problem.h"

namespace r1qkp {

// The most doubles in a vector on any target. Kernels take multiples of this many variables.
inline constexpr std::size_t kLanes = 8;

constexpr std::size_t padded(std::size_t size) { return (size + kLanes - 1) / kLanes * kLanes; }

// Variables `first` to `first + size`. No pointer is null, and each leads to padded(size) numbers.
// The padding is variables fixed at zero, which add nothing to any sum.
struct Block {
  std::size_t first = 0, size = 0;
  const double *d, *q, *c, *a, *lower, *upper;
};

using Tail = std::array<double, kLanes>;

// Points a block of under kLanes variables at padded copies of its arrays, which it makes in
// `tails`.
void pad(Block &block, std::span<Tail, 6> tails);

// for (Blocks blocks(problem); blocks.next();) use(*blocks);
class Blocks {
 public:
  explicit Blocks(const Problem &problem) : Blocks(problem, 0, problem.n) {}
  Blocks(const Problem &problem, std::size_t first, std::size_t last)
      : problem_(problem), last_(last) {
    block_.first = first;
  }

  bool next() {
    block_.first += block_.size;
    const std::size_t left = last_ - block_.first;
    block_.size = left < kLanes ? left : std::min(kBlockSize, left / kLanes * kLanes);
    if (left == 0) return false;
    block_.d = column(problem_.d, kZeros);
    block_.q = column(problem_.q, kZeros);
    block_.c = column(problem_.c, kZeros);
    block_.a = column(problem_.a, kZeros);
    block_.lower = column(problem_.lower, kZeros);
    block_.upper = column(problem_.upper, kInfinities);
    if (left < kLanes) pad(block_, tails_);
    return true;
  }

  const Block &operator*() const { return block_; }
  const Block *operator->() const { return &block_; }

  // This block's part of x, padded likewise.
  const double *read(std::span<const double> x) {
    if (block_.size >= kLanes) return &x[block_.first];
    for (std::size_t i = 0; i < kLanes; ++i) tail_x_[i] = i < block_.size ? x[block_.first + i] : 0;
    return tail_x_.data();
  }

  // Calls `change` on a pointer to the same, through which it may write.
  template <class Change>
  void write(std::span<double> x, const Change &change) {
    if (block_.size >= kLanes) return change(&x[block_.first]);
    read(x);
    change(tail_x_.data());
    std::copy_n(tail_x_.begin(), block_.size, &x[block_.first]);
  }

 private:
  using Defaults = std::array<double, kBlockSize>;

  [[nodiscard]] const double *column(Column array, const Defaults &defaults) const {
    return array.empty() ? defaults.data() : array.from(block_.first);
  }

  const Problem &problem_;
  std::size_t last_;
  Block block_{};
  std::array<Tail, 6> tails_;
  Tail tail_x_;
};

// A problem is summed a chunk at a time, and threads share out whole chunks. So the order of the
// additions never depends on the number of threads.
inline constexpr std::size_t kChunkSize = 32 * kBlockSize;

inline std::size_t chunk_count(const Problem &problem) {
  return (problem.n + kChunkSize - 1) / kChunkSize;
}

// The sum of visit(blocks) over the blocks of one chunk.
template <class Visit>
auto sum_chunk(const Problem &problem, std::size_t chunk, const Visit &visit) {
  Blocks blocks(problem, chunk * kChunkSize, std::min(problem.n, (chunk + 1) * kChunkSize));
  decltype(visit(blocks)) sum{};
  while (blocks.next()) sum = sum + visit(blocks);
  return sum;
}

// The same over a whole problem, on this thread.
template <class Visit>
auto sum_blocks(const Problem &problem, const Visit &visit) {
  return pairwise_sum(0, chunk_count(problem),
                      [&](std::size_t chunk) { return sum_chunk(problem, chunk, visit); });
}

}  // namespace r1qkp
