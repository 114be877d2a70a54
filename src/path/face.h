// A *face* says of each place whether it is *free* to move, with no force, or *pinned* where it is.
// On one face the optimality conditions are linear equations, and this solves them.
//
// They are a solve's Newton system. As there, a linear variable gets a little curvature, its
// *pull*, and each row a little softness, its *give*, so that the system is never singular. Rounds
// of refinement then take both away again. If a round gains nothing, the equations have no
// solution: the gain rises along a *ray* of the face that costs nothing, and x must jump.
//
// A place that changes sides changes the system by rank one, and so its factors are updated. They
// are found afresh once they need more rounds than they did when they were new.
#pragma once

#include <cstddef>
#include <cstdint>

#include "linear_system/newton_system.h"
#include "path/corner.h"
#include "path/places.h"
#include "support/context.h"

namespace r1qkp::path {

class Face {
 public:
  // With every place pinned.
  Face(const Places &places, const Context &context);

  [[nodiscard]] bool is_free(std::size_t place) const {
    return (free_[place / kGroupSize] & bit_of(place)) != 0;
  }
  [[nodiscard]] std::uint64_t free_places(std::size_t group) const { return free_[group]; }
  // Frees a pinned place, or pins a free one.
  void flip(std::size_t place);

  // The direction in which the face's optimum moves as t rises, or else a ray. Returns false if
  // neither could be found to the certificate's accuracy.
  bool find_direction(Direction &direction);

  // The change that brings a point back to the face's optimum. On entry, `change` has the point's
  // reduced costs as the variables' rates, and what each pinned row lacks as its move.
  void find_correction(Direction &change);

 private:
  [[nodiscard]] double weight_if_free(std::size_t i) const;
  [[nodiscard]] double regularization_of(std::size_t j) const;
  void update_factors();
  void factor();

  bool refine_to_direction(Direction &direction);
  bool refine_to_ray(Direction &direction);
  void start(Direction &direction, bool is_correction);
  Fit refine(Direction &direction, double noise);
  Fit follow(Direction &direction, const double *weights, const double *y, double noise);
  bool drop_noise(Direction &direction, const Fit &fit) const;
  Fit price_afresh(Direction &direction);
  bool finish_rows(Direction &direction, double noise);
  [[nodiscard]] Refinement refinement(const Panel &panel, const Direction &direction) const;

  const Places &places_;
  const Context &context_;
  double proximal_;
  Array<std::uint64_t> free_;
  Array<double> weights_;  // 1/curvature for a free variable, and 0 for a pinned one.
  Array<double> regularizations_, diagonal_;

  NewtonSystem system_;
  Array<std::size_t> flipped_;  // Since the factors were brought up to date.
  bool needs_factoring_ = false;
  bool is_fresh_ = false;  // Whether the system was built from nothing, for this very face.
  bool is_worn_ = true;    // Whether it should be.
  int rounds_ = 0, rounds_if_fresh_ = 0, extra_rounds_ = 0;

  // Of the present solve.
  bool is_correction_ = false;
  Array<double> yielded_, goals_, sums_, shift_;
};

}  // namespace r1qkp::path
