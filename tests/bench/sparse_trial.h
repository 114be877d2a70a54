// One model of any shape, timed against the yardsticks.
#pragma once

#include <functional>

#include "support/random.h"
#include "support/solver.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

using Generator = std::function<SparseInstance(Random &)>;

class SparseTrial {
 public:
  SparseTrial(const Generator &generate, std::uint64_t seed);
  SparseTrial(SparseTrial &&) = delete;  // The view points into the model.

  [[nodiscard]] const SparseInstance &model() const { return model_; }
  [[nodiscard]] const ModelAnswer &answer() const { return answer_; }

  // The seconds for one solve. A model with no sparse part goes to r1qkp_solver_solve_model. Throws
  // std::runtime_error unless the status is as expected, and an optimum passes the check.
  double time_once(const Solver &solver, r1qkp_status expected = R1QKP_OK);
  // The best of three such, or of two if they are slow.
  double time_best(const Solver &solver, r1qkp_status expected = R1QKP_OK);

  // The seconds for a product by the entries that are not 0, wherever the model has them.
  [[nodiscard]] double time_product() const;
  // The seconds to read the model as it is stated: a pass over its full arrays, and a product by
  // its sparse ones.
  [[nodiscard]] double time_reading() const;

 private:
  SparseInstance model_;
  SparseView view_;
  ModelAnswer answer_;
};

}  // namespace r1qkp::test
