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

}  // namespace

Obstacle Stepper::find_obstacle(const Corner &from, const Direction &direction) const {
  Obstacle nearest;
  places_.for_each_box(places_.size(), [&](const Box &box) {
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
  const bool is_jump = direction.forces[places_.of_gain()] == 0;
  if (obstacle.distance < kInfinity || (!is_jump && t_last < kInfinity)) {
    const double most = is_jump ? kInfinity : t_last - from.t;
    return {t_last, std::min(obstacle.distance, most), false};
  }
  if (is_jump) {
    return {t_last, std::max(largest_value(from), 1.0) / largest_value(direction), true};
  }
  const double length = from.t < 0 ? 1 - 2 * from.t : std::max(from.t, 1.0);
  return {from.t + length, length, true};
}

bool Stepper::step(const Corner &from, const Direction &direction, const Course &course,
                   Corner &to) {
  for (const Landing &landing : {Landing{kLanding, kSweep}, Landing{kTightLanding, 0}}) {
    if (face_ != nullptr && attempt(from, direction, course, landing, kMostCorrections, to)) {
      return true;
    }
    if (attempt(from, direction, course, landing, 0, to)) return true;
  }
  return false;
}

bool Stepper::attempt(const Corner &from, const Direction &direction, const Course &course,
                      Landing landing, int corrections, Corner &to) {
  const bool is_jump = direction.forces[places_.of_gain()] == 0;
  landing = beside(from, landing);
  stride(from, direction, course.length, course.t_end, landing, to);
  for (int count = 0;; ++count) {
    const bool passes = inspector_.inspect(to) && to.t >= from.t &&
                        are_joined(from.stances.span(), to.stances.span());
    if (count == corrections) return passes;
    if (passes && (count > 0 || to.error <= kWantedError)) return true;

    correct(from, course.is_endless ? &direction : nullptr, to);
    const double most = course.is_endless ? 0 : is_jump ? kInfinity : course.t_end - to.t;
    const double slide = std::min(find_obstacle(to, direction).distance, most);
    stride(to, direction, slide, course.t_end, beside(to, landing), to);
  }
}

Stepper::Landing Stepper::beside(const Corner &corner, Landing landing) const {
  landing.largest_x = std::max(landing.largest_x, corner.largest_x);
  landing.largest_y = std::max(landing.largest_y, largest_y(corner, places_));
  return landing;
}

// `to` may be `from`.
void Stepper::stride(const Corner &from, const Direction &direction, double length, double t_end,
                     const Landing &landing, Corner &to) const {
  place_x(places_, from.values.data(), direction.values.data(),
          {length, landing.of_terms, landing.of_largest * landing.largest_x}, to);
  for (std::size_t place = places_.of_row(0); place < places_.of_gain(); ++place) {
    const double value = from.values[place];
    const double y =
        landed_sum(from.forces[place], length * direction.forces[place], landing.of_terms);
    const bool stands =
        value == (y > 0 ? places_.lower(place) : places_.upper(place)) &&
        std::abs(y) > landing.of_largest * landing.largest_y * places_.units()[place];
    to.values[place] = value;
    to.forces[place] = stands ? y : 0;
  }
  const double rise = length * direction.forces[places_.of_gain()];
  const double near = landing.of_terms * std::max(std::abs(from.t), std::abs(rise));
  const double t = landed_sum(from.t, rise, landing.of_terms);
  to.t = rise != 0 && t >= t_end - near ? t_end : t;
}

// The corner has just been inspected. Its values may then be a little beyond their bounds. On an
// endless piece, `only` what its direction changes may change: any drift would end it.
void Stepper::correct(const Corner &from, const Direction *only, Corner &corner) {
  std::copy_n(corner.forces.begin(), places_.of_row(0), change_.forces.begin());
  for (std::size_t j = 0, place = places_.of_row(0); j < places_.m(); ++j, ++place) {
    const double level = inspector_.level(j, corner);
    corner.values[place] = face_->is_free(place) ? level : from.values[place];
    change_.values[place] = corner.values[place] - level;
  }
  face_->find_correction(change_);
  std::copy_n(change_.forces.begin(), places_.of_row(0), corner.forces.begin());
  for (std::size_t place = 0; place < places_.of_gain(); ++place) {
    if (only != nullptr && only->values[place] == 0 && only->forces[place] == 0) continue;
    corner.values[place] += change_.values[place];
    if (place >= places_.of_row(0)) corner.forces[place] += change_.forces[place];
  }
}

}  // namespace r1qkp::path
