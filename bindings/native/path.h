// Questions about a path that has been traced.
//
// A package keeps a path as plain numbers, which can be stored: a table of its corners, and the
// pages of path_pages.h. Each question finds a Place from the table alone. Then summary_at gives
// the figures there, and read_point gives x, the multipliers and the aggregates from one page.
//
// The variance is x'Hx = Σ d x² + Σ aggregate², and the risk is its root. For a portfolio that is
// the standard deviation, and for least squares it is the norm of the weighted residuals.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>

#include "native/path_pages.h"
#include "native/statement.h"

namespace r1qkp::bindings {

// A line of the table. People store it as six doubles in this order.
struct Corner {
  double t, gain, objective, variance;
  double bend;  // The variance of the step from the corner before. The rest follows from it.
  double page;  // The one with this corner and the next.
};
inline constexpr std::size_t kCornerSize = sizeof(Corner) / sizeof(double);

// A fraction of the way from a corner to the next. It is above 1 only on an endless piece.
struct Place {
  std::size_t corner = 0;
  double fraction = 0;
};

struct Summary {
  double t, gain, objective, risk;
};

class Path {
 public:
  // `is_endless` is that of the last corner.
  Path(std::span<const double> table, bool is_endless)
      : table_(table), is_endless_(is_endless && size() > 1) {}

  [[nodiscard]] std::size_t size() const { return table_.size() / kCornerSize; }
  [[nodiscard]] Corner corner(std::size_t k) const {
    const double *line = &table_[k * kCornerSize];
    return {line[0], line[1], line[2], line[3], line[4], line[5]};
  }
  // Whether the piece that starts at corner k goes on for ever.
  [[nodiscard]] bool is_endless(std::size_t k) const { return is_endless_ && k + 2 == size(); }

  [[nodiscard]] Summary summary_at(Place place) const {
    const Corner a = corner(place.corner);
    const double f = place.fraction;
    const Corner b = f == 0 ? a : corner(place.corner + 1);
    const auto between = [f](double from, double to) {
      return f == 1 ? to : from + f * (to - from);
    };
    const double sag = f * (1 - f) * b.bend;
    return {between(a.t, b.t), between(a.gain, b.gain), between(a.objective, b.objective) - sag / 2,
            std::sqrt(std::max(between(a.variance, b.variance) - sag, 0.0))};
  }

  // Sets `point` to x, the multipliers and the aggregates. `page` is corner(place.corner).page.
  static void read_point(std::span<const double> page, Place place, std::span<double> point) {
    PageReader reader(page, place.corner, point);
    if (place.fraction != 0) reader.advance(place.fraction);
  }

  // Each is empty if the path has no such place. Of several, it gives the one with the most gain.
  [[nodiscard]] std::optional<Place> at_t(double t) const { return where(&Corner::t, t, 0); }
  [[nodiscard]] std::optional<Place> at_gain(double gain) const {
    return where(&Corner::gain, gain, kRounding);
  }
  [[nodiscard]] std::optional<Place> at_risk(double risk) const {
    const double variance = risk * risk;
    for (std::size_t k = size(); risk >= 0 && k-- > 0;) {
      if (k + 1 < size()) {
        if (const auto fraction = fraction_with_variance(k, variance)) return Place{k, *fraction};
      }
      if (is_corner(k) && is_near(corner(k).variance, variance, kRounding)) return Place{k, 0};
    }
    return {};
  }

  // The greatest (gain − risk_free) / risk. Of equals, as where holding nothing is allowed, it
  // gives the one with the most gain. It is empty if no gain is above `risk_free`, or if the ratio
  // rises for ever along an endless piece.
  [[nodiscard]] std::optional<Place> best_ratio(double risk_free) const {
    std::optional<Place> best;
    double most = 0;
    const auto consider = [&](Place place) {
      const Summary here = summary_at(place);
      // Near a riskless holding both parts of the ratio are rounding, which must not win.
      const double excess = here.gain - risk_free - kRounding * std::abs(here.gain);
      if (!(excess > 0) || excess < most * (1 - kRounding) * here.risk) return;
      most = std::max(most, excess / here.risk);
      best = place;
    };
    for (std::size_t k = 0; k < size(); ++k) {
      consider({k, 0});
      if (k + 1 == size() || !moves(k)) continue;
      const auto [a, b] = std::pair(corner(k), corner(k + 1));
      const double rise = b.gain - a.gain;
      const double excess = a.gain - risk_free;
      const double peak =
          (rise * a.variance - excess * slope(k)) / (excess * b.bend - rise * slope(k));
      if (peak > 0 && peak < reach(k) && !is_ray(k, risk_free)) consider({k, peak});
      if (is_endless(k) && is_ray(k, risk_free)) consider({k, 1});
      if (is_endless(k) && rise > most * (1 + 1e-9) * std::sqrt(b.bend)) return {};
    }
    return best;
  }

  // Whether the gain changes, by more than rounding, on the piece that starts at corner k.
  [[nodiscard]] bool moves(std::size_t k) const {
    return !is_near(corner(k).gain, corner(k + 1).gain, kRounding);
  }

 private:
  static constexpr double kRounding = 1e-12;

  static bool is_near(double a, double b, double tolerance) {
    return std::abs(a - b) <= tolerance * std::min(std::abs(a), std::abs(b));
  }

  // The last line of an endless path is only some point of its last piece.
  [[nodiscard]] bool is_corner(std::size_t k) const { return !is_endless_ || k + 1 < size(); }
  [[nodiscard]] double reach(std::size_t k) const { return is_endless(k) ? kInfinity : 1; }

  // On piece k, the variance at a fraction f is its first corner's + 2 slope f + bend f².
  [[nodiscard]] double slope(std::size_t k) const {
    return (corner(k + 1).variance - corner(k).variance - corner(k + 1).bend) / 2;
  }

  // Whether piece k leads straight out of a riskless holding, so that its ratio is constant.
  [[nodiscard]] bool is_ray(std::size_t k, double risk_free) const {
    const auto [a, b] = std::pair(corner(k), corner(k + 1));
    return a.variance <= kRounding * kRounding * b.variance &&
           std::abs(a.gain - risk_free) <= kRounding * std::abs(b.gain);
  }

  // Of a figure that never falls.
  [[nodiscard]] std::optional<Place> where(double Corner::*figure, double value,
                                           double tolerance) const {
    for (std::size_t k = size(); std::isfinite(value) && k-- > 0;) {
      const double from = corner(k).*figure;
      if (is_corner(k) && is_near(from, value, tolerance)) return Place{k, 0};
      if (k + 1 == size() || is_near(from, corner(k + 1).*figure, tolerance)) continue;
      const double fraction = (value - from) / (corner(k + 1).*figure - from);
      if (fraction > 0 && fraction <= reach(k)) return Place{k, fraction};
    }
    return {};
  }

  [[nodiscard]] std::optional<double> fraction_with_variance(std::size_t k, double variance) const {
    if (!moves(k)) return {};
    const double gap = variance - corner(k).variance;
    const double bend = corner(k + 1).bend;
    // The two roots, in the forms that do not cancel.
    const double sum =
        -slope(k) - std::copysign(std::sqrt(slope(k) * slope(k) + bend * gap), slope(k));
    std::optional<double> last;
    for (const double root : {sum / bend, -gap / sum}) {
      if (root > last.value_or(0) && root <= reach(k) && std::isfinite(root)) last = root;
    }
    return last;
  }

  std::span<const double> table_;
  bool is_endless_;
};

}  // namespace r1qkp::bindings
