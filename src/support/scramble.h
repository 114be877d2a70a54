#pragma once

#include <cstdint>

namespace r1qkp {

// A number in [0, 1) that looks random but depends on `key` alone. The mixer is SplitMix64's.
inline double scramble(std::uint64_t key) {
  std::uint64_t bits = (key + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return static_cast<double>(static_cast<std::int64_t>(bits >> 32)) * 0x1p-32;
}

}  // namespace r1qkp
