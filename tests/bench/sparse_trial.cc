#include "bench/sparse_trial.h"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "bench/one_pass.h"
#include "bench/one_product.h"
#include "bench/stopwatch.h"

namespace r1qkp::test {
namespace {

constexpr double kSlowSeconds = 0.1;
// Quicker work is repeated, or the clock's own time would count.
constexpr double kLeastTimedSeconds = 1e-4;

template <class Work>
double best_of_several(const Work &work) {
  const int repeats =
      1 + static_cast<int>(kLeastTimedSeconds / std::max(seconds_taken(work), 1e-7));
  const auto repeat = [&] {
    for (int k = 0; k < repeats; ++k) work();
  };
  return std::min(best_of_three(repeat), best_of_three(repeat)) / repeats;
}

// By the sparse factors and rows alone.
double time_sparse_product(const SparseInstance &model) {
  CompressedRows matrix;
  for (const SparseVector &factor : model.factors) matrix.add(factor);
  for (const SparseRow &row : model.rows) matrix.add(row.a);
  const Values x(model.dense.n, 1);
  Values sums(model.factors.size() + model.rows.size());
  return best_of_several([&] { multiply(matrix, x, sums); });
}

SparseInstance drawn(const Generator &generate, std::uint64_t seed) {
  Random random(seed);
  return generate(random);
}

}  // namespace

SparseTrial::SparseTrial(const Generator &generate, std::uint64_t seed)
    : model_(drawn(generate, seed)), view_(model_), answer_(model_) {}

double SparseTrial::time_once(const Solver &solver, r1qkp_status expected) {
  const r1qkp_sparse_model *sparse = view_.get();
  const bool is_dense = model_.factors.empty() && model_.rows.empty();
  const r1qkp_solution room = answer_.room();
  r1qkp_result *result = &answer_.result;
  const double seconds = seconds_taken([&] {
    answer_.status = is_dense
                         ? r1qkp_solver_solve_model(solver.get(), &sparse->dense, &room, result)
                         : r1qkp_solver_solve_sparse(solver.get(), sparse, &room, result);
  });
  if (answer_.status != expected) {
    throw std::runtime_error(std::string(r1qkp_status_string(answer_.status)) + ": " +
                             result->message);
  }
  if (expected != R1QKP_OK) return seconds;
  r1qkp_result checked;
  const r1qkp_status status = is_dense ? r1qkp_check_model(&sparse->dense, &room, nullptr, &checked)
                                       : r1qkp_check_sparse(sparse, &room, nullptr, &checked);
  if (status != R1QKP_OK || !(checked.error <= 1e-12)) {
    throw std::runtime_error("an answer is not optimal");
  }
  return seconds;
}

double SparseTrial::time_best(const Solver &solver, r1qkp_status expected) {
  const double seconds = std::min(time_once(solver, expected), time_once(solver, expected));
  return seconds > kSlowSeconds ? seconds : std::min(seconds, time_once(solver, expected));
}

double SparseTrial::time_product() const { return time_sparse_product(all_sparse(model_)); }

double SparseTrial::time_reading() const {
  const std::vector<const double *> arrays = full_arrays(model_.dense);
  Values x(model_.dense.n);
  return best_of_several([&] { pass_over(arrays, x); }) + time_sparse_product(model_);
}

}  // namespace r1qkp::test
