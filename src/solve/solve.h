// Every solve passes through here. This is the page to read first.
//
// A model's shape picks its method:
//
//   - With at most one factor and one row, the dual is a plane. The rank-one method finds its peak
//     in about one pass, and exact arithmetic stands behind it (knapsack.h). The caller can ask for
//     the paper's two-phase method instead.
//   - Any other model takes the low-rank method (low_rank/low_rank.h).
//
// Under a row tolerance, an infeasible model is then moved and solved again (relaxation.h).
//
// Whichever runs, it reports success only for an answer that has passed the certificate, and
// infeasibility or unboundedness only with a proof.
#pragma once

#include "low_rank/history.h"
#include "model/model.h"
#include "model/outcome.h"
#include "solve/knapsack.h"
#include "solve/settings.h"
#include "support/context.h"

namespace r1qkp {

// What the last successful solve of each shape leaves for a warm start.
struct Starts {
  KnapsackStart knapsack;
  low_rank::History models;

  // Keeps the memory.
  void forget() {
    knapsack = {};
    models.forget();
  }
};

// What one thread keeps from solve to solve.
struct Workspace {
  Pool pool;
  Starts starts;
  Statistics statistics;  // Of the last solve.
};

// Validates the model's arrays, and writes to `point` the optimum, or the proof that there is none.
// A model that is stated as a problem gets no proof, since its caller has no place for one.
Outcome solve(const Model &model, const Point &point, const Settings &settings, Watch &watch,
              Workspace &workspace);

// The same as one step of a larger task: cold, by the default method, and with no row tolerance.
// The model's rows are kept as they are stored.
Outcome solve_within(const Model &model, const Point &point, const Context &context);

}  // namespace r1qkp
