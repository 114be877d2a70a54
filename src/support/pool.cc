#include "support/pool.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <new>
#include <utility>

namespace r1qkp {
namespace {

constexpr std::size_t kSmallestBlock = 64;

std::size_t size_class(std::size_t bytes) {
  return static_cast<std::size_t>(std::bit_width(std::max(bytes, kSmallestBlock) - 1));
}

}  // namespace

Pool::~Pool() { release(); }

void Pool::release() noexcept {
  for (FreeBlock *&head : free_blocks_) {
    while (head != nullptr) {
      ::operator delete(std::exchange(head, head->next));
    }
  }
}

void *Pool::do_allocate(std::size_t bytes, [[maybe_unused]] std::size_t alignment) {
  assert(alignment <= alignof(std::max_align_t));
  if (bytes > PTRDIFF_MAX / 2) throw std::bad_alloc();
  const std::size_t index = size_class(bytes);
  FreeBlock *&head = free_blocks_[index];
  if (head != nullptr) return std::exchange(head, head->next);
  return ::operator new (std::size_t{1} << index);
}

void Pool::do_deallocate(void *block, std::size_t bytes, std::size_t /*alignment*/) {
  FreeBlock *&head = free_blocks_[size_class(bytes)];
  head = new (block) FreeBlock{head};
}

}  // namespace r1qkp
