// Traces a model's path into the table of path.h and the pages of path_pages.h.
#pragma once

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <vector>

#include "native/memory.h"
#include "native/model.h"
#include "native/path.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// It owns heap memory, so R must not jump over it.
class PathCollector {
 public:
  // The model must outlive the collector. `gain` has n numbers, or one for all.
  PathCollector(const Model &model, r1qkp_array gain, Memory memory) : model_(model) {
    if (gain.size > 1 && gain.size != model.n()) {
      refuse("gain has ", gain.size, " entries, but there are ", model.n(), " variables");
    }
    gain_ = widened(gain, model.n(), model.width(), 0, 0, memory);
  }

  // As r1qkp_solver_trace. Call it once. It does not throw, and the corners stand whatever the
  // status.
  r1qkp_status trace(r1qkp_solver *solver, double t_first, double t_last, r1qkp_result &result) {
    r1qkp_status status = r1qkp_solver_trace(solver, &model_.packed(), gain_, t_first, t_last,
                                             on_corner, this, &result);
    if (status == R1QKP_NUMERICAL_ERROR && model_.normal_form().exists()) {
      status = trace_normal_form(solver, t_first, t_last, result);
    }
    if (status == R1QKP_INVALID_ARGUMENT) count_all_rows(model_.packed(), result);
    return is_short_of_memory_ ? R1QKP_OUT_OF_MEMORY : status;
  }

  [[nodiscard]] std::span<const double> table() const { return table_; }
  [[nodiscard]] bool is_endless() const { return is_endless_; }
  // Free each as it is copied, and the path is never in memory twice.
  [[nodiscard]] std::span<std::vector<double>> pages() { return pages_; }

  // Takes a corner of the packed model.
  void add(const r1qkp_corner &corner) {
    point_.assign(corner.x, corner.x + model_.n());
    point_.insert(point_.end(), corner.multipliers, corner.multipliers + model_.row_count());
    point_.insert(point_.end(), corner.aggregates, corner.aggregates + model_.factor_count());
    if (!pages_.empty()) write_corner(before_, point_, pages_.back());
    if (pages_.empty() || pages_.back().size() > kPointsInPage * point_.size() + kLeastPage) {
      if (!pages_.empty()) pages_.back().shrink_to_fit();
      const std::size_t index = table_.size() / kCornerSize;
      write_corner({}, point_, pages_.emplace_back(1, static_cast<double>(index)));
    }
    table_.insert(table_.end(), {corner.t, corner.gain, corner.objective, variance_from({}),
                                 before_.empty() ? 0 : variance_from(before_),
                                 static_cast<double>(pages_.size() - 1)});
    is_endless_ = corner.endless != 0;
    before_.swap(point_);
  }

 private:
  static constexpr std::size_t kPointsInPage = 16, kLeastPage = 1024;

  explicit PathCollector(const Model &model) : model_(model) {}

  // Keeps what it has, unless that form's path is whole.
  r1qkp_status trace_normal_form(r1qkp_solver *solver, double t_first, double t_last,
                                 r1qkp_result &result) {
    const r1qkp_sparse_model normal = model_.normal_form().of(model_.packed());
    PathCollector second(model_);
    r1qkp_result own;
    const r1qkp_status status = r1qkp_solver_trace(solver, &normal, gain_, t_first, t_last,
                                                   on_normal_corner, &second, &own);
    if (status != R1QKP_OK && status != R1QKP_TIME_LIMIT) return R1QKP_NUMERICAL_ERROR;
    result = own;
    if (status != R1QKP_OK) return status;
    table_.swap(second.table_);
    pages_.swap(second.pages_);
    is_endless_ = second.is_endless_;
    is_short_of_memory_ = second.is_short_of_memory_;
    return status;
  }

  static int on_normal_corner(const r1qkp_corner *corner, void *self) {
    const Model &model = static_cast<PathCollector *>(self)->model_;
    r1qkp_corner anchored = *corner;
    anchored.aggregates = model.normal_form().to_anchored(corner->aggregates);
    anchored.objective =
        model.normal_form().objective(model.packed(), corner->x, anchored.aggregates);
    return on_corner(&anchored, self);
  }

  static int on_corner(const r1qkp_corner *corner, void *self) {
    auto &collector = *static_cast<PathCollector *>(self);
    try {
      collector.add(*corner);
    } catch (const std::bad_alloc &) {
      collector.is_short_of_memory_ = true;
    }
    return collector.is_short_of_memory_ ? 1 : 0;
  }

  // Of the step to the latest point. An empty `origin` stands for zeros.
  [[nodiscard]] double variance_from(std::span<const double> origin) const {
    const auto square = [&](std::size_t i) {
      const double step = point_[i] - (origin.empty() ? 0 : origin[i]);
      return step * step;
    };
    double sum = 0;
    for (std::size_t i = 0; i < model_.n(); ++i) {
      sum += entry_of(model_.statement().d, i) * square(i);
    }
    for (std::size_t i = model_.n() + model_.row_count(); i < point_.size(); ++i) sum += square(i);
    return sum;
  }

  const Model &model_;
  r1qkp_array gain_{};
  std::vector<double> table_, point_, before_;
  std::vector<std::vector<double>> pages_;
  bool is_endless_ = false, is_short_of_memory_ = false;
};

}  // namespace r1qkp::bindings
