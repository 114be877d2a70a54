// Models with several factors and rows, seed by seed.
//
// A seed's time is the best of three solves, so that a disturbance cannot pass for a slow seed. The
// other seeds are solved in between, or the processor would learn a small model's branches by
// heart. A pass over the model comes before each solve, and the answer is checked after it.
#pragma once

#include <cstddef>

#include "bench/study.h"
#include "support/model_families.h"

namespace r1qkp::test {

inline constexpr double kMostWorstOverMedian = 5;

inline PortfolioShape long_only(std::size_t n, std::size_t factors, std::size_t sectors = 10) {
  return {factors, sectors, 0.1, 0, 10 / static_cast<double>(n), false};
}

void add_model_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
