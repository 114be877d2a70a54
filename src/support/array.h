// A vector of numbers whose new entries are left unset, since filling them would cost a pass.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>
#include <utility>

#include "support/pool.h"

namespace r1qkp {

template <class T>
class Array {
 public:
  explicit Array(Pool &pool, std::size_t size = 0) : pool_(&pool) { resize(size); }
  Array(Array &&other) noexcept : pool_(other.pool_) { swap(other); }
  Array &operator=(Array &&other) noexcept {
    swap(other);
    return *this;
  }
  ~Array() {
    if (data_ != nullptr) pool_->deallocate(data_, capacity_ * sizeof(T));
  }

  void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    Array larger(*pool_);
    // A large array that has not grown yet usually never does.
    const bool is_exact = capacity_ == 0 && capacity > Pool::kLargestSmall / sizeof(T);
    larger.capacity_ = is_exact ? capacity : std::bit_ceil(capacity);
    larger.data_ = InPool<T>(pool_).allocate(larger.capacity_);
    larger.size_ = size_;
    std::copy_n(data_, size_, larger.data_);
    swap(larger);
  }
  void resize(std::size_t size) {
    reserve(size);
    size_ = size;
  }
  // Returns the first of the new entries.
  T *extend(std::size_t count) {
    resize(size_ + count);
    return end() - count;
  }
  // Asks the processor for the memory of the next `count` entries.
  void prefetch_room(std::size_t count) const {
    constexpr std::size_t kInCacheLine = 64 / sizeof(T);
    const std::size_t last = std::min(size_ + count + 2 * kInCacheLine, capacity_);
    for (std::size_t i = size_ + kInCacheLine; i < last; i += kInCacheLine) {
      __builtin_prefetch(data_ + i, 1);
    }
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] T *data() const { return data_; }
  [[nodiscard]] T *begin() const { return data_; }
  [[nodiscard]] T *end() const { return data_ + size_; }
  [[nodiscard]] std::span<T> span() const { return {data_, size_}; }
  T &operator[](std::size_t i) const { return data_[i]; }

 private:
  void swap(Array &other) noexcept {
    std::swap(pool_, other.pool_);
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  Pool *pool_;
  T *data_ = nullptr;
  std::size_t size_ = 0, capacity_ = 0;
};

}  // namespace r1qkp
