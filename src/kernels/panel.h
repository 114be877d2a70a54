// The uniform piece of a model that its kernels take.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/blocks.h"
#include "model/column.h"

namespace r1qkp {

// Variables `first` to `first + size`, across all the dense rows. Each pointer leads to
// padded(size) numbers, and the padding is variables fixed at zero.
struct Panel {
  std::size_t first, size;
  const double *d, *c, *lower, *upper;
  std::span<const Column> rows;
  const std::uint32_t *numbers;  // Of those rows, among all the model's.
  std::size_t offset;            // Of the panel within them.

  [[nodiscard]] const double *row(std::size_t j) const { return rows[j].from(offset); }

  // This panel's part of x, copied to `tail` if it needs padding.
  const double *read(std::span<const double> x, std::array<double, kLanes> &tail) const {
    if (first + padded(size) <= x.size()) return &x[first];
    tail = {};
    std::copy_n(&x[first], size, tail.begin());
    return tail.data();
  }

  // Calls `change` on a pointer to the same, through which it may write.
  template <class Change>
  void write(std::span<double> x, const Change &change) const {
    if (first + padded(size) <= x.size()) return change(&x[first]);
    std::array<double, kLanes> tail;
    read(x, tail);
    change(tail.data());
    std::copy_n(tail.begin(), size, &x[first]);
  }
};

}  // namespace r1qkp
