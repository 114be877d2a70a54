// Dense symmetric matrices, held as upper triangles: sums of outer products, and their factors.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "kernels/model_kernels.h"
#include "support/monitor.h"

namespace r1qkp {

// So many outer products are added to a triangle at a time, which keeps its entries in registers.
inline constexpr std::size_t kProductBatch = 32;

// The least share of its diagonal that a pivot may keep. About three digits then remain.
inline constexpr double kLeastPivot = 0x1p-42;

// Adds weighted outer products to a triangle's rows from `first_row` on, a batch at a time.
class OuterProducts {
 public:
  // `room` is for kProductBatch vectors of the triangle's stride.
  OuterProducts(const Triangle &triangle, std::size_t first_row, double *room)
      : triangle_(triangle), first_row_(first_row), room_(room) {}

  // The vector of the next product, all zeros, for the caller to fill in.
  double *next(double weight);
  // Must follow the last.
  void flush();

 private:
  Triangle triangle_;
  std::size_t first_row_;
  double *room_;
  std::array<double, kProductBatch> weights_;
  std::size_t count_ = 0;
};

// Cholesky's method without square roots. Rewrites a triangle, plus `diagonal`, as
// Σ pivots[j]·uⱼuⱼᵀ, over rows uⱼ that have 0 left of the diagonal and 1 on it.
//
// A pivot that is not above floors[j] is taken for rounding, and so for a dependent row. It is then
// raised to its floor, and the rest of its uⱼ is 0. Returns whether none was.
bool factor_by_cholesky(const Triangle &triangle, std::span<const double> diagonal,
                        std::span<const double> floors, std::span<double> pivots,
                        const Monitor &monitor);

}  // namespace r1qkp
