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
constexpr std::size_t kPageSize = 4096;

// glibc keeps freed memory up to twice the largest freed block under 32 MiB. So while one slab
// outweighs all the others, the next solver finds its pages mapped, which can halve its time.
std::size_t next_slab_size(std::size_t bytes_so_far) {
  constexpr std::size_t kLargestKept = std::size_t{31} << 20;
  return std::max({kPageSize, std::min(3 * bytes_so_far, kLargestKept), bytes_so_far / 16});
}

// Every block starts a cache line, so that no vector in it straddles two.
std::byte *first_line_after(void *header_end) {
  const std::size_t past = reinterpret_cast<std::uintptr_t>(header_end) % kSmallestBlock;
  return static_cast<std::byte *>(header_end) + (kSmallestBlock - past);
}

// A power of two or, so that a large block wastes little, one of 16 steps between two of them.
std::size_t rounded_size(std::size_t bytes) {
  const std::size_t power = std::bit_ceil(std::max(bytes, kSmallestBlock));
  const std::size_t step = power > Pool::kLargestSmall ? power / 32 : power;
  return (std::max(bytes, kSmallestBlock) + step - 1) & ~(step - 1);
}

std::size_t class_index(std::size_t size) {
  return static_cast<std::size_t>(
      std::bit_width((std::min(size, 2 * Pool::kLargestSmall) - 1) / kSmallestBlock));
}

}  // namespace

Pool::~Pool() { release(); }

void Pool::rewind() noexcept {
  classes_ = {};
  stagger_ = 0;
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
void *Pool::cut(SizeClass &size_class, std::size_t size) {
  const bool is_small = size <= kLargestSmall;
  // Long arrays that a kernel reads side by side would otherwise compete for one set of the cache.
  const std::size_t gap = is_small ? 0 : stagger_ = (stagger_ + 5 * kSmallestBlock) % kPageSize;
  const std::size_t bytes = gap + size;
  Slab **link = is_small && size_class.last_cut != nullptr ? &size_class.last_cut : &slabs_;
  while (*link != nullptr && (*link)->size - (*link)->used < bytes) link = &(*link)->next;
  if (*link == nullptr) {
    const std::size_t room = std::max(bytes, next_slab_size(slab_bytes_));
    *link = new (::operator new(sizeof(Slab) + kSmallestBlock + room)) Slab{nullptr, room, 0};
    slab_bytes_ += room;
    ASAN_POISON_MEMORY_REGION(first_line_after(*link + 1), room);
  }
  Slab *slab = size_class.last_cut = *link;
  return first_line_after(slab + 1) + std::exchange(slab->used, slab->used + bytes) + gap;
}

void *Pool::allocate(std::size_t bytes) {
  if (bytes > PTRDIFF_MAX / 2) throw std::bad_alloc();
  const std::size_t size = rounded_size(bytes);
  SizeClass &size_class = classes_[class_index(size)];
  FreeBlock **link = &size_class.free_blocks;
  while (*link != nullptr && (*link)->size != size) link = &(*link)->next;
  void *block = *link != nullptr ? std::exchange(*link, (*link)->next) : cut(size_class, size);
  ASAN_UNPOISON_MEMORY_REGION(block, std::max(bytes, sizeof(FreeBlock)));
  mark_unwritten(block, size);
  ++blocks_in_use_;
  return block;
}

void Pool::deallocate(void *block, std::size_t bytes) noexcept {
  const std::size_t size = rounded_size(bytes);
  FreeBlock *&head = classes_[class_index(size)].free_blocks;
  head = new (block) FreeBlock{head, size};
  ASAN_POISON_MEMORY_REGION(head + 1, std::max(bytes, sizeof(FreeBlock)) - sizeof(FreeBlock));
  if (--blocks_in_use_ == 0) rewind();
}

}  // namespace r1qkp
