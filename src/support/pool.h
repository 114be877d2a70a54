// Memory that a solver keeps between solves.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <memory_resource>
#include <vector>

namespace r1qkp {

// Cuts blocks from slabs that it keeps until it is destroyed, and reuses freed blocks of the same
// size class. It starts afresh whenever no block is in use, so a solve that repeats an earlier
// one's requests gets the same blocks, and allocates nothing. For one thread.
class Pool final : public std::pmr::memory_resource {
 public:
  Pool() = default;
  Pool(const Pool &) = delete;
  Pool &operator=(const Pool &) = delete;
  ~Pool() override;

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
  };
  struct SizeClass {
    FreeBlock *free_blocks;
    Slab *last_cut;  // No older slab has room for such a block.
  };

  void *cut(SizeClass &size_class, std::size_t bytes);
  void rewind() noexcept;

  void *do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void *block, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource &other) const noexcept override {
    return this == &other;
  }

  Slab *slabs_ = nullptr;
  std::size_t slab_bytes_ = 0, blocks_in_use_ = 0;
  std::array<SizeClass, std::numeric_limits<std::size_t>::digits> classes_{};
  std::unique_ptr<Pool> annex_;
};

template <class T>
using Vector = std::pmr::vector<T>;

}  // namespace r1qkp
