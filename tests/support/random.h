// Seeded random numbers. The standard distributions differ between C++ libraries; these do not.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numbers>
#include <vector>

namespace r1qkp::test {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  // SplitMix64.
  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  // In [low, high).
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * (static_cast<double>(bits() >> 11U) * 0x1p-53);
  }
  // In [low, high].
  int integer(int low, int high) { return low + static_cast<int>(uniform(0, high - low + 1)); }
  // In [0, n).
  std::size_t index(std::size_t n) { return bits() % n; }
  bool chance(double probability) { return uniform() < probability; }
  double sign() { return chance(0.5) ? 1 : -1; }
  double pick(std::initializer_list<double> values) { return values.begin()[index(values.size())]; }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  std::vector<double> uniforms(std::size_t n, double low, double high) {
    return draw(n, [&] { return uniform(low, high); });
  }
  std::vector<double> integers(std::size_t n, int low, int high) {
    return draw(n, [&] { return integer(low, high); });
  }
  std::vector<double> normals(std::size_t n, double deviation = 1) {
    return draw(n, [&] { return deviation * normal(); });
  }

  // n results of next().
  template <class Next>
  static std::vector<double> draw(std::size_t n, Next next) {
    std::vector<double> values;
    values.reserve(n);
    for (std::size_t i = 0; i < n; ++i) values.push_back(next());
    return values;
  }

 private:
  std::uint64_t state_;
};

}  // namespace r1qkp::test
