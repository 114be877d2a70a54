// Memory that a solver keeps between solves.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <new>
#include <vector>

namespace r1qkp {

// Cuts blocks from slabs that it keeps until it is destroyed, and reuses freed blocks of the same
// rounded size. It starts afresh whenever no block is in use, so a solve that repeats an earlier
// one's requests gets the same blocks, and allocates nothing. For one thread.
class Pool {
 public:
  static constexpr std::size_t kLargestSmall = 65536;  // Of the blocks, in bytes.

  Pool() = default;
  Pool(const Pool &) = delete;
  Pool &operator=(const Pool &) = delete;
  ~Pool();

  // A block starts a cache line. It goes back with the size that was asked for.
  [[nodiscard]] void *allocate(std::size_t bytes);
  void deallocate(void *block, std::size_t bytes) noexcept;

  // Returns the slabs to the system, unless a block is in use.
  void release() noexcept;

  // A pool for one more thread, which lasts as long as this one's slabs.
  Pool &annex();

 private:
  struct alignas(std::max_align_t) Slab {
    Slab *next;
    std::size_t size, used;  // In bytes after this header.
  };
  struct FreeBlock {
    FreeBlock *next;
    std::size_t size;
  };
  struct SizeClass {
    FreeBlock *free_blocks;
    Slab *last_cut;  // No older slab has room for such a block.
  };

  // Small blocks have a class for each power of two. The large ones share the last.
  static constexpr std::size_t kClassCount = 12;

  void *cut(SizeClass &size_class, std::size_t size);
  void rewind() noexcept;

  Slab *slabs_ = nullptr;
  std::size_t slab_bytes_ = 0, blocks_in_use_ = 0, stagger_ = 0;
  std::array<SizeClass, kClassCount> classes_{};
  std::unique_ptr<Pool> annex_;
};

// Lets a standard container live in a pool, as its copies then do. macOS 11 lacks std::pmr.
template <class T>
class InPool {
 public:
  using value_type = T;

  InPool(Pool *pool) : pool_(pool) {}
  template <class Other>
  InPool(const InPool<Other> &other) : pool_(&other.pool()) {}

  [[nodiscard]] T *allocate(std::size_t count) const {
    static_assert(alignof(T) <= alignof(std::max_align_t));
    if (count > std::numeric_limits<std::size_t>::max() / kSize) throw std::bad_alloc();
    return static_cast<T *>(pool_->allocate(count * kSize));
  }
  void deallocate(T *block, std::size_t count) const { pool_->deallocate(block, count * kSize); }

  [[nodiscard]] Pool &pool() const { return *pool_; }
  friend bool operator==(InPool x, InPool y) { return x.pool_ == y.pool_; }

 private:
  static constexpr std::size_t kSize = sizeof(T);  // NOLINT(bugprone-sizeof-expression)

  Pool *pool_;
};

template <class T>
using Vector = std::vector<T, InPool<T>>;

}  // namespace r1qkp
