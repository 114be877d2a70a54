// A model as the methods see it.
//
// Factors and rows are one kind of thing here. The term ½(qᵀx)² is the penalty for missing the row
// qᵀx = 0, so a factor is a soft row, and its multiplier is minus the aggregate s. With one
// multiplier yⱼ for each row, soft or hard, variable i has the price rᵢ = cᵢ + Σⱼ yⱼaⱼᵢ.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "model/column.h"
#include "model/problem.h"

namespace r1qkp {

// A model must be small in one direction: few of its rows link, or it has few variables.
inline constexpr std::size_t kMostLinkingRows = 2000;
inline constexpr std::size_t kMostRowsInBlock = 16;
inline constexpr std::size_t kMostTallVariables = 1000;

// The condition b_lower ≤ aᵀx + softness·y ≤ b_upper. So a soft row can miss its bounds, at a cost
// of ½·miss²/softness.
struct Row {
  Column a{};
  double b_lower = 0, b_upper = 0;  // True infinities where they are infinite.
  double softness = 0;
  // Where a method has moved some of the row's terms into its bounds, the sum of their magnitudes.
  double moved_terms = 0;
  // A sparse row has entries for only `count` variables, in any order, and `a` holds just those.
  const std::int32_t *indices = nullptr;
  std::size_t count = 0;

  static Row factor(Column q) { return {q, 0, 0, 1}; }

  [[nodiscard]] bool is_sparse() const { return indices != nullptr; }
  [[nodiscard]] bool is_soft() const { return softness != 0; }

  // A hard row with the same entries.
  [[nodiscard]] Row between(double least, double most) const {
    return {a, least, most, 0, 0, indices, count};
  }

  // Calls visit(i, aᵢ) on each entry that is not 0, among n variables.
  template <class Visit>
  void for_each_entry(std::size_t n, const Visit &visit) const {
    const std::size_t size = is_sparse() ? count : a.empty() ? 0 : n;
    for (std::size_t k = 0; k < size; ++k) {
      if (a[k] != 0) visit(is_sparse() ? static_cast<std::size_t>(indices[k]) : k, a[k]);
    }
  }
};

// A view of arrays that someone else owns. An empty column takes its default.
struct Model {
  std::size_t n = 0;
  Column d{}, c{}, lower{}, upper{};
  std::span<const Row> rows{};  // The factors first.
  std::size_t factor_count = 0;
  bool is_stated_as_problem = false;  // Then messages say q and a, not factors[0] and rows[0].a.

  // The caller's rows, without the factors.
  [[nodiscard]] std::span<const Row> stated_rows() const { return rows.subspan(factor_count); }

  [[nodiscard]] bool is_rank_one() const { return factor_count <= 1 && stated_rows().size() <= 1; }

  // With the first factor and the first row alone, which are dense.
  [[nodiscard]] Problem as_problem() const {
    const Row row = stated_rows().empty() ? Row{} : stated_rows().front();
    const Column q = factor_count > 0 ? rows.front().a : Column{};
    return {n, d, q, c, row.a, lower, upper, row.b_lower, row.b_upper};
  }

  // Only the bounds on x, under other rows, none of which is a factor.
  [[nodiscard]] Model without_objective(std::span<const Row> others) const {
    return {.n = n, .lower = lower, .upper = upper, .rows = others};
  }

  // Variable i, without its q and a.
  [[nodiscard]] Variable operator[](std::size_t i) const {
    return Problem{.n = n, .d = d, .c = c, .lower = lower, .upper = upper}[i];
  }
};

// A problem as a model, valid while this object lives.
class ProblemAsModel {
 public:
  explicit ProblemAsModel(const Problem &problem)
      : rows_{Row::factor(problem.q), Row{problem.a, problem.b_lower, problem.b_upper}},
        model_{problem.n, problem.d, problem.c, problem.lower, problem.upper, rows_, 1, true} {}
  ProblemAsModel(const ProblemAsModel &) = delete;
  ProblemAsModel &operator=(const ProblemAsModel &) = delete;

  const Model &operator*() const { return model_; }

 private:
  std::array<Row, 2> rows_;
  Model model_;
};

// Room for an answer, or an answer: one x for each variable, and one y for each row.
struct Point {
  std::span<double> x, y;
};

// The aggregate of a factor whose multiplier is y. Never −0.
inline double aggregate_of(double y) { return 0.0 - y; }

}  // namespace r1qkp
