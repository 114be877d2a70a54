// What the fuzzer's two halves share.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>

#include "support/instance.h"

namespace r1qkp::test {

// One byte gives a small integer, so that ties are easy to find. More bytes give any double.
inline double read_number(FuzzedDataProvider &input) {
  const int tag = input.ConsumeIntegral<std::uint8_t>();
  const double small = (tag & 1) != 0 ? -(tag >> 1 & 7) : tag >> 1 & 7;
  switch (tag >> 4) {
    case 15:
      return std::bit_cast<double>(input.ConsumeIntegral<std::uint64_t>());
    case 14:
      return std::ldexp(small, input.ConsumeIntegralInRange(-1076, 100));
    case 13:
      return std::ldexp(small, input.ConsumeIntegralInRange(-64, 64));
    case 12:
      return small * (1 + 0x1p-52 * input.ConsumeIntegral<std::int8_t>());
    case 11:
      return small / 10;
    case 10:
      return std::copysign(input.PickValueInArray({kInfinity, 1e20, 9.999999999999998e19, 1e30}),
                           small);
    default:
      return small;
  }
}

inline bool is_coefficient(double value) { return std::abs(value) <= 1e30; }

inline bool are_in_order(double lower, double upper) {
  return as_bound(lower) <= as_bound(upper) && lower < 1e20 && upper > -1e20;
}

// Takes a problem or a model.
template <class Stated>
void require_no(const std::string &fault, const Stated &stated) {
  if (fault.empty()) return;
  std::cerr << fault << "\nin " << stated << "\n";
  std::abort();
}

// Reads a few dense or sparse models, valid or not, and solves them as a batch. Or it reads one,
// and traces its path.
void fuzz_models(FuzzedDataProvider &input);

}  // namespace r1qkp::test
