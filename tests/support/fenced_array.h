// Arrays at any alignment, where a stray read or write is fatal.
#pragma once

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstring>
#include <vector>

namespace r1qkp::test {

// A copy of an array that ends `gap` bytes before a page that cannot be touched.
template <class T>
class FencedArray {
 public:
  FencedArray(const std::vector<T> &values, std::size_t gap, int protection) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t bytes = values.size() * sizeof(T);
    const std::size_t usable = (bytes + gap + page - 1) / page * page;
    mapped_ = usable + page;
    start_ = static_cast<char *>(
        mmap(nullptr, mapped_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    data_ = start_ + usable - gap - bytes;
    if (bytes > 0) std::memcpy(data_, values.data(), bytes);
    EXPECT_EQ(mprotect(start_, usable, protection), 0);
    EXPECT_EQ(mprotect(start_ + usable, page, PROT_NONE), 0);
  }
  FencedArray(const FencedArray &) = delete;
  FencedArray &operator=(const FencedArray &) = delete;
  ~FencedArray() { munmap(start_, mapped_); }

  [[nodiscard]] T *data() const { return static_cast<T *>(data_); }
  void copy_to(std::vector<T> &values) const {
    if (!values.empty()) std::memcpy(values.data(), data_, values.size() * sizeof(T));
  }

 private:
  char *start_;
  void *data_;
  std::size_t mapped_;
};

}  // namespace r1qkp::test
