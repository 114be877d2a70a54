// What a path asks of an ordinary solve. That is slow, but takes any degeneracy in its stride.
#pragma once

#include "model/outcome.h"
#include "path/corner.h"
#include "support/context.h"

namespace r1qkp::path {

Outcome solve_at(double t, const Model &model, Column gain, Point point, const Context &context);

// The direction that leaves a corner is itself the optimum of a model: the same curvature and
// rows, with the gain for c, over the cone of moves that keep what is held where it is and cross no
// bound. No move at all is feasible, so either it has an optimum, whose reduced costs and
// multipliers are the rates, or it has a ray, which is a jump. The multipliers never need to jump.
//
// Where many multipliers would do, the rates that it picks can zigzag for ever between the same few
// places. So the forces of the `spared` places may not weaken, as in Zoutendijk's method of
// feasible directions. If they have to, no direction is found.
bool solve_for_direction(const Corner &corner, const PlaceSet &spared, const Places &places,
                         Direction &direction, const Context &context);

}  // namespace r1qkp::path
