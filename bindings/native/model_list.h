// Solves any models in one call of the library, whose threads share them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "native/memory.h"
#include "native/model.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

class ModelList {
 public:
  // Each model stands in the list once, and has a solution. All must outlive the list.
  ModelList(std::span<const Model *const> models, const r1qkp_solution *solutions, Memory memory)
      : models_(models),
        solutions_(solutions),
        rooms_(memory.allocate<r1qkp_solution>(models.size())),
        statuses_(memory.allocate<r1qkp_status>(models.size())),
        results_(memory.allocate<r1qkp_result>(models.size())) {
    if (std::all_of(models.begin(), models.end(), [](auto *model) { return model->is_dense(); })) {
      dense_ = memory.allocate<r1qkp_model>(models.size());
    } else {
      sparse_ = memory.allocate<r1qkp_sparse_model>(models.size());
    }
    for (std::size_t k = 0; k < models.size(); ++k) {
      if (dense_ != nullptr) dense_[k] = models[k]->packed().dense;
      if (sparse_ != nullptr) sparse_[k] = models[k]->packed();
      rooms_[k] = models[k]->room_for(solutions[k]);
    }
  }

  // It neither throws nor takes from the memory.
  void solve(r1qkp_solver *solver) const {
    const std::size_t count = models_.size();
    if (dense_ != nullptr) {
      r1qkp_solver_solve_batch(solver, dense_, rooms_, count, statuses_, results_);
    } else {
      r1qkp_solver_solve_sparse_batch(solver, sparse_, rooms_, count, statuses_, results_);
    }
    for (std::size_t k = 0; k < count; ++k) {
      const Model &model = *models_[k];
      model.normal_form().rescue(solver, model.packed(), rooms_[k], statuses_[k], results_[k]);
      model.finish(statuses_[k], solutions_[k].x, results_[k]);
    }
  }

  [[nodiscard]] r1qkp_status status(std::size_t k) const { return statuses_[k]; }
  [[nodiscard]] const r1qkp_result &result(std::size_t k) const { return results_[k]; }

 private:
  std::span<const Model *const> models_;
  const r1qkp_solution *solutions_;
  r1qkp_solution *rooms_;
  r1qkp_status *statuses_;
  r1qkp_result *results_;
  r1qkp_model *dense_ = nullptr;  // Only these can be solved in lockstep.
  r1qkp_sparse_model *sparse_ = nullptr;
};

}  // namespace r1qkp::bindings
