#include "support/model_judge.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "support/judge.h"
#include "support/oracle.h"
#include "support/rational_sum.h"

namespace r1qkp::test {
namespace {

// The models in this namespace are all sparse.

// A miss is a difference of a row's terms, so it is known only to the promised share of those. The
// slope of the squared misses adds up many of them.
constexpr double kDoubtInMisses = 10 * kPromisedError;

bool all_finite(const Values &values) {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

Sum product(const Values &a, const Values &x) {
  Sum sum;
  for (std::size_t i = 0; i < x.size(); ++i) sum.add_product(entry(a, i), x[i]);
  return sum;
}

Sum product(const SparseVector &a, const Values &x) {
  Sum sum;
  for (const auto &[i, value] : a) sum.add_product(value, x[i]);
  return sum;
}

void add_multiple(std::vector<Sum> &sums, double weight, const SparseVector &vector) {
  for (const auto &[i, value] : vector) sums[i].add_product(weight, value);
}

// Σⱼ weightⱼ·aⱼ
std::vector<Sum> weighted_rows(const SparseInstance &model, const Values &weights) {
  std::vector<Sum> sums(model.dense.n);
  for (std::size_t j = 0; j < weights.size(); ++j) add_multiple(sums, weights[j], model.rows[j].a);
  return sums;
}

// 1, −1, or 0 if the sum vanishes to the promised share of its terms.
int clear_sign(const Sum &sum) { return sum.distance_to(0) > kPromisedError ? sgn(sum.value) : 0; }

bool leads_to_infinity(int sign, double lower, double upper) {
  return sign == 0 || std::isinf(as_bound(sign > 0 ? upper : lower));
}

// How far the sum is above the row's upper bound or, if negative, below its lower one.
Rational miss_of(const SparseRow &row, const Rational &sum) {
  if (std::isfinite(as_bound(row.b_lower)) && sum < row.b_lower) return sum - row.b_lower;
  if (std::isfinite(as_bound(row.b_upper)) && sum > row.b_upper) return sum - row.b_upper;
  return 0;
}

double error_of(const SparseInstance &model, const ModelAnswer &answer) {
  if (!all_finite(answer.x) || !all_finite(answer.multipliers) || !all_finite(answer.aggregates)) {
    return kInfinity;
  }
  double error = 0;
  std::vector<Sum> gains = weighted_rows(model, answer.multipliers);
  for (std::size_t k = 0; k < model.factors.size(); ++k) {
    add_multiple(gains, -answer.aggregates[k], model.factors[k]);
    error = std::max(error, product(model.factors[k], answer.x).distance_to(answer.aggregates[k]));
  }
  const ModelInstance &variables = model.dense;
  for (std::size_t i = 0; i < variables.n; ++i) {
    const double x = answer.x[i];
    if (x < variables.lower_at(i) || x > variables.upper_at(i)) return kInfinity;
    Sum &gain = gains[i];
    gain.add(entry(variables.c, i));
    gain.add_product(-entry(variables.d, i), x);
    if (x != (gain.value > 0 ? variables.upper_at(i) : variables.lower_at(i))) {
      error = std::max(error, gain.distance_to(0));
    }
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    const SparseRow &row = model.rows[j];
    error = std::max(error, row_error(product(row.a, answer.x), row.b_lower, row.b_upper,
                                      answer.multipliers[j]));
  }
  return error;
}

std::string fault_in_numbers(const SparseInstance &model, const ModelAnswer &answer) {
  Sum cost;
  for (std::size_t i = 0; i < model.dense.n; ++i) {
    if (answer.x[i] == 0) continue;
    cost.add(Rational(entry(model.dense.d, i)) * answer.x[i] * answer.x[i] / 2);
    cost.add_product(-entry(model.dense.c, i), answer.x[i]);
  }
  std::vector<Sum> loads;
  for (const SparseVector &factor : model.factors) loads.push_back(product(factor, answer.x));
  const r1qkp_result &result = answer.result;
  if (!is_objective(result.objective, cost, loads)) return "the objective is not that of x";
  const bool has_firsts = result.multiplier == entry(answer.multipliers, 0) &&
                          result.aggregate == entry(answer.aggregates, 0);
  return has_firsts ? "" : "the result does not hold the first multiplier and aggregate";
}

std::string fault_in_optimum(const SparseInstance &model, const ModelAnswer &answer) {
  const std::string fault = fault_in_error(error_of(model, answer), answer.result);
  return fault.empty() ? fault_in_numbers(model, answer) : fault;
}

// For one row, whose feasible points may all be beyond the range of a double.
bool is_exactly_feasible(const SparseInstance &model) {
  if (model.rows.size() != 1) return false;
  const SparseRow &row = model.rows[0];
  Instance problem{.n = model.dense.n,
                   .a = Values(model.dense.n),
                   .b_lower = row.b_lower,
                   .b_upper = row.b_upper};
  for (const auto &[i, value] : row.a) problem.a[i] = value;
  for (std::size_t i = 0; i < problem.n; ++i) {
    problem.lower.push_back(model.dense.lower_at(i));
    problem.upper.push_back(model.dense.upper_at(i));
  }
  return true_status(problem) == R1QKP_OK;
}

std::string fault_in_misses(const SparseInstance &model, const Values &x, double row_tolerance) {
  std::vector<Sum> slopes(x.size());  // Of half the squared misses.
  for (const SparseRow &row : model.rows) {
    const Sum sum = product(row.a, x);
    const Rational miss = miss_of(row, sum.value);
    const Rational doubt = kDoubtInMisses * (sum.magnitude + abs(miss));
    if (std::isfinite(row_tolerance) && abs(miss) > row_tolerance + doubt) {
      return "a miss is above the row tolerance";
    }
    for (const auto &[i, value] : row.a) {
      slopes[i].value += miss * value;
      slopes[i].magnitude += doubt * std::abs(value);
    }
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double stop = slopes[i].value > 0 ? model.dense.lower_at(i) : model.dense.upper_at(i);
    if (abs(slopes[i].value) > slopes[i].magnitude && x[i] != stop) {
      return "moving x[" + std::to_string(i) + "] would lessen the squared misses";
    }
  }
  return "";
}

std::string fault_in_relaxation(const SparseInstance &model, const ModelAnswer &answer,
                                double row_tolerance) {
  if (row_tolerance == 0) return "the rows were moved without a row tolerance";
  if (!all_finite(answer.x)) return "x is not finite";
  std::string fault = fault_in_misses(model, answer.x, row_tolerance);
  if (!fault.empty()) return fault;
  SparseInstance moved = model;
  for (SparseRow &row : moved.rows) {
    const Rational sum = product(row.a, answer.x).value;
    if (miss_of(row, sum) != 0) row.b_lower = row.b_upper = sum.get_d();
  }
  if (error_of(moved, answer) > kPromisedError) return "x is not optimal for the moved rows";
  if (!(answer.result.error <= kPromisedError)) return "the reported error breaks the promise";
  return fault_in_numbers(moved, answer);
}

std::string fault_in_conflict(const SparseInstance &model, const Values &weights) {
  if (!all_finite(weights)) return "a weight is not finite";
  Rational gap;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] == 0) continue;
    const double bound = as_bound(weights[j] > 0 ? model.rows[j].b_lower : model.rows[j].b_upper);
    if (std::isinf(bound)) return "the conflict uses an infinite bound of a row";
    gap += Rational(weights[j]) * bound;
  }
  const std::vector<Sum> columns = weighted_rows(model, weights);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const double bound = columns[i].value > 0 ? model.dense.upper_at(i) : model.dense.lower_at(i);
    if (std::isfinite(bound)) {
      gap -= columns[i].value * bound;
    } else if (clear_sign(columns[i]) != 0) {
      return "the conflict uses an infinite bound of a variable";
    }
  }
  return gap > 0 ? "" : "the weighted rows can be met";
}

