// A second way to state least squares, for when the anchors of packing.h fail.
//
// With anchors, the promise is relative to the residuals. Where the design is ill-conditioned and
// the fit nearly perfect, those are mostly rounding, and no answer may be found. The same factors
// with the anchors at 0, and X'Wy added to c, have the same optimum. Their promise is relative to
// the fitted values, as that of the normal equations is, and so is far easier to keep. But rounding
// can make that form unbounded, so it is never tried first, and only a solution is taken from it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "native/memory.h"
#include "native/statement.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// Each `model` here is the packed one, or a variation of it with the same factors.
class NormalForm {
 public:
  // Only takes room, and none if there are no anchors. Nothing else throws or allocates.
  NormalForm(const r1qkp_sparse_model &model, std::size_t n, Memory memory)
      : n_(n), width_(model.dense.n), count_(model.dense.factor_count + model.factors.count) {
    if (!exists()) return;
    c_ = memory.allocate<double>(width_);
    lower_ = memory.allocate<double>(width_);
    upper_ = memory.allocate<double>(width_);
    offsets_ = memory.allocate<double>(count_);
    aggregates_ = memory.allocate<double>(count_);
  }

  [[nodiscard]] bool exists() const { return width_ > n_; }

  // It lasts until the next call.
  [[nodiscard]] r1qkp_sparse_model of(r1qkp_sparse_model model) const {
    for (std::size_t i = 0; i < width_; ++i) {
      c_[i] = entry_of(model.dense.c, i);
      lower_[i] = i < n_ ? entry_of(model.dense.lower, i) : 0;
      upper_[i] = i < n_ ? entry_of(model.dense.upper, i, kInfinity) : 0;
    }
    std::fill_n(offsets_, count_, 0);
    for_each_entry(model, [&](std::size_t k, std::size_t i, double q) {
      if (i >= n_) offsets_[k] += q;
    });
    for_each_entry(model, [&](std::size_t k, std::size_t i, double q) {
      if (i < n_) c_[i] -= offsets_[k] * q;
    });
    model.dense.c = {c_, width_};
    model.dense.lower = {lower_, width_};
    model.dense.upper = {upper_, width_};
    return model;
  }

  // Each takes one form's aggregates and gives the other's, after `of`, in the same room.
  [[nodiscard]] double *from_anchored(const double *aggregates) const {
    for (std::size_t k = 0; k < count_; ++k) aggregates_[k] = aggregates[k] - offsets_[k];
    return aggregates_;
  }
  [[nodiscard]] double *to_anchored(const double *aggregates) const {
    for (std::size_t k = 0; k < count_; ++k) aggregates_[k] = aggregates[k] + offsets_[k];
    return aggregates_;
  }

  // Of the anchored form, whose aggregates these are.
  [[nodiscard]] double objective(const r1qkp_sparse_model &model, const double *x,
                                 const double *aggregates) const {
    double sum = 0;
    for (std::size_t i = 0; i < n_; ++i) {
      sum += x[i] * (entry_of(model.dense.d, i) * x[i] / 2 - entry_of(model.dense.c, i));
    }
    for (std::size_t k = 0; k < count_; ++k) sum += aggregates[k] * aggregates[k] / 2;
    return sum;
  }

  // Follows a solve of `model` into `solution`, and replaces its outcome if that was a numerical
  // error and this form does better.
  void rescue(r1qkp_solver *solver, const r1qkp_sparse_model &model, const r1qkp_solution &solution,
              r1qkp_status &status, r1qkp_result &result) const {
    if (status != R1QKP_NUMERICAL_ERROR || !exists()) return;
    const r1qkp_sparse_model normal = of(model);
    const r1qkp_solution room{solution.x, solution.multipliers, aggregates_};
    r1qkp_result second;
    const r1qkp_status found = r1qkp_solver_solve_sparse(solver, &normal, &room, &second);
    if (!has_solution(found) && found != R1QKP_TIME_LIMIT) return;
    status = found;
    result = second;
    if (!has_solution(found)) return;
    const double *aggregates = to_anchored(aggregates_);
    result.objective = objective(model, solution.x, aggregates);
    result.aggregate = aggregates[0];
    if (solution.aggregates != nullptr) std::copy_n(aggregates, count_, solution.aggregates);
  }

 private:
  // Calls visit(k, i, q) on the entries of the factors.
  template <class Visit>
  void for_each_entry(const r1qkp_sparse_model &model, const Visit &visit) const {
    const std::size_t dense = model.dense.factor_count;
    Vectors::arrays({model.dense.factors, dense}).for_each_entry(width_, visit);
    const r1qkp_sparse_matrix &sparse = model.factors;
    if (sparse.count == 0) return;
    Vectors::compressed({sparse.starts, sparse.count + 1}, {sparse.indices, sparse.values.size},
                        sparse.values)
        .for_each_entry(width_,
                        [&](std::size_t k, std::size_t i, double q) { visit(dense + k, i, q); });
  }

  std::size_t n_, width_, count_;
  double *c_ = nullptr, *lower_ = nullptr, *upper_ = nullptr;
  double *offsets_ = nullptr;  // Each factor's coefficient of its anchor.
  double *aggregates_ = nullptr;
};

}  // namespace r1qkp::bindings
