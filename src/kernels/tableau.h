// The types that the kernels of a tableau take and give. low_rank/active_set/tableau.h explains
// them.
#pragma once

#include <cstddef>

namespace r1qkp {

// The least share of its terms that a pivot may keep.
inline constexpr double kLeastTableauPivot = 0x1p-40;
// An output is out of its range only by more than this share of its terms.
inline constexpr double kTableauNoise = 0x1p-48;

// A symmetric matrix, stored whole, and padded arrays with one number for each of its rows.
struct TableauArrays {
  std::size_t size, stride;
  double *entries;
  double *outputs, *least, *most;  // Each output, and the range that it belongs in.
  double *signs;                   // 1 if free, and −1 if held.
  double *diagonal;
  double *output_terms, *diagonal_terms;  // The magnitudes that have gone into those.

  [[nodiscard]] double *row(std::size_t k) const { return entries + k * stride; }
};

// An index, or the size if there is none, and the number for which it was chosen.
struct Choice {
  std::size_t index;
  double value;
};

}  // namespace r1qkp
