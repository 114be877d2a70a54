// A *face* says of each place whether it is *free* to move, with no force, or *pinned* where it is.
// On one face the optimality conditions are linear equations, and this solves them.
//
// They can be solved for y first, as in a solve (dual_solver.h), or for x first (primal_solver.h).
// The first copes with any face, but needs few rows that link. The second is tried before it where
// the rows are about as many as the variables, or more.
#pragma once

#include <optional>

#include "path/corner.h"
#include "path/dual_solver.h"
#include "path/places.h"
#include "path/primal_solver.h"
#include "support/context.h"

namespace r1qkp::path {

class Face {
 public:
  // With every place pinned.
  Face(const Places &places, const Context &context);

  [[nodiscard]] const PlaceSet &free() const { return free_; }
  // Frees a pinned place, or pins a free one.
  void flip(std::size_t place);

  // The direction in which the face's optimum moves as t rises, or else a ray. Returns false if
  // neither could be found to the certificate's accuracy.
  bool find_direction(Direction &direction);

  // The change that brings a point back to the face's optimum. On entry, `change` has the point's
  // reduced costs as the variables' rates, and what each pinned row lacks as its move. Returns
  // false if there is no solver for this face.
  bool find_correction(Direction &change);

 private:
  DualSolver *dual();
  bool amend(Direction &direction) const;

  const Places &places_;
  const Context &context_;
  PlaceSet free_;
  Array<std::size_t> flipped_;  // Since the last direction.
  std::optional<PrimalSolver> primal_;
  std::optional<DualSolver> dual_;  // Made when it is first needed.
  bool is_primal_sound_ = false;    // Whether that one found the last direction.
};

}  // namespace r1qkp::path
