// Memory that a solver keeps between solves.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <memory_resource>
#include <vector>

namespace r1qkp {

// Hands out blocks whose sizes are powers of two, and keeps freed ones until it is destroyed. A
// solve that repeats an earlier one's requests therefore allocates nothing. For one thread.
class Pool final : public std::pmr::memory_resource {
 public:
  Pool() = default;
  Pool(const Pool &) = delete;
  Pool &operator=(const Pool &) = delete;
  ~Pool() override;

  // Returns the blocks that are not in use to the system.
  void release() noexcept;

 private:
  struct FreeBlock {
    FreeBlock *next;
  };

  void *do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void *block, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource &other) const noexcept override {
    return this == &other;
  }

  std::array<FreeBlock *, std::numeric_limits<std::size_t>::digits> free_blocks_{};
};

template <class T>
using Vector = std::pmr::vector<T>;

}  // namespace r1qkp
