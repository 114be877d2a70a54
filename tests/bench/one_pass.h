// The yardstick: no solver can be faster than a loop that reads the problem and writes x.
#pragma once

#include <span>

#include "support/instance.h"

namespace r1qkp::test {

// Reads each given array once and writes x once, with the processor's widest vectors.
void one_pass(const Instance &problem, std::span<double> x, int threads);

}  // namespace r1qkp::test
