// Where the code in this folder gets its memory.
//
// R leaves a routine by longjmp, even from an allocation. So nothing here but PathCollector has a
// destructor, and all room comes from an owner that outlives it: an Arena, or R's own stack.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <type_traits>

namespace r1qkp::bindings {

class Memory {
 public:
  // owner.allocate<double>(count) gives unfilled room, or does not return.
  template <class Owner, class = std::enable_if_t<!std::is_same_v<std::decay_t<Owner>, Memory>>>
  Memory(Owner &owner)
      : owner_(&owner), allocate_([](void *self, std::size_t count) -> void * {
          return static_cast<Owner *>(self)->template allocate<double>(count);
        }) {}

  // Unfilled, and never null.
  template <class T>
  [[nodiscard]] T *allocate(std::size_t count) const {
    static_assert(alignof(T) <= sizeof(double) && std::is_trivially_destructible_v<T>);
    constexpr std::size_t kSize = sizeof(T);  // NOLINT(bugprone-sizeof-expression)
    if (count > PTRDIFF_MAX / kSize) throw std::bad_alloc();
    return static_cast<T *>(allocate_(owner_, count * kSize / sizeof(double) + 1));
  }

  template <class T>
  [[nodiscard]] std::span<T> filled(std::size_t count, T value) const {
    T *room = allocate<T>(count);
    std::fill_n(room, count, value);
    return {room, count};
  }

 private:
  void *owner_;
  void *(*allocate_)(void *, std::size_t);
};

}  // namespace r1qkp::bindings
