// Looks for a proof of infeasibility, by making every row soft and dropping the objective. The
// multipliers of the least miss are then a conflict, unless they are 0.
//
// They spread over more rows than the conflict needs. So rows are left out while the rest still
// conflict: first those whose weight can simply be 0, and then, for a search each, others.
#pragma once

#include <optional>
#include <span>

#include "matrix/matrix.h"
#include "model/outcome.h"
#include "support/context.h"

namespace r1qkp::low_rank {

// R1QKP_INFEASIBLE, or nothing. It starts from the x `from`, unless that is empty, and overwrites
// the whole point. On success y holds the proof, and x is finite. If it is interrupted while it
// leaves rows out, it returns the proof that it has.
std::optional<Outcome> find_conflict(const Matrix &matrix, std::span<const double> from,
                                     Point point, const Context &context);

// The same in a sample alone. Rows that conflict by much do so there too, with weights that serve
// for the whole.
std::optional<Outcome> find_conflict_by_sample(const Matrix &matrix, Point point,
                                               const Context &context);

// A row made soft, for a model with no objective but its rows' misses.
Row softened(const Row &row, double softness);

}  // namespace r1qkp::low_rank
