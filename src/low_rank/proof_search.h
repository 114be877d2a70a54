// Looks for a proof that a model has no optimum. Each search solves another model, which always has
// one, by the same rounds.
#pragma once

#include "model/model.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// Makes every row soft and drops the objective. The multipliers of the least miss are then a
// conflict, unless they are 0. Rows are then left out, one at a time, while the rest still
// conflict. On success point.y holds it, with 0 for the factors. Both searches overwrite the whole
// point.
bool find_conflict(const Model &model, Point point, const Context &context);

// Projects c on the model's cone, which gives a ray unless it gives 0. On success point.x holds it.
bool find_ray(const Model &model, Point point, const Context &context);

}  // namespace r1qkp::low_rank
