#include "support/allocations.h"

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace r1qkp::test {
namespace {

std::atomic<std::int64_t> live;
std::atomic<std::int64_t> peak;
std::atomic<std::int64_t> request_count;
std::atomic<std::int64_t> refuse_from;
std::atomic<std::int64_t> refuse_count;

std::int64_t size_of(void *block) { return static_cast<std::int64_t>(malloc_usable_size(block)); }

void *try_allocate(std::size_t bytes, std::align_val_t alignment = {}) noexcept {
  const std::int64_t turn = request_count++ - refuse_from;
  if (turn >= 0 && turn < refuse_count) return nullptr;
  void *block = nullptr;
  const auto boundary = std::max(static_cast<std::size_t>(alignment), alignof(std::max_align_t));
  if (posix_memalign(&block, boundary, std::max<std::size_t>(bytes, 1)) != 0) return nullptr;
  const std::int64_t held = live += size_of(block);
  for (std::int64_t most = peak; most < held && !peak.compare_exchange_weak(most, held);) {
  }
  return block;
}

void *allocate(std::size_t bytes, std::align_val_t alignment = {}) {
  void *block = try_allocate(bytes, alignment);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void release(void *block) noexcept {
  live -= size_of(block);
  std::free(block);
}

}  // namespace

AllocationWatch::AllocationWatch(std::int64_t first_refused, std::int64_t refusals)
    : bytes_at_start_(live) {
  peak = bytes_at_start_;
  request_count = 0;
  refuse_from = first_refused;
  refuse_count = refusals;
}

AllocationWatch::~AllocationWatch() { refuse_count = 0; }

std::int64_t AllocationWatch::requests() const { return request_count; }

std::int64_t AllocationWatch::peak_bytes() const { return peak - bytes_at_start_; }

std::int64_t live_bytes() { return live; }

}  // namespace r1qkp::test

// The standard library's array forms call these. The nothrow forms do too, except under the address
// sanitizer.
using r1qkp::test::allocate;
using r1qkp::test::release;
using r1qkp::test::try_allocate;

void *operator new(std::size_t bytes) { return allocate(bytes); }
void *operator new(std::size_t bytes, std::align_val_t alignment) {
  return allocate(bytes, alignment);
}
void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept {
  return try_allocate(bytes);
}
void *operator new(std::size_t bytes, std::align_val_t alignment, const std::nothrow_t &) noexcept {
  return try_allocate(bytes, alignment);
}
void operator delete(void *block) noexcept { release(block); }
void operator delete(void *block, std::size_t) noexcept { release(block); }
void operator delete(void *block, std::align_val_t) noexcept { release(block); }
void operator delete(void *block, std::size_t, std::align_val_t) noexcept { release(block); }
