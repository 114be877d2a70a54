// Solves a face's equations for x first. With H the Hessian of the free variables, and A their
// entries in the pinned rows that are not factors, the matrix is
//
//     H  Aᵀ
//     A  0
//
// as in Markowitz's critical line method. Under a full covariance, or in a tall model, it is far
// smaller than the Newton system. It also needs no regularization, so one round is usually enough.
//
// Its places are its *members*. One that depends on the others is left out, and so keeps its value
// or its multiplier. That is right for a repeated row or a twin. Where it is not, no direction is
// found, and so this never finds a jump.
#pragma once

#include <cstddef>

#include "path/corner.h"
#include "path/growing_factors.h"
#include "path/places.h"
#include "support/context.h"

namespace r1qkp::path {

class PrimalSolver {
 public:
  static bool suits(const Places &places);

  PrimalSolver(const Places &places, const Context &context);

  // As Face's, for the face with these free places.
  bool find_direction(const PlaceSet &free, Direction &direction);
  bool find_correction(const PlaceSet &free, Direction &change);

 private:
  // How near a round came to a solution.
  enum class Residual { kNone, kInMembers, kInOthers };

  bool update_factors(const PlaceSet &free);
  void start_afresh();
  bool admit(std::size_t place);

  Residual refine_to_direction(const PlaceSet &free, Direction &direction);
  void step(Direction &direction);
  Residual evaluate(const PlaceSet &free, Direction &direction, double noise);
  void move_rows(const PlaceSet &free, Direction &direction, double noise);

  const Places &places_;
  const Context &context_;
  PlaceSet flipped_;  // Turns the free places into the would-be members: it has the hard rows.
  PlaceSet is_member_;
  Array<std::size_t> members_, left_out_;
  GrowingFactors factors_;
  bool is_fresh_ = true;  // Whether no member has been removed.
  std::size_t extra_rounds_ = 0;

  // Of the present solve: what each place's equation lacks at the start, and what it lacks now.
  Array<double> goals_, residuals_;
  Array<double> column_, vector_, sums_;
};

}  // namespace r1qkp::path
