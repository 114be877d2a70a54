// What the families of models share.
#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

#include "support/model_instance.h"
#include "support/random.h"

namespace r1qkp::test {

inline double real(std::size_t count) { return static_cast<double>(count); }

inline std::size_t count_between(Random &random, std::size_t least, std::size_t most) {
  return least + random.index(most - least + 1);
}

inline double sum_of(const Values &values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// Rounded as a user's own sum would be.
inline double dot(const Values &a, const Values &x) {
  double sum = 0;
  for (std::size_t i = 0; i < x.size(); ++i) sum += entry(a, i) * x[i];
  return sum;
}

inline Values gaussians(Random &random, std::size_t n, double mean, double deviation) {
  return Random::draw(n, [&] { return mean + deviation * random.normal(); });
}

inline Values lognormals(Random &random, std::size_t n, double mean, double deviation) {
  return Random::draw(n, [&] { return std::exp(mean + deviation * random.normal()); });
}

template <class Change>
Values mapped(Values values, const Change &change) {
  for (double &value : values) value = change(value);
  return values;
}

inline Values times(double factor, Values values) {
  return mapped(std::move(values), [factor](double value) { return factor * value; });
}

}  // namespace r1qkp::test
