// All the crossings of a problem, by trying every pair.
#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "support/instance.h"

namespace r1qkp::test {

// With both infinities. For small integers only, where each value is rounded just once.
inline std::set<double> crossings_of(const Instance &problem) {
  Entry zero_line{.q = 1};
  std::vector<Entry> lines;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    zero_line.c += entry.q * (entry.q > 0 ? entry.lower : entry.upper);
    if (entry.lower < entry.upper) lines.push_back(entry);
  }
  lines.push_back(zero_line);

  std::set<double> crossings{-kInfinity, kInfinity};
  for (const Entry &x : lines) {
    for (const Entry &y : lines) {
      const double closing = y.a * x.q - x.a * y.q;
      if (closing != 0) crossings.insert((x.c * y.q - y.c * x.q) / closing);
    }
  }
  return crossings;
}

}  // namespace r1qkp::test
