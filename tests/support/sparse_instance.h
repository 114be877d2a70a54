// A sparse model that owns its arrays, and other ways to state the same model.
#pragma once

#include <r1qkp/r1qkp.h>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <utility>
#include <vector>

#include "support/model_instance.h"
#include "support/random.h"

namespace r1qkp::test {

struct SparseEntry {
  std::size_t index;
  double value;
};
using SparseVector = std::vector<SparseEntry>;

struct SparseRow {
  SparseVector a;
  double b_lower, b_upper;
};

// As in r1qkp_sparse_model, these factors and rows come after those of `dense`.
struct SparseInstance {
  explicit SparseInstance(ModelInstance dense_part, std::vector<SparseVector> sparse_factors = {},
                          std::vector<SparseRow> sparse_rows = {})
      : dense(std::move(dense_part)),
        factors(std::move(sparse_factors)),
        rows(std::move(sparse_rows)) {}

  [[nodiscard]] std::size_t factor_count() const { return dense.factors.size() + factors.size(); }
  [[nodiscard]] std::size_t row_count() const { return dense.rows.size() + rows.size(); }

  ModelInstance dense;
  std::vector<SparseVector> factors;
  std::vector<SparseRow> rows;
};

// These two keep the order of the factors and of the rows, so an answer to one form answers all.
SparseInstance all_sparse(const SparseInstance &model);
ModelInstance densified(const SparseInstance &model);
inline SparseInstance all_sparse(const ModelInstance &model) {
  return all_sparse(SparseInstance(model));
}
// All sparse, with the variables, factors, rows and entries in a random order.
SparseInstance shuffled(Random &random, const SparseInstance &model);

// The arrays of an r1qkp_sparse_matrix.
struct CompressedRows {
  std::vector<std::int32_t> starts{0}, indices{};
  Values values{};

  void add(const SparseVector &vector);
  [[nodiscard]] r1qkp_sparse_matrix view() const;
};

// How a view gives sparse values, or row bounds, that are all the same.
enum class Repeats : std::uint8_t { kInFull, kOnce };

// The C struct for a sparse model, which must outlive it.
class SparseView {
 public:
  using Owner = SparseInstance;
  using Struct = r1qkp_sparse_model;

  explicit SparseView(const SparseInstance &model, Repeats repeats = Repeats::kInFull);
  SparseView(SparseView &&) = default;  // The vectors keep their memory.

  [[nodiscard]] const r1qkp_sparse_model *get() const { return &model_; }

  static constexpr auto kSolveBatch = r1qkp_solver_solve_sparse_batch;

 private:
  ModelView dense_;
  CompressedRows factors_, rows_;
  Values b_lower_, b_upper_;
  r1qkp_sparse_model model_;
};

// Allocates nothing itself.
inline void solve_into(const Solver &solver, const SparseView &view, ModelAnswer &answer) {
  const r1qkp_solution room = answer.room();
  answer.status = r1qkp_solver_solve_sparse(solver.get(), view.get(), &room, &answer.result);
}

inline ModelAnswer solve(const SparseInstance &model, const Solver &solver = Solver()) {
  ModelAnswer answer(model);
  solve_into(solver, SparseView(model), answer);
  return answer;
}

using SparseBatch = BatchOf<SparseView>;

// Prints a small model as the arguments of its constructor, and of a large one, sizes.
std::ostream &operator<<(std::ostream &out, const SparseInstance &model);

}  // namespace r1qkp::test
