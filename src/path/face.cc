#include "path/face.h"

#include <algorithm>
#include <cmath>

namespace r1qkp::path {

Face::Face(const Places &places, const Context &context)
    : places_(places), context_(context), free_(places), flipped_(places.pool()) {
  if (PrimalSolver::suits(places)) primal_.emplace(places, context);
}

DualSolver *Face::dual() {
  if (!dual_ && DualSolver::suits(places_)) dual_.emplace(places_, context_);
  return dual_ ? &*dual_ : nullptr;
}

void Face::flip(std::size_t place) {
  free_.flip(place);
  *flipped_.extend(1) = place;
}

bool Face::find_direction(Direction &direction) {
  is_primal_sound_ = primal_ && primal_->find_direction(free_, direction);
  direction.is_of_face = is_primal_sound_ || amend(direction) ||
                         (dual() != nullptr && dual()->find_direction(free_, direction));
  flipped_.resize(0);
  return direction.is_of_face;
}

// With no factor and no row, a variable that changes sides changes only its own entry.
bool Face::amend(Direction &direction) const {
  if (places_.m() > 0 || !direction.is_of_face || direction.is_jump(places_)) return false;
  for (const std::size_t i : flipped_) {
    const double load = places_.load(i);
    direction.values[i] = free_.has(i) && load != 0 ? -load / places_.curvature(i) : 0;
    direction.forces[i] = free_.has(i) ? 0 : load;
    direction.size = std::max(direction.size, std::abs(direction.values[i]) * places_.units()[i]);
  }
  return direction.size < kInfinity;
}

bool Face::find_correction(Direction &change) {
  ++context_.statistics.corrections;
  if (primal_ && (is_primal_sound_ || dual() == nullptr)) {
    return primal_->find_correction(free_, change);
  }
  if (dual() != nullptr) dual()->find_correction(free_, change);
  return dual() != nullptr;
}

}  // namespace r1qkp::path
