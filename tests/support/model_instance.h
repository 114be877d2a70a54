// A model that owns its arrays, and an answer to it.
#pragma once

#include <r1qkp/r1qkp.h>

#include <cstddef>
#include <iosfwd>
#include <span>
#include <vector>

#include "support/instance.h"
#include "support/solver.h"

namespace r1qkp::test {

// n entries, or one for all, or none for the default.
using Values = std::vector<double>;

inline double entry(const Values &values, std::size_t i, double absent = 0) {
  return values.empty() ? absent : values[values.size() == 1 ? 0 : i];
}

inline r1qkp_array array_of(const Values &values) {
  return {values.empty() ? nullptr : values.data(), values.size()};
}

// One number, if all are the same.
Values shortened(const Values &values);

struct ModelRow {
  Values a;
  double b_lower, b_upper;
};

struct ModelInstance {
  std::size_t n = 0;
  Values d{}, c{}, lower{}, upper{};
  std::vector<Values> factors{};
  std::vector<ModelRow> rows{};

  // With true infinities.
  [[nodiscard]] double lower_at(std::size_t i) const { return as_bound(entry(lower, i)); }
  [[nodiscard]] double upper_at(std::size_t i) const {
    return as_bound(entry(upper, i, kInfinity));
  }
};

// The same problem, with each constant array given as one number.
ModelInstance as_model(const Instance &problem);

// The C struct for a model, which must outlive it.
class ModelView {
 public:
  using Owner = ModelInstance;
  using Struct = r1qkp_model;

  explicit ModelView(const ModelInstance &model);
  ModelView(ModelView &&) = default;  // The vectors keep their memory.

  [[nodiscard]] const r1qkp_model *get() const { return &model_; }

  static constexpr auto kSolveBatch = r1qkp_solver_solve_batch;

 private:
  std::vector<r1qkp_array> factors_;
  std::vector<r1qkp_row> rows_;
  r1qkp_model model_;
};

struct SparseInstance;

struct ModelAnswer {
  // All start as NaN, so an entry that the library forgets to write is caught.
  explicit ModelAnswer(const ModelInstance &model)
      : x(model.n, kNan),
        multipliers(model.rows.size(), kNan),
        aggregates(model.factors.size(), kNan) {}
  explicit ModelAnswer(const SparseInstance &model);

  [[nodiscard]] r1qkp_solution room() { return {x.data(), multipliers.data(), aggregates.data()}; }

  [[nodiscard]] bool has_optimum() const { return status == R1QKP_OK || status == R1QKP_RELAXED; }

  // Whether the statuses, the messages and all that the status specifies agree bit for bit.
  friend bool identical(const ModelAnswer &first, const ModelAnswer &second);

  r1qkp_status status = R1QKP_NUMERICAL_ERROR;
  Values x, multipliers, aggregates;
  r1qkp_result result{};
};

// Allocates nothing itself.
inline void solve_into(const Solver &solver, const ModelView &view, ModelAnswer &answer) {
  const r1qkp_solution room = answer.room();
  answer.status = r1qkp_solver_solve_model(solver.get(), view.get(), &room, &answer.result);
}

inline ModelAnswer solve(const ModelInstance &model, const Solver &solver = Solver()) {
  ModelAnswer answer(model);
  solve_into(solver, ModelView(model), answer);
  return answer;
}

// Some models, which must outlive it, and room for their answers.
template <class View>
class BatchOf {
 public:
  explicit BatchOf(std::span<const typename View::Owner> models)
      : answers_(models.begin(), models.end()), statuses_(models.size()), results_(models.size()) {
    for (std::size_t k = 0; k < models.size(); ++k) {
      models_.push_back(*views_.emplace_back(models[k]).get());
      solutions_.push_back(answers_[k].room());
    }
  }

  // Allocates nothing itself. Returns the call's status.
  r1qkp_status solve(const Solver &solver) {
    is_collected_ = false;
    return View::kSolveBatch(solver.get(), models_.data(), solutions_.data(), models_.size(),
                             statuses_.data(), results_.data());
  }

  const std::vector<ModelAnswer> &answers() {
    for (std::size_t k = 0; k < answers_.size() && !is_collected_; ++k) {
      answers_[k].status = statuses_[k];
      answers_[k].result = results_[k];
    }
    is_collected_ = true;
    return answers_;
  }

 private:
  std::vector<View> views_;
  std::vector<ModelAnswer> answers_;
  std::vector<typename View::Struct> models_;
  std::vector<r1qkp_solution> solutions_;
  std::vector<r1qkp_status> statuses_;
  std::vector<r1qkp_result> results_;
  bool is_collected_ = true;
};

using Batch = BatchOf<ModelView>;

// Prints a small model as an initializer that can be pasted into a test, and of a large one, sizes.
std::ostream &operator<<(std::ostream &out, const ModelInstance &model);
std::ostream &operator<<(std::ostream &out, const ModelAnswer &answer);

}  // namespace r1qkp::test
