#pragma once

#include <cstddef>
#include <cstdint>

namespace r1qkp {

// A number in [0, 1) that looks random but depends on `key` alone. The mixer is SplitMix64's.
inline double scramble(std::uint64_t key) {
  std::uint64_t bits = (key + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return static_cast<double>(static_cast<std::int64_t>(bits >> 32)) * 0x1p-32;
}

// A stratified draw: one of the places in stratum k, when `size` places make `count` equal strata.
inline std::size_t draw_from_stratum(std::size_t k, std::size_t count, std::size_t size) {
  const auto real = [](std::size_t i) { return static_cast<double>(static_cast<std::int64_t>(i)); };
  const auto whole = [](double x) {
    return static_cast<std::size_t>(static_cast<std::int64_t>(x));
  };
  const double length = real(size) / real(count);
  const std::size_t first = whole(real(k) * length);
  return first + whole(scramble(k) * real(whole(real(k + 1) * length) - first));
}

}  // namespace r1qkp
