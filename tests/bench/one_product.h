// The yardstick for sparse models: one plain multiplication by all the factors and rows.
#pragma once

#include <span>

#include "support/sparse_instance.h"

namespace r1qkp::test {

void multiply(const CompressedRows &matrix, std::span<const double> x, std::span<double> sums);

}  // namespace r1qkp::test