std::string fault_in_ray(const SparseInstance &model, const Values &ray) {
  const ModelInstance &variables = model.dense;
  if (!all_finite(ray)) return "the ray is not finite";
  if (product(variables.c, ray).value <= 0) return "the ray does not descend";
  if (product(variables.d, ray).magnitude != 0) return "the ray moves a curved variable";
  for (std::size_t i = 0; i < variables.n; ++i) {
    if (!leads_to_infinity(sgn(Rational(ray[i])), variables.lower_at(i), variables.upper_at(i))) {
      return "the ray meets a bound";
    }
  }
  for (const SparseVector &factor : model.factors) {
    if (clear_sign(product(factor, ray)) != 0) return "the ray moves an aggregate";
  }
  for (const SparseRow &row : model.rows) {
    if (!leads_to_infinity(clear_sign(product(row.a, ray)), row.b_lower, row.b_upper)) {
      return "the ray leaves a row";
    }
  }
  return "";
}

std::string fault_in_verdict(const SparseInstance &model, const ModelAnswer &answer,
                             double row_tolerance) {
  if (answer.status == R1QKP_OK) return fault_in_optimum(model, answer);
  if (answer.result.message[0] == '\0') return "the message is empty";
  if (answer.status == R1QKP_RELAXED) return fault_in_relaxation(model, answer, row_tolerance);
  if (answer.status == R1QKP_UNBOUNDED) return fault_in_ray(model, answer.x);
  if (answer.status != R1QKP_INFEASIBLE) return "there is no verdict";
  return std::isinf(row_tolerance) ? "infeasible, though any miss is allowed"
                                   : fault_in_conflict(model, answer.multipliers);
}

}  // namespace

double exact_error(const SparseInstance &model, const ModelAnswer &answer) {
  return error_of(all_sparse(model), answer);
}

double exact_error(const ModelInstance &model, const ModelAnswer &answer) {
  return error_of(all_sparse(model), answer);
}

double largest_miss(const SparseInstance &model, const Values &x) {
  const SparseInstance sparse = all_sparse(model);
  double largest = 0;
  for (const SparseRow &row : sparse.rows) {
    largest = std::max(largest, std::abs(miss_of(row, product(row.a, x).value).get_d()));
  }
  return largest;
}

std::string find_fault(const SparseInstance &model, const ModelAnswer &answer, double row_tolerance,
                       const std::function<ModelAnswer(const SparseInstance &)> &solve_again) {
  std::string fault = fault_in_verdict(all_sparse(model), answer, row_tolerance);
  if (fault.empty() && answer.status == R1QKP_UNBOUNDED) {
    const ModelInstance &dense = model.dense;
    const SparseInstance constraints({dense.n, {}, {}, dense.lower, dense.upper, {}, dense.rows},
                                     {}, model.rows);
    const ModelAnswer point = solve_again(constraints);
    const bool is_feasible =
        point.has_optimum()
            ? fault_in_verdict(all_sparse(constraints), point, row_tolerance).empty()
            : is_exactly_feasible(all_sparse(constraints));
    if (!is_feasible) {
      fault = "there is a ray, but no feasible point was found";
    }
  }
  if (fault.empty()) return "";
  std::ostringstream text;
  text << fault << "\n  model: " << model << "\n  answer: " << answer;
  return text.str();
}

std::string find_fault(const ModelInstance &model, const ModelAnswer &answer) {
  return find_fault(SparseInstance(model), answer, 0,
                    [](const SparseInstance &constraints) { return solve(constraints.dense); });
}

}  // namespace r1qkp::test
