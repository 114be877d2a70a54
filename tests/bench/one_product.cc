#include "bench/one_product.h"

#include <cstddef>
#include <cstdint>

namespace r1qkp::test {

void multiply(const CompressedRows &matrix, std::span<const double> x, std::span<double> sums) {
  const std::int32_t *starts = matrix.starts.data();
  const std::int32_t *indices = matrix.indices.data();
  const double *values = matrix.values.data();
  for (std::size_t j = 0; j < sums.size(); ++j) {
    double sum = 0;
    for (std::int32_t k = starts[j]; k < starts[j + 1]; ++k) sum += values[k] * x[indices[k]];
    sums[j] = sum;
  }
}

}  // namespace r1qkp::test
