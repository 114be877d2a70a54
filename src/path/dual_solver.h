// Solves a face's equations for y first.
//
// They are a solve's Newton system. As there, a linear variable gets a proximal weight, and each
// row a dual regularization δ, so that the system is never singular. Rounds of refinement then take
// both away again. If a round gains nothing, the equations have no solution: the gain rises along a
// *ray* of the face that costs nothing, and x must jump.
//
// A δ that is too large for a face also stalls the refinement, and then a smaller one is tried.
//
// A place that changes sides changes the system by rank one, and so its factors are updated. They
// are found afresh once they need more rounds than they did when they were new.
#pragma once

#include <cstddef>

#include "linear_system/newton_system.h"
#include "path/corner.h"
#include "path/places.h"
#include "support/context.h"

namespace r1qkp::path {

class DualSolver {
 public:
  // A model with far more rows than variables is solved on a working set, and has no Newton system.
  static bool suits(const Places &places);

  DualSolver(const Places &places, const Context &context);

  // As Face's, for the face with these free places.
  bool find_direction(const PlaceSet &free, Direction &direction);
  void find_correction(const PlaceSet &free, Direction &change);

 private:
  [[nodiscard]] double weight_if_free(std::size_t i) const;
  [[nodiscard]] double regularization_of(std::size_t j) const;
  [[nodiscard]] double delta_of(std::size_t place) const;
  void switch_deltas();
  void flip(std::size_t place);
  void update_factors(const PlaceSet &free);
  void factor();

  bool refine_to_direction(Direction &direction);
  bool refine_to_ray(Direction &direction);
  void follow_faint_factors(Direction &ray) const;
  void start(Direction &direction, bool is_correction);
  void sum_yielded(const Direction &direction);
  Fit refine(Direction &direction, double noise);
  Fit follow(Direction &direction, const double *weights, const double *y, double noise);
  bool drop_noise(Direction &direction, const Fit &fit) const;
  Fit price_afresh(Direction &direction);
  bool finish_rows(Direction &direction, double noise);
  [[nodiscard]] Refinement refinement(const Panel &panel, const Direction &direction) const;

  const Places &places_;
  const Context &context_;
  double proximal_;
  PlaceSet free_;
  Array<double> weights_;  // 1/curvature for a free variable, and 0 for a pinned one.
  Array<double> regularizations_, diagonal_;
  bool is_sharp_ = false;  // Whether each δ is the small one.

  NewtonSystem system_;
  Array<std::size_t> flipped_;  // Since the factors were brought up to date.
  bool needs_factoring_ = false;
  bool is_fresh_ = false;  // Whether the system was built from nothing, for this very face.
  bool is_worn_ = true;    // Whether it should be.
  int rounds_ = 0, rounds_of_direction_ = 0, rounds_if_fresh_ = 0, extra_rounds_ = 0;

  // What `sums_` start a direction with. They are updated too, unless huge weights would spoil
  // them.
  Array<double> first_sums_;
  bool keeps_first_sums_;

  // Of the present solve. `yielded_` is where x would move if y stayed, and `sums_` are A times it.
  bool is_correction_ = false;
  Array<double> yielded_, goals_, sums_, shift_;
};

}  // namespace r1qkp::path
