#include "linear_system/cholesky.h"

#include <algorithm>
#include <utility>

#include "kernels/kernels.h"

namespace r1qkp {

double *OuterProducts::next(double weight) {
  if (count_ == kProductBatch) flush();
  if (count_ == 0) std::fill_n(room_, kProductBatch * triangle_.stride, 0);
  weights_[count_] = weight;
  return room_ + count_++ * triangle_.stride;
}

void OuterProducts::flush() {
  if (count_ == 0) return;
  model_kernels().add_products(triangle_, first_row_, triangle_.size,
                               {std::exchange(count_, 0), room_, weights_.data()});
}

bool factor_by_cholesky(const Triangle &triangle, std::span<const double> diagonal,
                        std::span<const double> floors, std::span<double> pivots,
                        const Monitor &monitor) {
  const ModelKernels &simd = model_kernels();
  bool is_sound = true;
  std::array<double, kProductBatch> weights;
  for (std::size_t first = 0; first < triangle.size; first += kProductBatch) {
    if (first > 0) monitor.poll();
    const std::size_t last = std::min(triangle.size, first + kProductBatch);
    for (std::size_t j = first; j < last; ++j) {
      simd.add_products(triangle, j, j + 1, {j - first, triangle.row(first), weights.data()});
      const double pivot = triangle.row(j)[j] + diagonal[j];
      const bool is_kept = pivot > floors[j];
      is_sound = is_sound && is_kept;
      pivots[j] = is_kept ? pivot : floors[j];
      weights[j - first] = -pivots[j];
      simd.normalize_row(triangle, j, is_kept ? 1 / pivot : 0);
    }
    simd.add_products(triangle, last, triangle.size,
                      {last - first, triangle.row(first), weights.data()});
  }
  return is_sound;
}

}  // namespace r1qkp
