// A user's model, packed for the library, and what can be asked of it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <span>
#include <string>
#include <string_view>

#include "native/memory.h"
#include "native/normal_form.h"
#include "native/packing.h"
#include "native/statement.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// The library counts only the sparse rows where it finds fault with their bounds. This counts all.
inline void count_all_rows(const r1qkp_sparse_model &model, r1qkp_result &result) {
  const std::string_view message = result.message;
  const std::size_t end = message.rfind(", in the sparse rows");
  if (end == std::string_view::npos) return;
  const auto row = model.dense.row_count + static_cast<std::size_t>(result.index);
  std::string text(message.substr(0, end));
  for (std::size_t at = text.find("b_"); at != std::string::npos; at = text.find("b_", at)) {
    const std::size_t open = text.find('[', at);
    if (open == std::string::npos) break;
    const std::string name = "rows[" + std::to_string(row) + "]." + text.substr(at, open - at);
    text.replace(at, text.find(']', open) + 1 - at, name);
    at += name.size();
  }
  std::snprintf(result.message, sizeof result.message, "%s", text.c_str());
}

// Writes each row's miss: the distance from a'x to its bounds, or 0 if that is only rounding. x has
// an entry for each of the packed model's variables, or at least for the user's n.
inline void find_misses(const r1qkp_sparse_model &model, std::span<const double> x,
                        double *misses) {
  double sum = 0;
  double terms = 0;
  const auto add = [&](double term) {
    sum += term;
    terms += std::abs(term);
  };
  const auto conclude = [&](double b_lower, double b_upper) {
    const double miss =
        std::max(b_lower > -1e20 ? b_lower - sum : 0, b_upper < 1e20 ? sum - b_upper : 0);
    *misses++ = miss > 1e-12 * terms ? miss : 0;
    sum = terms = 0;
  };
  for (const r1qkp_row &row : std::span(model.dense.rows, model.dense.row_count)) {
    for (std::size_t i = 0; i < x.size(); ++i) add(entry_of(row.a, i) * x[i]);
    conclude(row.b_lower, row.b_upper);
  }
  const r1qkp_sparse_matrix &rows = model.rows;
  for (std::size_t j = 0; j < rows.count; ++j) {
    for (auto k = rows.starts[j]; k < rows.starts[j + 1]; ++k) {
      add(rows.values.values[k] * x[rows.indices[k]]);
    }
    conclude(model.b_lower.values[j], model.b_upper.values[j]);
  }
}

// Every x that goes in or out has the user's n entries: the anchors of packing.h stay inside.
class Model {
 public:
  // The statement's blocks and arrays, and the memory, must outlive the model. Refuses lengths and
  // indices that do not fit, and bad numbers in what it copies. The library finds all other faults.
  Model(const Statement &statement, Memory memory)
      : statement_(statement),
        packed_(Packer(statement, memory).pack()),
        normal_form_(packed_, n(), memory),
        wide_(width() > n() ? memory.allocate<double>(2 * width()) : nullptr) {}

  [[nodiscard]] const Statement &statement() const { return statement_; }
  [[nodiscard]] const r1qkp_sparse_model &packed() const { return packed_; }
  [[nodiscard]] const NormalForm &normal_form() const { return normal_form_; }
  [[nodiscard]] bool is_dense() const { return packed_.factors.count + packed_.rows.count == 0; }

  [[nodiscard]] std::size_t n() const { return statement_.n; }
  // The number of variables that the library sees.
  [[nodiscard]] std::size_t width() const { return packed_.dense.n; }
  [[nodiscard]] std::size_t row_count() const {
    return packed_.dense.row_count + packed_.rows.count;
  }
  // The observations are among these.
  [[nodiscard]] std::size_t factor_count() const {
    return packed_.dense.factor_count + packed_.factors.count;
  }
  [[nodiscard]] std::size_t observation_count() const {
    std::size_t count = 0;
    for (const Factors &block : statement_.factors) {
      if (block.are_observations()) count += block.q.count();
    }
    return count;
  }

  // As r1qkp_solver_solve_sparse. It neither throws nor takes from the memory.
  r1qkp_status solve(r1qkp_solver *solver, r1qkp_solution solution, r1qkp_result &result) const {
    const r1qkp_solution room = room_for(solution);
    r1qkp_status status = r1qkp_solver_solve_sparse(solver, &packed_, &room, &result);
    normal_form_.rescue(solver, packed_, room, status, result);
    finish(status, solution.x, result);
    return status;
  }

  // These come before and after any other solve of packed().
  [[nodiscard]] r1qkp_solution room_for(r1qkp_solution solution) const {
    if (wide_ != nullptr) solution.x = wide_;
    return solution;
  }
  void finish(r1qkp_status status, double *x, r1qkp_result &result) const {
    if (wide_ != nullptr && (has_solution(status) || status == R1QKP_UNBOUNDED)) {
      std::copy_n(wide_, n(), x);
    }
    if (status == R1QKP_INVALID_ARGUMENT) count_all_rows(packed_, result);
  }

  // As r1qkp_check_sparse. Least squares has the lesser error of its two forms.
  r1qkp_status check(r1qkp_solution solution, double *reduced_costs, r1qkp_result &result) const {
    double *costs = reduced_costs;
    if (wide_ != nullptr) {
      std::fill(std::copy_n(solution.x, n(), wide_), wide_ + width(), 1);
      solution.x = wide_;
      if (costs != nullptr) costs = wide_ + width();
    }
    const r1qkp_status status = r1qkp_check_sparse(&packed_, &solution, costs, &result);
    if (status == R1QKP_OK && costs != reduced_costs) std::copy_n(costs, n(), reduced_costs);
    if (status == R1QKP_OK && result.error > 1e-12 && normal_form_.exists()) {
      result.error = std::min(result.error, error_in_normal_form(solution));
    }
    if (status == R1QKP_INVALID_ARGUMENT) count_all_rows(packed_, result);
    return status;
  }

  // Each writes a number for each row, or for each observation.
  void find_misses(const double *x, double *misses) const {
    bindings::find_misses(packed_, {x, n()}, misses);
  }
  void find_residuals(const double *x, double *residuals) const {
    bindings::find_residuals(statement_, x, residuals);
  }

 private:
  // Of a solution whose x is `wide_`.
  [[nodiscard]] double error_in_normal_form(r1qkp_solution solution) const {
    const r1qkp_sparse_model normal = normal_form_.of(packed_);
    std::fill(wide_ + n(), wide_ + width(), 0);
    if (solution.aggregates != nullptr) {
      solution.aggregates = normal_form_.from_anchored(solution.aggregates);
    }
    r1qkp_result result;
    return r1qkp_check_sparse(&normal, &solution, nullptr, &result) == R1QKP_OK ? result.error
                                                                                : kInfinity;
  }

  Statement statement_;
  r1qkp_sparse_model packed_;
  NormalForm normal_form_;
  double *wide_;  // Room for x and the reduced costs, if there are anchors.
};

}  // namespace r1qkp::bindings
