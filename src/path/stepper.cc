#include "path/stepper.h"

#include <algorithm>
#include <cmath>

#include "kernels/kernels.h"
#include "path/direction.h"
#include "path/tuning.h"

namespace r1qkp::path {
namespace {

double landed_sum(double from, double change, double landing) {
  const double sum = from + change;
  return std::abs(sum) <= landing * std::max(std::abs(from), std::abs(change)) ? 0 : sum;
}

// Landing can undo a minute step, and leave only t a little higher.
bool has_advanced(const Corner &from, const Corner &to, const Course &course, double least_share) {
  if (to.t < from.t) return false;
  return to.t - from.t > least_share * std::abs(from.t) || to.t == course.t_end ||
         course.is_endless || to.gain - from.gain > least_share * std::abs(from.gain) ||
         !std::equal(from.stances.begin(), from.stances.end(), to.stances.begin());
}

}  // namespace

Obstacle Stepper::find_obstacle(const Corner &from, const Direction &direction) const {
  Obstacle nearest;
  places_.for_each_box(0, [&](const Box &box) {
    path_kernels().find_obstacle(box, from.pairs().from(box.first),
                                 direction.pairs().from(box.first), nearest);
  });
  return nearest;
}

double Stepper::largest_value(const State &state) const {
  double largest = 0;
  for (std::size_t i = 0; i < places_.n(); ++i) {
    largest = std::max(largest, std::abs(state.values[i]));
  }
  return largest;
}

// An endless piece is shown by a point far enough along it to give its slopes accurately.
Course Stepper::plot(const Corner &from, Direction &direction, double t_last) const {
  Obstacle obstacle = find_obstacle(from, direction);
  while (obstacle.distance < kInfinity &&
         drop_faint_entries(obstacle.place, direction, from, places_)) {
    obstacle = find_obstacle(from, direction);
  }
  const bool is_jump = direction.is_jump(places_);
  if (obstacle.distance < kInfinity || (!is_jump && t_last < kInfinity)) {
    const double most = is_jump ? kInfinity : t_last - from.t;
    return {t_last, std::min(obstacle.distance, most), false};
  }
  if (is_jump) {
    if (largest_y(direction, places_) > 0) return {};  // A faint factor will end it after all.
    return {t_last, std::max(largest_value(from), 1.0) / largest_value(direction), true};
  }
  const double length = from.t < 0 ? 1 - 2 * from.t : std::max(from.t, 1.0);
  return {from.t + length, length, true};
}

bool Stepper::step(const Corner &from, const Direction &direction, const Course &course,
                   Corner &to) {
  const auto lands = [&](const Landing &landing) {
    return attempt(from, direction, course, landing, to);
  };
  // Any landing would bend an endless piece, which is known only by its slopes.
  if (course.is_endless) return lands({}) || lands({kTightLanding});
  // Where t = 0 takes away all the terms of the reduced costs, only x shows what is noise.
  return lands({kLanding, Sweep::kEachKind}) || lands({kLanding, Sweep::kAllAlike}) ||
         lands({kTightLanding, Sweep::kOnlyY}) || lands({kTightLanding});
}

bool Stepper::attempt(const Corner &from, const Direction &direction, const Course &course,
                      Landing landing, Corner &to) {
  landing = beside(from, landing);
  const auto arrives = [&](const Corner &start, double length, const Landing &how) {
    return stride(start, direction, length, course.t_end, how, to) &&
           has_advanced(from, to, course, landing.of_terms) &&
           are_joined(from.stances.span(), to.stances.span());
  };
  const bool passes_as_it_is = arrives(from, course.length, landing);
  if (passes_as_it_is && (to.error <= kWantedError || course.is_endless)) return true;

  for (int count = 0; count < kMostCorrections; ++count) {
    if (!correct(from, course.is_endless ? &direction : nullptr, to)) break;
    const double most = direction.is_jump(places_) ? kInfinity : course.t_end - to.t;
    const double slide =
        course.is_endless ? 0 : std::min(find_obstacle(to, direction).distance, most);
    if (arrives(to, slide, beside(to, landing))) return true;
  }
  return passes_as_it_is && arrives(from, course.length, landing);
}

Stepper::Landing Stepper::beside(const Corner &corner, Landing landing) const {
  if (landing.sweep == Sweep::kNone) return landing;
  landing.y = std::max(landing.y, kSweep * largest_y(corner, places_));
  if (landing.sweep == Sweep::kOnlyY) return landing;
  landing.x = std::max(landing.x, kSweep * corner.largest_x);
  if (landing.sweep == Sweep::kAllAlike) {
    landing.x = landing.y = landing.t = std::max(landing.x, landing.y);
  }
  return landing;
}

// `to` may be `from`. Returns whether it keeps the promise.
bool Stepper::stride(const Corner &from, const Direction &direction, double length, double t_end,
                     const Landing &landing, Corner &to) {
  for (std::size_t place = places_.of_row(0); place < places_.of_gain(); ++place) {
    const double value = from.values[place];
    const double y =
        landed_sum(from.forces[place], length * direction.forces[place], landing.of_terms);
    const bool stands = value == (y > 0 ? places_.lower(place) : places_.upper(place)) &&
                        std::abs(y) > landing.y * places_.units()[place];
    to.values[place] = value + length * direction.values[place];
    to.forces[place] = stands ? y : 0;
  }
  const double rise = length * direction.forces[places_.of_gain()];
  const double near = landing.of_terms * std::max(std::abs(from.t), std::abs(rise));
  double t = landed_sum(from.t, rise, landing.of_terms);
  if (std::abs(t) <= landing.t * places_.units()[places_.of_gain()]) t = 0;
  to.t = t >= t_end - (rise != 0 ? near : 0) ? t_end : t;
  const Advance how{length, landing.of_terms, landing.x};
  return inspector_.inspect({from.values.data(), direction.values.data(), how}, to);
}

// The corner has just been inspected. Its values may then be a little beyond their bounds. On an
// endless piece, `only` what its direction changes may change: any drift would end it.
bool Stepper::correct(const Corner &from, const Direction *only, Corner &corner) {
  std::copy_n(corner.forces.begin(), places_.of_row(0), change_.forces.begin());
  for (std::size_t j = 0, place = places_.of_row(0); j < places_.m(); ++j, ++place) {
    const double level = inspector_.level(j, corner);
    corner.values[place] = face_.free().has(place) ? level : from.values[place];
    change_.values[place] = corner.values[place] - level;
  }
  if (!face_.find_correction(change_)) return false;
  std::copy_n(change_.forces.begin(), places_.of_row(0), corner.forces.begin());
  for (std::size_t place = 0; place < places_.of_gain(); ++place) {
    if (only != nullptr && only->values[place] == 0 && only->forces[place] == 0) continue;
    corner.values[place] += change_.values[place];
    if (place >= places_.of_row(0)) corner.forces[place] += change_.forces[place];
  }
  return true;
}

}  // namespace r1qkp::path
