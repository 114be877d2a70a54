#include "support/pool.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>
#include <utility>

#include "support/memcheck.h"

// The address sanitizer cannot see the ends of a block unless it is told.
#if __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
#endif

namespace r1qkp {
namespace {

constexpr std::size_t kSmallestBlock = 64;
constexpr std::size_t kSmallestSlab = 4096;

// glibc keeps freed memory up to twice the largest freed block under 32 MiB. So while one slab
// outweighs all the others, the next solver finds its pages mapped, which can halve its time.
std::size_t next_slab_size(std::size_t bytes_so_far) {
  constexpr std::size_t kLargestKept = std::size_t{31} << 20;
  return std::max({kSmallestSlab, std::min(3 * bytes_so_far, kLargestKept), bytes_so_far / 4});
}

// Every block starts a cache line, so that no vector in it straddles two.
std::byte *first_line_after(void *header_end) {
  const std::size_t past = reinterpret_cast<std::uintptr_t>(header_end) % kSmallestBlock;
  return static_cast<std::byte *>(header_end) + (kSmallestBlock - past);
}

// Blocks of class k have 2ᵏ bytes.
std::size_t class_index(std::size_t bytes) {
  return static_cast<std::size_t>(std::bit_width(std::max(bytes, kSmallestBlock) - 1));
}

}  // namespace

Pool::~Pool() { release(); }

void Pool::rewind() noexcept {
  classes_ = {};
  for (Slab *slab = slabs_; slab != nullptr; slab = slab->next) {
    ASAN_POISON_MEMORY_REGION(first_line_after(slab + 1), slab->used);
    slab->used = 0;
  }
}

void Pool::release() noexcept {
  if (blocks_in_use_ > 0) return;
  while (slabs_ != nullptr) ::operator delete(std::exchange(slabs_, slabs_->next));
  slab_bytes_ = 0;
  annex_.reset();
}

Pool &Pool::annex() {
  if (!annex_) annex_ = std::make_unique<Pool>();
  return *annex_;
}

// From the oldest slab that has room, so that slabs added later change no earlier choice.
void *Pool::cut(SizeClass &size_class, std::size_t bytes) {
  Slab **link = size_class.last_cut != nullptr ? &size_class.last_cut : &slabs_;
  while (*link != nullptr && (*link)->size - (*link)->used < bytes) link = &(*link)->next;
  if (*link == nullptr) {
    const std::size_t size = std::max(bytes, next_slab_size(slab_bytes_));
    *link = new (::operator new(sizeof(Slab) + kSmallestBlock + size)) Slab{nullptr, size, 0};
    slab_bytes_ += size;
    ASAN_POISON_MEMORY_REGION(first_line_after(*link + 1), size);
  }
  Slab *slab = size_class.last_cut = *link;
  return first_line_after(slab + 1) + std::exchange(slab->used, slab->used + bytes);
}

void *Pool::allocate(std::size_t bytes) {
  if (bytes > PTRDIFF_MAX / 2) throw std::bad_alloc();
  const std::size_t index = class_index(bytes);
  FreeBlock *&head = classes_[index].free_blocks;
  void *block = head != nullptr ? std::exchange(head, head->next)
                                : cut(classes_[index], std::size_t{1} << index);
  ASAN_UNPOISON_MEMORY_REGION(block, std::max(bytes, sizeof(FreeBlock)));
  mark_unwritten(block, std::size_t{1} << index);
  ++blocks_in_use_;
  return block;
}

void Pool::deallocate(void *block, std::size_t bytes) noexcept {
  FreeBlock *&head = classes_[class_index(bytes)].free_blocks;
  head = new (block) FreeBlock{head};
  ASAN_POISON_MEMORY_REGION(head + 1, std::max(bytes, sizeof(FreeBlock)) - sizeof(FreeBlock));
  if (--blocks_in_use_ == 0) rewind();
}

}  // namespace r1qkp
