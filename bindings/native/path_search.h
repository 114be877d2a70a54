// The least of objective + g(gain) along a path, for any function g, convex or not.
//
// The path has the least objective at each gain, so this is a search in one dimension. Nothing is
// known of g. So the search looks at each corner and at about a thousand gains between, and narrows
// down every dip among those by golden sections. A dip narrower than that spacing can be missed.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

#include "native/path.h"

namespace r1qkp::bindings {

template <class Function>
class PathSearch {
 public:
  PathSearch(const Path &path, Function &g) : path_(path), g_(g) {}

  std::optional<Place> run() {
    if (path_.size() == 0) return {};
    const std::size_t last = path_.size() - 1;
    const bool has_ray = last > 0 && path_.is_endless(last - 1) && path_.moves(last - 1);
    const double range = path_.corner(last).gain - path_.corner(0).gain;
    window_.fill(sample({0, 0}));
    for (std::size_t k = 0; k < last; ++k) {
      if (!path_.moves(k)) continue;
      const double share = (path_.corner(k + 1).gain - path_.corner(k).gain) / range;
      const int steps = 2 + (share > 0 && share <= 1 ? static_cast<int>(kSamples * share) : 0);
      for (int step = 1; step <= steps; ++step) move_to({k, static_cast<double>(step) / steps});
    }
    for (int step = 1; has_ray && step <= kStepsToDouble * kDoublings; ++step) {
      move_to({last - 1, std::exp2(static_cast<double>(step) / kStepsToDouble)});
    }
    if (has_ray && window_[2].value <= best_.value && window_[2].value < window_[1].value) {
      return {};
    }
    move_to(window_[2].place);
    return best_.value < kInfinity ? std::optional(best_.place) : std::nullopt;
  }

 private:
  static constexpr int kSamples = 1024, kStepsToDouble = 32, kDoublings = 40, kSections = 60;

  struct Sample {
    Place place;
    double value = kInfinity;
  };

  Sample sample(Place place) {
    const Summary summary = path_.summary_at(place);
    const double value = summary.objective + g_(summary.gain);
    const Sample taken{place, std::isnan(value) ? kInfinity : value};
    if (taken.value < best_.value) best_ = taken;
    return taken;
  }

  void move_to(Place place) {
    window_ = {window_[1], window_[2], sample(place)};
    const auto &[before, middle, after] = window_;
    const bool is_dip = middle.value <= std::min(before.value, after.value) &&
                        middle.value < std::max(before.value, after.value);
    if (!is_dip) return;
    narrow(before.place, middle.place);
    narrow(middle.place, after.place);
  }

  // Between two samples in turn. The first may be at the end of an earlier piece.
  void narrow(Place from, Place to) {
    constexpr double kGolden = 0.3819660112501051;
    double low = from.corner == to.corner ? from.fraction : 0;
    double high = to.fraction;
    if (low == high) return;
    Sample inner = sample({to.corner, low + kGolden * (high - low)});
    for (int section = 0; section < kSections; ++section) {
      const double at = inner.place.fraction;
      const bool goes_up = high - at > at - low;
      const Sample trial = sample({to.corner, at + kGolden * ((goes_up ? high : low) - at)});
      if (trial.value < inner.value) {
        (goes_up ? low : high) = at;
        inner = trial;
      } else {
        (goes_up ? high : low) = trial.place.fraction;
      }
    }
  }

  const Path &path_;
  Function &g_;
  std::array<Sample, 3> window_;
  Sample best_;
};

// g(gain) returns a double, where NaN counts as +infinity. It may throw, or jump. The place is
// empty if the sum is nowhere finite, or falls for ever along an endless piece.
template <class Function>
std::optional<Place> least_on(const Path &path, Function g) {
  return PathSearch<Function>(path, g).run();
}

}  // namespace r1qkp::bindings
