// Turns an iterate into one that the certificate can accept, and that people can test with ==.
//
// A number that should be 0 only ever tends to 0, and a condition whose terms are all such noise is
// violated by its whole size. Two sizes tell noise from data. What is no larger than the last
// iteration's move is not yet known to differ from 0, and what is within the rounding of the
// largest entry is probably not meant to. So each is tried as a threshold, on a copy, and the
// caller's test decides. A real but minute entry survives, since the moves fall below it in the
// end.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "low_rank/proximal.h"
#include "model/model.h"

namespace r1qkp::low_rank {

// How many entries of x and of y landed.
struct Landed {
  std::size_t x = 0, y = 0;

  bool operator==(const Landed &) const = default;
};

// Copies the point to `to`. An x within `threshold` of a bound or of 0 lands on it, and so does a
// y.
Landed copy_without_noise(const ProximalMethod &method, Sizes threshold, Point to);

// The tidiest first, and last of all 0.
std::array<Sizes, 6> noise_thresholds(const ProximalMethod &method);

// Writes ever less tidy copies of the point to `to`, until accept(is_altered) takes one.
template <class Accept>
bool offer_tidy_copies(const ProximalMethod &method, Point to, const Accept &accept) {
  std::array<Landed, 6> offered;
  auto *end = offered.begin();
  for (const Sizes threshold : noise_thresholds(method)) {
    const Landed landed = copy_without_noise(method, threshold, to);
    if (std::find(offered.begin(), end, landed) != end) continue;
    *end++ = landed;
    if (accept(landed != Landed{})) return true;
    if (offered.front() == Landed{}) break;
  }
  return false;
}

}  // namespace r1qkp::low_rank
