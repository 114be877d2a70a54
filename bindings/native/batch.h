// Solves many variations of one model, a chunk at a time:
//
//     Batch batch(model, changes, count, memory);
//     while (batch.next_chunk()) {
//       (fill each change's room for batch.size() members, from batch.first())
//       batch.solve(solver, monitor);
//       (take their answers)
//     }
//
// The C structs of a small model are larger than its numbers, and take about as long to write as it
// takes to solve. So they are written once, for one chunk, and point at room that is used again.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <limits>
#include <span>

#include "native/memory.h"
#include "native/model.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// Java's Batch.Part, C#'s Part and R's batch_parts have the same order.
enum class Varied { kD, kC, kLower, kUpper, kBLower, kBUpper };

// A part of the model that differs from member to member.
struct Variation {
  Varied part;
  std::size_t row;         // Whose bound it is, for kBLower and kBUpper.
  std::size_t size;        // The numbers that one member has: n or 1.
  double *room = nullptr;  // Set by Batch. The members follow one another.
};

// The arguments of r1qkp_solver_set_monitor.
struct Monitor {
  r1qkp_progress_callback callback = nullptr;
  void *context = nullptr;
};

class Batch {
 public:
  // A chunk has at least one member. Its size does not depend on the number of threads, since the
  // cuts can affect a warm start.
  static constexpr std::size_t kMostMembers = 4096;
  static constexpr std::size_t kMostBytes = std::size_t{16} << 20;

  // The model and the changes must outlive the batch.
  Batch(const Model &model, std::span<Variation> changes, std::size_t count, Memory memory)
      : model_(model), changes_(changes), count_(count) {
    for (const Variation &change : changes) validate(change);
    capacity_ = std::min(count, std::clamp<std::size_t>(kMostBytes / bytes(), 1, kMostMembers));
    const auto room = [&](std::size_t size) { return memory.allocate<double>(capacity_ * size); };
    for (Variation &change : changes) change.room = room(change.size);
    members_ = memory.allocate<r1qkp_sparse_model>(capacity_);
    if (model.is_dense()) dense_members_ = memory.allocate<r1qkp_model>(capacity_);
    solutions_ = memory.allocate<r1qkp_solution>(capacity_);
    statuses_ = memory.allocate<r1qkp_status>(capacity_);
    results_ = memory.allocate<r1qkp_result>(capacity_);

    std::fill_n(members_, capacity_, model.packed());
    give_own_row_bounds(memory);
    for (const Variation &change : changes) give_own_array(change, memory);
    const r1qkp_solution first{room(model.width()), room(model.row_count()),
                               room(model.factor_count())};
    x_ = first.x;
    for (std::size_t k = 0; k < capacity_; ++k) {
      if (dense_members_ != nullptr) dense_members_[k] = members_[k].dense;
      solutions_[k] = {first.x + k * model.width(), first.multipliers + k * model.row_count(),
                       first.aggregates + k * model.factor_count()};
    }
  }

  // The most members in a chunk.
  [[nodiscard]] std::size_t capacity() const { return capacity_; }

