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
constexpr std::size_t kVariablesFetchedAhead = 12;

}  // namespace

BlockElimination::BlockElimination(const Matrix &matrix, const Context &context)
    : matrix_(matrix),
      context_(context),
      blocks_(context.pool),
      local_(context.pool),
      linking_(context.pool),
      variables_(context.pool, matrix.n()),
      places_(context.pool, matrix.m()),
      counts_(context.pool, matrix.n()),
      entry_places_(context.pool, matrix.sparse().entry_count()),
      entry_values_(context.pool, entry_places_.size()),
      starts_(context.pool),
      columns_(context.pool),
      entries_(context.pool),
      pivots_(context.pool),
      runs_(context.pool),
      fronts_(context.pool) {
  const Partition &partition = matrix.partition();
  blocks_.resize(partition.block_count + matrix_.chunks() + 2);
  std::fill(blocks_.begin(), blocks_.end(), Block{});
  place_rows(partition);
  group_variables(partition);
  blocks_.resize(blocks_.size() - 1);
  lay_out_factors();
  cut_into_runs();
}

// This and the next are counting sorts. While they fill, blocks_[b + 1] is where block b goes on.
void BlockElimination::place_rows(const Partition &partition) {
  for (std::uint32_t j = 0; j < matrix_.m(); ++j) {
    if (const std::uint32_t b = partition.block_of_row[j]; b != Partition::kNone) {
      places_[j] = static_cast<std::uint16_t>(blocks_[b + 2].first_row++);
      first_link_ = std::max(first_link_, padded(places_[j] + std::size_t{1}));
    } else if (matrix_.model().rows[j].is_sparse()) {
      *linking_.extend(1) = j;
    }
  }
  for (const std::uint32_t j : matrix_.dense_rows()) *linking_.extend(1) = j;
  width_ = first_link_;
  for (const std::uint32_t j : linking_) places_[j] = static_cast<std::uint16_t>(width_++);

  for (std::size_t b = 2; b < blocks_.size(); ++b) blocks_[b].first_row += blocks_[b - 1].first_row;
  local_.resize(matrix_.m() - linking_.size());
  for (std::uint32_t j = 0; j < matrix_.m(); ++j) {
    const std::uint32_t b = partition.block_of_row[j];
    if (b != Partition::kNone) local_[blocks_[b + 1].first_row++] = j;
  }
}

void BlockElimination::group_variables(const Partition &partition) {
  const SparsePart &sparse = matrix_.sparse();
  const auto block_of = [&](std::size_t i) -> std::size_t {
    const std::uint32_t block = partition.block_of_variable[i];
    return block != Partition::kNone ? block : partition.block_count + i / kChunkSize;
  };
  for (std::size_t i = 0; i < matrix_.n(); ++i) {
    Block &block = blocks_[block_of(i) + 2];
    ++block.first_variable;
    block.first_entry += static_cast<std::uint32_t>(sparse.start(i + 1) - sparse.start(i));
  }
  for (std::size_t b = 2; b < blocks_.size(); ++b) {
    blocks_[b].first_variable += blocks_[b - 1].first_variable;
    blocks_[b].first_entry += blocks_[b - 1].first_entry;
  }
  for (std::uint32_t i = 0; i < matrix_.n(); ++i) {
    Block &block = blocks_[block_of(i) + 1];
    const std::size_t first = sparse.start(i);
    const std::size_t last = sparse.start(i + 1);
    counts_[block.first_variable] = static_cast<std::uint16_t>(last - first);
    variables_[block.first_variable++] = i;
    // The local rows have rising places, and so have the linking ones.
    std::size_t local = block.first_entry;
    std::size_t link = local;
    for (std::size_t e = first; e < last; ++e)
      link += places_[sparse.rows()[e]] < first_link_ ? 1 : 0;
    for (std::size_t e = first; e < last; ++e) {
      const std::uint16_t place = places_[sparse.rows()[e]];
      const std::size_t at = place < first_link_ ? local++ : link++;
      entry_places_[at] = place;
      entry_values_[at] = sparse.values()[e];
    }
    block.first_entry = static_cast<std::uint32_t>(link);
  }
}

// A local row's factor has an entry for each later row of its block, and for each linking row that
// the block meets.
void BlockElimination::lay_out_factors() {
  const std::size_t first_dense = width_ - matrix_.dense_rows().size();
  Vector<std::size_t> last_met_by(width_, SIZE_MAX, &context_.pool);
  const Array<std::uint16_t> links(context_.pool, width_ + 1);
  starts_.resize(local_.size() + 1);
  starts_[0] = 0;
  for (std::size_t b = 0; blocks_[b].first_row < local_.size(); ++b) {
    std::uint16_t *end = links.begin();
    for (std::size_t e = blocks_[b].first_entry; e < blocks_[b + 1].first_entry; ++e) {
      const std::uint16_t place = *end = entry_places_[e];
      end += static_cast<std::size_t>((place >= first_link_) & (last_met_by[place] != b));
      last_met_by[place] = b;
    }
    std::sort(links.begin(), end);
    for (std::size_t place = first_dense; place < width_ && !variables_of(b).empty(); ++place) {
      *end++ = static_cast<std::uint16_t>(place);
    }
    const std::size_t size = rows_of(b).size();
    for (std::size_t r = 0; r < size; ++r) {
      for (std::size_t later = r + 1; later < size; ++later) {
        *columns_.extend(1) = static_cast<std::uint16_t>(later);
      }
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
  matrix_.share_out(runs_.size() - 1, [&](std::size_t, std::size_t run) {
    work(front(run), runs_[run], runs_[run + 1]);
  });
}

void BlockElimination::assemble(std::size_t block, const double *weights,
                                const Triangle &front) const {
  const std::uint16_t *places = entry_places_.data() + blocks_[block].first_entry;
  const double *values = entry_values_.data() + blocks_[block].first_entry;
  const std::size_t dense_count = matrix_.dense_rows().size();
  const std::size_t last = blocks_[block + 1].first_variable;
  for (std::size_t v = blocks_[block].first_variable; v < last;
       places += counts_[v], values += counts_[v], ++v) {
    if (v % kVariablesBetweenPolls == 0) context_.monitor.poll();
    const std::size_t ahead = variables_[std::min(v + kVariablesFetchedAhead, last - 1)];
    __builtin_prefetch(weights + ahead);
    const std::size_t i = variables_[v];
    const double weight = weights[i];
    if (weight == 0) continue;
    const std::size_t count = counts_[v];
    for (std::size_t e = 0; e < count; ++e) {
      const double weighted = weight * values[e];
      double *row = front.row(places[e]);
      for (std::size_t f = e; f < count; ++f) row[places[f]] += weighted * values[f];
    }
    for (std::size_t k = 0; k < dense_count; ++k) {
      __builtin_prefetch(matrix_.dense_row(k).from(ahead));
      const double weighted = weight * matrix_.dense_row(k)[i];
      double *column = front.entries + (width_ - dense_count + k);
      for (std::size_t e = 0; e < count; ++e)
        column[places[e] * front.stride] += weighted * values[e];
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
    // Otherwise none of its variables has a weight.
    if (floors[r] != 0) subtract_factor(k, size - r - 1, front, updates);
  }
  return is_sound;
}

// Takes the outer product of local row k's factor out of the front: out of the `later_rows` of its
// block, and out of the linking rows.
void BlockElimination::subtract_factor(std::size_t k, std::size_t later_rows, const Front &front,
                                       OuterProducts &updates) const {
  const double pivot = pivots_[k];
  const std::size_t first_link = starts_[k] + later_rows;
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
