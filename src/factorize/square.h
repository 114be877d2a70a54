// The caller's square matrices, which need not be aligned.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>

namespace r1qkp::factorize {

struct Square {
  const void *bytes;
  std::size_t n;

  [[nodiscard]] double operator()(std::size_t i, std::size_t j) const {
    double value;
    std::memcpy(&value, static_cast<const char *>(bytes) + (i * n + j) * sizeof value,
                sizeof value);
    return value;
  }
};

struct FactorRoom {
  void *bytes;

  void write(std::size_t k, std::span<const double> factor) const {
    std::memcpy(static_cast<char *>(bytes) + k * factor.size_bytes(), factor.data(),
                factor.size_bytes());
  }
};

}  // namespace r1qkp::factorize
