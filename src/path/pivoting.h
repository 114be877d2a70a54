// The quick way to the direction that leaves a corner: guess the face, and mend the guess.
//
// Only the undecided places are in question. One that has just become so is taken to change sides,
// which is right unless there is a tie. Then the face's direction may push a free place through its
// bound, or turn a pinned one's force the wrong way. All such places change sides at once, for as
// long as their number keeps falling, and otherwise only the first. This is block principal
// pivoting, with Murty's rule to fall back on.
#pragma once

#include <cstdint>

#include "path/corner.h"
#include "path/face.h"

namespace r1qkp::path {

class Pivoting {
 public:
  Pivoting(const Places &places, Face &face);

  // Leaves the face as that of the direction. Returns false if it found none.
  bool find_direction(const Corner &corner, Direction &direction);

  // Makes the face that of a direction that was found in another way.
  void adopt(const Corner &corner, const Direction &direction);

 private:
  void guess_face(const Corner &corner);
  std::size_t flip_wrong_places(const Corner &corner, const Direction &direction, bool all);

  const Places &places_;
  Face &face_;
  Array<std::uint64_t> undecided_;  // At the last corner, one bit for each place.
  Array<std::size_t> in_question_;
};

}  // namespace r1qkp::path
