// Binary search over indices.
#pragma once

#include <cstddef>

namespace r1qkp::two_phase {

// The first index in [begin, end) where `holds` does, or end. Once true, it stays true.
template <class Predicate>
std::size_t first_true(std::size_t begin, std::size_t end, const Predicate &holds) {
  while (begin < end) {
    const std::size_t middle = begin + (end - begin) / 2;
    if (holds(middle)) {
      end = middle;
    } else {
      begin = middle + 1;
    }
  }
  return begin;
}

}  // namespace r1qkp::two_phase
