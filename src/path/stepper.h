// Goes from a corner along a direction to the next corner, and makes that pass its checks.
//
// Rounding builds up from corner to corner, and leaves noise where a 0 or a bound is meant. So a
// value that all but cancels lands there. Once the certificate objects all the same, the point is
// corrected on its face, which leaves it a little short of the corner or past it, and slides there.
#pragma once

#include "path/corner.h"
#include "path/face.h"

namespace r1qkp::path {

// Where a piece ends.
struct Course {
  double t_end;  // It goes no further, whatever the obstacle.
  double length;
  bool is_endless;
};

class Stepper {
 public:
  // Without a face, nothing is corrected.
  Stepper(const Places &places, Inspector &inspector, Face *face)
      : places_(places), inspector_(inspector), face_(face), change_(places) {}

  // May drop faint entries from the direction.
  [[nodiscard]] Course plot(const Corner &from, Direction &direction, double t_last) const;

  // Returns whether `to` keeps the promise, and is joined to `from`.
  bool step(const Corner &from, const Direction &direction, const Course &course, Corner &to);

 private:
  // A value lands from within a share of its terms, or of the largest of its kind.
  struct Landing {
    double of_terms, of_largest;
    double largest_x = 0, largest_y = 0;
  };

  [[nodiscard]] Landing beside(const Corner &corner, Landing landing) const;
  [[nodiscard]] Obstacle find_obstacle(const Corner &from, const Direction &direction) const;
  [[nodiscard]] double largest_value(const State &state) const;
  bool attempt(const Corner &from, const Direction &direction, const Course &course,
               Landing landing, int corrections, Corner &to);
  void stride(const Corner &from, const Direction &direction, double length, double t_end,
              const Landing &landing, Corner &to) const;
  void correct(const Corner &from, const Direction *only, Corner &corner);

  const Places &places_;
  Inspector &inspector_;
  Face *face_;
  Direction change_;
};

}  // namespace r1qkp::path
