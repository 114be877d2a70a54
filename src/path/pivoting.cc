#include "path/pivoting.h"

#include <algorithm>
#include <utility>

#include "path/tuning.h"

namespace r1qkp::path {

Pivoting::Pivoting(const Places &places, Face &face)
    : places_(places),
      face_(face),
      undecided_(places.pool(), places.groups()),
      in_question_(places.pool()) {
  std::fill(undecided_.begin(), undecided_.end(), UINT64_MAX);
}

bool Pivoting::find_direction(const Corner &corner, Direction &direction) {
  guess_face(corner);
  std::size_t fewest = SIZE_MAX;
  for (int idle = 0; idle <= kMostIdlePivots && face_.find_direction(direction);) {
    const std::size_t wrong = flip_wrong_places(corner, direction, idle < kMostIdleBlockPivots);
    if (wrong == 0) return true;
    idle = wrong < fewest ? 0 : idle + 1;
    fewest = std::min(fewest, wrong);
  }
  return false;
}

void Pivoting::guess_face(const Corner &corner) {
  in_question_.resize(0);
  for (std::size_t group = 0; group < undecided_.size(); ++group) {
    const Stance &stance = corner.stances[group];
    const std::uint64_t open = stance.undecided();
    const std::uint64_t arrived = ~std::exchange(undecided_[group], open);
    const std::uint64_t was_free = face_.free().group(group);
    const std::uint64_t is_free = ~stance.resting() | (open & (was_free ^ arrived));
    for_each_place(group, is_free ^ was_free, [&](std::size_t place) { face_.flip(place); });
    for_each_place(group, open, [&](std::size_t place) { *in_question_.extend(1) = place; });
  }
}

std::size_t Pivoting::flip_wrong_places(const Corner &corner, const Direction &direction,
                                        bool all) {
  std::size_t count = 0;
  for (const std::size_t place : in_question_) {
    // On a lower bound, both the move and the rate may only be positive.
    const double change = direction.values[place] + direction.forces[place];
    if (corner.values[place] == places_.lower(place) ? change >= 0 : change <= 0) continue;
    if (all || count == 0) face_.flip(place);
    ++count;
  }
  return count;
}

void Pivoting::adopt(const Corner &corner, const Direction &direction) {
  guess_face(corner);
  for (const std::size_t place : in_question_) {
    if (face_.free().has(place) != (direction.values[place] != 0)) face_.flip(place);
  }
}

}  // namespace r1qkp::path