  bool next_chunk() {
    first_ += size_;
    size_ = std::min(capacity_, count_ - first_);
    return size_ > 0;
  }
  [[nodiscard]] std::size_t first() const { return first_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  // Solves the chunk, and leaves the solver with no monitor. `monitor` gets the fraction of the
  // whole batch. Once it has cancelled, all that is left gets R1QKP_TIME_LIMIT. This neither throws
  // nor takes from the memory.
  void solve(r1qkp_solver *solver, Monitor monitor) {
    monitor_ = monitor;
    if (Clock::now() >= due_) relay(0, this);
    if (is_cancelled_) return skip();
    for (const Variation &change : changes_) apply(change);
    r1qkp_solver_set_monitor(solver, is_chunk_quick() ? nullptr : relay, this);
    const r1qkp_status status = dense_members_ != nullptr
                                    ? r1qkp_solver_solve_batch(solver, dense_members_, solutions_,
                                                               size_, statuses_, results_)
                                    : r1qkp_solver_solve_sparse_batch(solver, members_, solutions_,
                                                                      size_, statuses_, results_);
    for (std::size_t k = 0; status != R1QKP_OK && k < size_; ++k) {
      model_.normal_form().rescue(solver, members_[k], solutions_[k], statuses_[k], results_[k]);
      if (statuses_[k] == R1QKP_INVALID_ARGUMENT) count_all_rows(members_[k], results_[k]);
    }
    r1qkp_solver_set_monitor(solver, nullptr, nullptr);
    for (std::size_t k = 1; model_.width() > model_.n() && k < size_; ++k) {
      std::copy_n(solutions_[k].x, model_.n(), x_ + k * model_.n());
    }
  }

  // Of member first() + k. Each array is followed by the same array of the next member's.
  [[nodiscard]] r1qkp_solution solution(std::size_t k) const {
    return {x_ + k * model_.n(), solutions_[k].multipliers, solutions_[k].aggregates};
  }
  [[nodiscard]] r1qkp_status status(std::size_t k) const { return statuses_[k]; }
  [[nodiscard]] const r1qkp_result &result(std::size_t k) const { return results_[k]; }
  void find_misses(std::size_t k, double *misses) const {
    bindings::find_misses(members_[k], {solution(k).x, model_.n()}, misses);
  }

 private:
  using Clock = std::chrono::steady_clock;

  static bool is_row_bound(const Variation &change) { return change.part >= Varied::kBLower; }

  static r1qkp_array &array_of(r1qkp_model &model, Varied part) {
    if (part == Varied::kD) return model.d;
    if (part == Varied::kC) return model.c;
    return part == Varied::kLower ? model.lower : model.upper;
  }

  static int relay(double fraction, void *self) {
    Batch &batch = *static_cast<Batch *>(self);
    batch.due_ = Clock::now() + std::chrono::milliseconds(10);
    if (!batch.is_cancelled_ && batch.monitor_.callback != nullptr) {
      const double done =
          static_cast<double>(batch.first_) + fraction * static_cast<double>(batch.size_);
      batch.fraction_ = std::max(batch.fraction_, done / static_cast<double>(batch.count_));
      batch.is_cancelled_ = batch.monitor_.callback(batch.fraction_, batch.monitor_.context) != 0;
    }
    return batch.is_cancelled_ ? 1 : 0;
  }

  void validate(const Variation &change) const {
    if (is_row_bound(change) && change.row >= model_.row_count()) {
      refuse("a batch varies a row that the problem lacks");
    }
    if (change.size != 1 && (is_row_bound(change) || change.size != model_.n())) {
      refuse("a batch gives ", change.size, " numbers for each member, but needs 1 or ",
             model_.n());
    }
  }

  // Then a call between chunks is often enough, and the library need not count each member.
  [[nodiscard]] bool is_chunk_quick() const {
    return model_.width() <= 64 && model_.row_count() <= 1 && model_.factor_count() == 0;
  }

  [[nodiscard]] bool varies_a_row() const {
    return std::any_of(changes_.begin(), changes_.end(), is_row_bound);
  }

  // That one member takes.
  [[nodiscard]] std::size_t bytes() const {
    std::size_t numbers = model_.width() + model_.row_count() + model_.factor_count();
    for (const Variation &change : changes_) {
      numbers += change.size + (model_.width() > model_.n() ? model_.width() : 0);
    }
    return sizeof(double) * numbers + sizeof(r1qkp_sparse_model) + sizeof(r1qkp_model) +
           sizeof(r1qkp_result) + (varies_a_row() ? sizeof(r1qkp_row) * model_.row_count() : 0);
  }

  void give_own_row_bounds(Memory memory) {
    if (!varies_a_row()) return;
    const r1qkp_sparse_model &packed = model_.packed();
    const std::size_t dense = packed.dense.row_count;
    const std::size_t sparse = packed.rows.count;
    auto *rows = memory.allocate<r1qkp_row>(capacity_ * dense);
    auto *bounds = memory.allocate<double>(capacity_ * 2 * sparse);
    for (r1qkp_sparse_model &member : std::span(members_, capacity_)) {
      member.dense.rows = rows;
      rows = std::copy_n(packed.dense.rows, dense, rows);
      member.b_lower.values = bounds;
      bounds = std::copy_n(packed.b_lower.values, sparse, bounds);
      member.b_upper.values = bounds;
      bounds = std::copy_n(packed.b_upper.values, sparse, bounds);
    }
  }

  void give_own_array(const Variation &change, Memory memory) {
    if (is_row_bound(change)) return;
    const std::size_t width = model_.width();
    const double of_anchors = change.part >= Varied::kLower ? 1 : 0;
    const double *wide =
        width > model_.n() ? memory.filled(capacity_ * width, of_anchors).data() : nullptr;
    for (std::size_t k = 0; k < capacity_; ++k) {
      array_of(members_[k].dense, change.part) =
          wide != nullptr ? r1qkp_array{wide + k * width, width}
                          : r1qkp_array{change.room + k * change.size, change.size};
    }
  }

  // Copies a change to where the library reads it, unless that is its own room. All that this
  // writes to was allocated above.
  void apply(const Variation &change) {
    if (!is_row_bound(change) && model_.width() == model_.n()) return;
    for (std::size_t k = 0; k < size_; ++k) {
      const r1qkp_array own{change.room + k * change.size, change.size};
      if (is_row_bound(change)) {
        const_cast<double &>(bound_of(members_[k], change)) = *own.values;
        continue;
      }
      auto *wide = const_cast<double *>(array_of(members_[k].dense, change.part).values);
      for (std::size_t i = 0; i < model_.n(); ++i) wide[i] = entry_of(own, i);
    }
  }

  static const double &bound_of(const r1qkp_sparse_model &member, const Variation &change) {
    const bool is_lower = change.part == Varied::kBLower;
    if (change.row >= member.dense.row_count) {
      return (is_lower ? member.b_lower : member.b_upper)
          .values[change.row - member.dense.row_count];
    }
    const r1qkp_row &row = member.dense.rows[change.row];
    return is_lower ? row.b_lower : row.b_upper;
  }

  void skip() {
    constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
    std::fill_n(statuses_, size_, R1QKP_TIME_LIMIT);
    std::fill_n(results_, size_,
                r1qkp_result{kNan, kNan, kNan, kNan, -1, "cancelled by the monitor"});
  }

  const Model &model_;
  std::span<Variation> changes_;
  std::size_t count_, capacity_ = 0, first_ = 0, size_ = 0;
  r1qkp_sparse_model *members_;
  r1qkp_model *dense_members_ = nullptr;  // Only these can be solved in lockstep.
  r1qkp_solution *solutions_;
  r1qkp_status *statuses_;
  r1qkp_result *results_;
  double *x_;
  Monitor monitor_;
  Clock::time_point due_;
  double fraction_ = 0;
  bool is_cancelled_ = false;
};

}  // namespace r1qkp::bindings
