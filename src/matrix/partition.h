// Splits a model's rows into *local* ones, in small blocks that share no variable with each other,
// and the *linking* ones that are left.
//
// The fewest linking rows are hard to find in general, but a greedy search suits the models that
// people state. It takes the sparse rows from the shortest up, and among rows of like length first
// those that meet no block, then those that meet one, and last those that join several. That order
// keeps the two sides of a table apart, however its rows are shuffled. Where short rows are the
// ones that link, it starts again from the rows that meet the fewest others. A dense row always
// links.
#pragma once

#include <cstddef>
#include <cstdint>

#include "matrix/sparse_part.h"
#include "model/model.h"
#include "support/array.h"

namespace r1qkp {

struct Partition {
  static constexpr std::uint32_t kNone = UINT32_MAX;

  // Blocks are numbered from 0. A linking row has kNone, as has a variable in no local row.
  Array<std::uint32_t> block_of_row, block_of_variable;
  std::size_t block_count = 0, linking_count = 0;
};

Partition find_partition(const Model &model, const SparsePart &sparse, Pool &pool);

}  // namespace r1qkp
