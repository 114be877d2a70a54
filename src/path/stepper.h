// Goes from a corner along a direction to the next corner, and makes that pass its checks.
//
// Rounding builds up from corner to corner, and leaves noise where a 0 or a bound is meant. So a
// value that all but cancels lands there. Once the certificate objects all the same, the point is
// corrected on its face, which leaves it a little short of the corner or past it, and slides there.
// What is noise cannot be known for sure, so a few ways to land are tried in turn.
#pragma once

#include "path/corner.h"
#include "path/face.h"

namespace r1qkp::path {

// Where a piece ends.
struct Course {
  double t_end;   // It goes no further, whatever the obstacle.
  double length;  // 0 if it is not known.
  bool is_endless;
};

class Stepper {
 public:
  Stepper(const Places &places, Inspector &inspector, Face &face)
      : places_(places), inspector_(inspector), face_(face), change_(places) {}

  // May drop faint entries from the direction.
  [[nodiscard]] Course plot(const Corner &from, Direction &direction, double t_last) const;

  // Returns whether `to` keeps the promise, is further on, and is joined to `from`.
  bool step(const Corner &from, const Direction &direction, const Course &course, Corner &to);

 private:
  // Which values count as noise if they are minute beside the largest x or y.
  enum class Sweep { kNone, kOnlyY, kEachKind, kAllAlike };

  // A value lands from within a share of its terms, and from within a reach for its kind, in units.
  struct Landing {
    double of_terms = 0;
    Sweep sweep = Sweep::kNone;
    double x = 0, y = 0, t = 0;
  };

  // With the reaches that this corner's values call for, if those are larger.
  [[nodiscard]] Landing beside(const Corner &corner, Landing landing) const;
  [[nodiscard]] Obstacle find_obstacle(const Corner &from, const Direction &direction) const;
  [[nodiscard]] double largest_value(const State &state) const;
  bool attempt(const Corner &from, const Direction &direction, const Course &course,
               Landing landing, Corner &to);
  bool stride(const Corner &from, const Direction &direction, double length, double t_end,
              const Landing &landing, Corner &to);
  bool correct(const Corner &from, const Direction *only, Corner &corner);

  const Places &places_;
  Inspector &inspector_;
  Face &face_;
  Direction change_;
};

}  // namespace r1qkp::path
