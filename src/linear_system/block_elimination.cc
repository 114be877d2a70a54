#include "linear_system/block_elimination.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "kernels/kernels.h"
#include "support/team.h"

namespace r1qkp {
namespace {

constexpr std::size_t kMostRuns = 8;
constexpr std::size_t kLeastEntriesInRun = 50'000;
// A local row that meets over one linking row in so many updates them by the dense SIMD kernel.
constexpr std::size_t kDenseUpdateShare = 4;
constexpr std::size_t kVariablesBetweenPolls = 1024;

}  // namespace

BlockElimination::BlockElimination(const Matrix &matrix, const Context &context)
    : matrix_(matrix),
      context_(context),
      blocks_(context.pool),
      local_(context.pool),
      linking_(context.pool),
      variables_(context.pool, matrix.n()),
      places_(context.pool, matrix.m()),
      starts_(context.pool),
      columns_(context.pool),
      entries_(context.pool),
      pivots_(context.pool),
      runs_(context.pool),
      fronts_(context.pool) {
  const Partition &partition = matrix.partition();
  group_by_block(partition);
  for (std::uint32_t j = 0; j < matrix.m(); ++j) {
    const bool links = partition.block_of_row[j] == Partition::kNone;
    if (links && matrix.model().rows[j].is_sparse()) *linking_.extend(1) = j;
  }
  for (const std::uint32_t j : matrix.dense_rows()) *linking_.extend(1) = j;
  for (std::size_t k = 0; k < linking_.size(); ++k) {
    places_[linking_[k]] = static_cast<std::uint32_t>(first_link_ + k);
  }
  width_ = first_link_ + linking_.size();
  lay_out_factors();
  cut_into_runs();
}

// Two counting sorts. While they fill, blocks_[b + 1] is where block b's next row and variable go.
void BlockElimination::group_by_block(const Partition &partition) {
  const auto block_of_variable = [&](std::size_t i) -> std::size_t {
    const std::uint32_t block = partition.block_of_variable[i];
    return block != Partition::kNone ? block : partition.block_count + i / kChunkSize;
  };
  const auto for_each_local_row = [&](const auto &visit) {
    for (std::uint32_t j = 0; j < matrix_.m(); ++j) {
      if (partition.block_of_row[j] != Partition::kNone) visit(j, partition.block_of_row[j]);
    }
  };
  blocks_.resize(partition.block_count + matrix_.chunks() + 2);
  std::fill(blocks_.begin(), blocks_.end(), Block{});
  for_each_local_row([&](std::uint32_t j, std::size_t b) {
    places_[j] = blocks_[b + 2].first_row++;
    first_link_ = std::max(first_link_, padded(places_[j] + 1));
  });
  for (std::size_t i = 0; i < matrix_.n(); ++i) ++blocks_[block_of_variable(i) + 2].first_variable;
  for (std::size_t b = 2; b < blocks_.size(); ++b) {
    blocks_[b].first_row += blocks_[b - 1].first_row;
    blocks_[b].first_variable += blocks_[b - 1].first_variable;
  }
  local_.resize(matrix_.m() - partition.linking_count);
  for_each_local_row(
      [&](std::uint32_t j, std::size_t b) { local_[blocks_[b + 1].first_row++] = j; });
  for (std::uint32_t i = 0; i < matrix_.n(); ++i) {
    variables_[blocks_[block_of_variable(i) + 1].first_variable++] = i;
  }
  blocks_.resize(blocks_.size() - 1);
}

// A local row's factor has an entry for each later row of its block, and for each linking row that
// the block meets.
void BlockElimination::lay_out_factors() {
  const SparsePart &sparse = matrix_.sparse();
  const std::size_t first_dense = width_ - matrix_.dense_rows().size();
  Vector<std::size_t> last_met_by(width_, SIZE_MAX, &context_.pool);
  const Array<std::uint32_t> links(context_.pool, width_ + 1);
  starts_.resize(local_.size() + 1);
  starts_[0] = 0;
  for (std::size_t b = 0; blocks_[b].first_row < local_.size(); ++b) {
    std::uint32_t *end = links.begin();
    for (std::size_t v = blocks_[b].first_variable; v < blocks_[b + 1].first_variable; ++v) {
      for (std::size_t e = sparse.start(variables_[v]); e < sparse.start(variables_[v] + 1); ++e) {
        *end = places_[sparse.rows()[e]];
        end += static_cast<std::size_t>((*end >= first_link_) & (last_met_by[*end] != b));
        last_met_by[places_[sparse.rows()[e]]] = b;
      }
    }
    std::sort(links.begin(), end);
    const bool is_empty = blocks_[b].first_variable == blocks_[b + 1].first_variable;
    for (std::size_t place = first_dense; place < width_ && !is_empty; ++place) {
      *end++ = static_cast<std::uint32_t>(place);
    }
    const std::uint32_t size = blocks_[b + 1].first_row - blocks_[b].first_row;
    for (std::uint32_t r = 0; r < size; ++r) {
      for (std::uint32_t later = r + 1; later < size; ++later) *columns_.extend(1) = later;
      std::copy(links.begin(), end, columns_.extend(static_cast<std::size_t>(end - links.begin())));
      starts_[blocks_[b].first_row + r + 1] = columns_.size();
    }
  }
  entries_.resize(columns_.size());
  pivots_.resize(local_.size());
}

// So that the fronts together are no larger than the matrix.
void BlockElimination::cut_into_runs() {
  const std::size_t front_size = (width_ + 1 + kProductBatch) * padded(width_);
  const std::size_t count = std::clamp<std::size_t>(
      matrix_.sparse().entry_count() / std::max(kLeastEntriesInRun, 2 * front_size), 1, kMostRuns);
  *runs_.extend(1) = 0;
  for (std::size_t b = 0; b + 1 < blocks_.size() && runs_.size() < count; ++b) {
    if (blocks_[b].first_variable * count >= matrix_.n() * runs_.size()) *runs_.extend(1) = b;
  }
  *runs_.extend(1) = blocks_.size() - 1;
  fronts_.resize((runs_.size() - 1) * front_size);
}

BlockElimination::Front BlockElimination::front(std::size_t run) const {
  const std::size_t stride = padded(width_);
  double *memory = fronts_.data() + run * (width_ + 1 + kProductBatch) * stride;
  return {{width_, stride, memory}, memory + width_ * stride, memory + (width_ + 1) * stride};
}

// Calls work(front, first block, last block).
template <class Work>
void BlockElimination::for_each_run(const Work &work) const {
  const std::size_t count = runs_.size() - 1;
  share_out(count, std::min(count, matrix_.members()), context_.pool,
            [&](std::size_t, std::size_t run) { work(front(run), runs_[run], runs_[run + 1]); });
}

void BlockElimination::assemble(std::size_t block, const double *weights,
                                const Triangle &front) const {
  const SparsePart &sparse = matrix_.sparse();
  const std::uint32_t *rows = sparse.rows();
  const double *values = sparse.values();
  const std::uint32_t *places = places_.data();
  const std::size_t dense_count = matrix_.dense_rows().size();
  for (std::size_t v = blocks_[block].first_variable; v < blocks_[block + 1].first_variable; ++v) {
    if (v % kVariablesBetweenPolls == 0) context_.monitor.poll();
    const std::size_t i = variables_[v];
    const double weight = weights[i];
    if (weight == 0) continue;
    const std::size_t last = sparse.start(i + 1);
    for (std::size_t e = sparse.start(i); e < last; ++e) {
      const std::size_t place = places[rows[e]];
      const double weighted = weight * values[e];
      double *row = front.row(place);
      row[place] += weighted * values[e];
      for (std::size_t f = e + 1; f < last; ++f) {
        const std::size_t other = places[rows[f]];
        front.row(std::min(place, other))[std::max(place, other)] += weighted * values[f];
      }
      row += width_ - dense_count;
      for (std::size_t k = 0; k < dense_count; ++k) row[k] += weighted * matrix_.dense_row(k)[i];
    }
  }
}

// Moves a row of the front, times `scale`, to the factor of local row k.
void BlockElimination::keep_factor(std::size_t k, double *row, double scale) {
  for (std::size_t e = starts_[k]; e < starts_[k + 1]; ++e) {
    entries_[e] = scale * std::exchange(row[columns_[e]], 0);
  }
}

bool BlockElimination::eliminate_block(std::size_t block, const double *diagonal,
                                       const Front &front, OuterProducts &updates) {
  const std::size_t first = blocks_[block].first_row;
  const std::size_t size = blocks_[block + 1].first_row - first;
  std::array<double, kMostRowsInBlock> floors;
  for (std::size_t r = 0; r < size; ++r) floors[r] = kLeastPivot * front.triangle.row(r)[r];
  bool is_sound = true;
  for (std::size_t r = 0, k = first; r < size; ++r, ++k) {
    double *row = front.triangle.row(r);
    const double own = std::exchange(row[r], 0) + diagonal[local_[k]];
    const bool is_kept = own > floors[r];
    const double pivot = pivots_[k] = is_kept ? own : floors[r];
    is_sound = is_sound && is_kept;
    keep_factor(k, row, is_kept ? 1 / pivot : 0);
    if (floors[r] == 0) continue;  // None of its variables has a weight.

    const std::size_t first_link = starts_[k] + size - r - 1;
    const std::size_t last = starts_[k + 1];
    const bool is_dense = (last - first_link) * kDenseUpdateShare > linking_.size();
    for (std::size_t e = starts_[k]; e < (is_dense ? first_link : last); ++e) {
      const double weighted = pivot * entries_[e];
      if (weighted == 0) continue;
      double *later = front.triangle.row(columns_[e]);
      for (std::size_t f = e; f < last; ++f) later[columns_[f]] -= weighted * entries_[f];
    }
    double *vector = is_dense ? updates.next(-pivot) : nullptr;
    for (std::size_t e = first_link; e < last; ++e) {
      front.subtracted[columns_[e]] += pivot * entries_[e] * entries_[e];
      if (is_dense) vector[columns_[e]] = entries_[e];
    }
  }
  return is_sound;
}

bool BlockElimination::eliminate(const Diagonals &system, const Triangle &schur,
                                 std::span<double> gross) {
  std::atomic<bool> is_sound = true;
  for_each_run([&](const Front &front, std::size_t first, std::size_t last) {
    std::fill(front.triangle.entries, front.vectors, 0);
    OuterProducts updates(front.triangle, first_link_, front.vectors);
    for (std::size_t block = first; block < last; ++block) {
      assemble(block, system.weights.data(), front.triangle);
      if (!eliminate_block(block, system.rows.data(), front, updates)) is_sound = false;
    }
    updates.flush();
  });
  for (std::size_t run = 0; run + 1 < runs_.size(); ++run) {
    const Front part = front(run);
    for (std::size_t j = 0; j < schur.size; ++j) {
      const double *row = part.triangle.row(first_link_ + j) + first_link_;
      for (std::size_t k = j; k < schur.size; ++k) schur.row(j)[k] += row[k];
      gross[j] += row[j] + part.subtracted[first_link_ + j];
    }
  }
  return is_sound;
}

void BlockElimination::rotate(const Diagonals &system, const Triangle &factors,
                              std::span<double> pivots) {
  const auto [triangle, front_pivots, vector] = front(0);
  std::fill(triangle.entries, vector + triangle.stride, 0);
  for (std::size_t j = 0; j < width_; ++j) triangle.row(j)[j] = 1;
  std::copy(pivots.begin(), pivots.end(), front_pivots + first_link_);
  for (std::size_t b = 0; b + 1 < blocks_.size(); ++b) {
    const std::size_t first = blocks_[b].first_row;
    const std::size_t size = blocks_[b + 1].first_row - first;
    for (std::size_t r = 0; r < size; ++r) {
      // A floor that the last elimination met is in pivots_.
      front_pivots[r] =
          std::max(system.rows[local_[first + r]], kLeastPivot * kLeastPivot * pivots_[first + r]);
    }
    for (std::size_t v = blocks_[b].first_variable; v < blocks_[b + 1].first_variable; ++v) {
      const std::size_t i = variables_[v];
      if (system.weights[i] == 0) continue;
      context_.monitor.poll();
      std::fill_n(vector, triangle.stride, 0);
      matrix_.for_each_entry(i, [&, at = vector](std::size_t j, double a) { at[places_[j]] = a; });
      model_kernels().rotate_in(triangle, front_pivots, vector, system.weights[i]);
    }
    for (std::size_t r = 0; r < size; ++r) {
      pivots_[first + r] = front_pivots[r];
      keep_factor(first + r, triangle.row(r), 1);
    }
  }
  for (std::size_t j = 0; j < factors.size; ++j) {
    std::copy_n(triangle.row(first_link_ + j) + first_link_, factors.size, factors.row(j));
    pivots[j] = front_pivots[first_link_ + j];
  }
}

// Both sweeps hold the block in hand, and the linking rows, in one vector laid out as the front.
void BlockElimination::reduce(double *whole, double *kept) const {
  for_each_run([&](const Front &front, std::size_t first, std::size_t last) {
    double *vector = front.vectors;
    std::fill_n(vector, width_, 0);
    for (std::size_t k = blocks_[first].first_row; k < blocks_[last].first_row; ++k) {
      const std::size_t j = local_[k];
      const double value = whole[j] += std::exchange(vector[places_[j]], 0);
      for (std::size_t e = starts_[k]; e < starts_[k + 1]; ++e) {
        vector[columns_[e]] -= entries_[e] * value;
      }
    }
  });
  for (std::size_t k = 0; k < linking_.size(); ++k) {
    kept[k] = whole[linking_[k]];
    for (std::size_t run = 0; run + 1 < runs_.size(); ++run)
      kept[k] += front(run).vectors[first_link_ + k];
  }
}

void BlockElimination::restore(const double *kept, double *whole) const {
  for (std::size_t k = 0; k < linking_.size(); ++k) whole[linking_[k]] = kept[k];
  for_each_run([&](const Front &front, std::size_t first, std::size_t last) {
    double *vector = front.vectors;
    std::copy_n(kept, linking_.size(), vector + first_link_);
    for (std::size_t k = blocks_[last].first_row; k-- > blocks_[first].first_row;) {
      const std::size_t j = local_[k];
      double value = whole[j] / pivots_[k];
      for (std::size_t e = starts_[k]; e < starts_[k + 1]; ++e) {
        value -= entries_[e] * vector[columns_[e]];
      }
      vector[places_[j]] = whole[j] = value;
    }
  });
}

}  // namespace r1qkp
