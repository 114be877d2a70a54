// The numbers of a path's corners, without those that do not change.
//
// A corner's point is its x, multipliers and aggregates, one after another. From one corner to the
// next, most variables stay at their bounds. So only the changes are kept, in pages. A page starts
// from zeros, and with the last corner of the page before it, so any piece can be read from one
// page alone. A page ends once it is several times the size of a point, which bounds that reading.
//
// A page is an array of finite doubles, which any language can store. People do, so this is fixed:
//
//     page    the index of its first corner, then each of its corners
//     corner  each group of 16 entries that has a change, then -1
//     group   65536 * its index + a bit for each entry that changes, then their new values
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "native/refusal.h"

namespace r1qkp::bindings {

inline constexpr std::size_t kGroupSize = 16;

// Appends a corner. An empty `before` stands for zeros.
inline void write_corner(std::span<const double> before, std::span<const double> point,
                         std::vector<double> &page) {
  for (std::size_t first = 0; first < point.size(); first += kGroupSize) {
    const std::size_t head = page.size();
    std::uint64_t bits = 0;
    for (std::size_t i = first; i < std::min(first + kGroupSize, point.size()); ++i) {
      if (point[i] == (before.empty() ? 0 : before[i])) continue;
      if (bits == 0) page.push_back(0);
      bits |= std::uint64_t{1} << (i - first);
      page.push_back(point[i]);
    }
    if (bits == 0) continue;
    page[head] = static_cast<double>(std::uint64_t{first / kGroupSize} << kGroupSize | bits);
  }
  page.push_back(-1);
}

// Refuses a page that was damaged in storage.
class PageReader {
 public:
  // Sets `point` to a corner that is on the page.
  PageReader(std::span<const double> page, std::size_t corner, std::span<double> point)
      : page_(page), point_(point) {
    std::fill(point.begin(), point.end(), 0);
    const double first = take();
    require(first >= 0 && first <= static_cast<double>(corner));
    for (auto k = static_cast<std::size_t>(first); k <= corner; ++k) advance(1);
  }

  // Moves the point by a fraction of the way to the next corner. Only 1 can be followed by more.
  void advance(double fraction) {
    while (true) {
      const double head = take();
      if (head == -1) return;
      require(head > 0 && head < 0x1p53);
      const auto code = static_cast<std::uint64_t>(head);
      for (std::size_t bit = 0; bit < kGroupSize; ++bit) {
        if ((code >> bit & 1) == 0) continue;
        const std::uint64_t i = (code >> kGroupSize) * kGroupSize + bit;
        require(i < point_.size());
        double &entry = point_[static_cast<std::size_t>(i)];
        entry = fraction == 1 ? take() : entry + fraction * (take() - entry);
      }
    }
  }

 private:
  static void require(bool is_sound) {
    if (!is_sound) refuse("the path is damaged");
  }

  double take() {
    require(next_ < page_.size());
    return page_[next_++];
  }

  std::span<const double> page_;
  std::span<double> point_;
  std::size_t next_ = 0;
};

}  // namespace r1qkp::bindings
