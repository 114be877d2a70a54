// The SIMD loops. Each is written once, in a -inl.h file, and compiled for every target.
#pragma once

#include <span>

#include "kernels/blocks.h"
#include "kernels/sums.h"
#include "problem/problem.h"

namespace r1qkp {

struct Kernels {
  const char *target;

  // certificate-inl.h
  bool (*is_valid)(const Block &);
  Evidence (*examine)(const Block &, const double *x, Dual);
};

// Those that this processor can run, the best first.
std::span<const Kernels *const> supported_kernels();

inline const Kernels &kernels() { return *supported_kernels().front(); }

}  // namespace r1qkp
