// The path of the optima as t·gain is added to c. Read model/model.h, then places.h.
//
// While the same places stay on their bounds, the optimality conditions are linear in t, so x and y
// move along a straight *piece*. It ends at a *corner*, where a value reaches a bound or a force
// reaches 0. From the bottom up:
//
//   corner.h    checks a corner by the certificate, and a piece by the stances at its ends.
//   face.h      solves the linear conditions, with factors that it updates from corner to corner.
//   pivoting.h  finds the direction that leaves a corner, by trying a few faces.
//   ordinary.h  solves for the first corner, and for any direction that pivoting misses.
//   stepper.h   follows a direction to the next corner.
//   reporter.h  passes the corners on.
//
// If all that fails, an ordinary solve a little further on may still give a point of the piece.
// However a point was found, only the two checks decide whether it stands.
//
// A point is passed on only once the next is known. If that one is joined to the last that was
// passed on, the point between is no corner, and is left out. So a jump has just two corners,
// however many variables are tied in it.
#pragma once

#include "model/model.h"
#include "model/outcome.h"
#include "r1qkp/r1qkp.h"
#include "support/context.h"

namespace r1qkp::path {

struct Request {
  Column gain;
  double t_first, t_last;
  r1qkp_corner_callback callback;
  void *context;
};

// The model and the request have passed validation. An OK outcome has the objective of the last
// corner, and the largest error of any.
Outcome trace(const Model &model, const Request &request, const Context &context);

}  // namespace r1qkp::path
