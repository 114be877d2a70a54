#include "support/judge.h"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <sstream>

#include "support/oracle.h"

namespace r1qkp::test {
namespace {

using Rational = mpq_class;

// A sum, with the scale against which its violations are measured.
struct Sum {
  Rational value, magnitude;

  void add(const Rational &term) {
    value += term;
    magnitude += abs(term);
  }

  [[nodiscard]] double distance_to(double target) const {
    if (std::isinf(target)) return kInfinity;
    if (value == target) return 0;
    if (magnitude == 0) return kInfinity;
    const Rational ratio = abs(value - target) / magnitude;
    return ratio > std::numeric_limits<double>::max() ? kInfinity : ratio.get_d();
  }
};

double row_error(const Instance &problem, const Sum &row, double multiplier) {
  const double lower = as_bound(problem.b_lower);
  const double upper = as_bound(problem.b_upper);
  if (multiplier != 0) return row.distance_to(multiplier > 0 ? lower : upper);
  if (std::isfinite(lower) && row.value < lower) return row.distance_to(lower);
  if (std::isfinite(upper) && row.value > upper) return row.distance_to(upper);
  return 0;
}

// Whether the reported objective is that of x, to the promised share of its terms.
bool objective_matches(const Instance &problem, const Answer &answer) {
  Sum cost;
  Sum aggregate;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    const Rational x = answer.x[i];
    cost.add(entry.d * x * x / 2);
    cost.add(-entry.c * x);
    aggregate.add(entry.q * x);
  }
  const Rational objective = cost.value + aggregate.value * aggregate.value / 2;
  const double reported = answer.result.objective;
  if (!std::isfinite(reported)) {
    return abs(objective) > std::numeric_limits<double>::max() && reported * sgn(objective) > 0;
  }
  // The aggregate may be off by `play`, and an objective below the normal range may underflow.
  const Rational play = kPromisedError * aggregate.magnitude;
  return abs(objective - reported) <= kPromisedError * cost.magnitude +
                                          play * (abs(aggregate.value) + play) +
                                          std::numeric_limits<double>::min();
}

std::string fault_in_solution(const Instance &problem, const Answer &answer) {
  const r1qkp_result &result = answer.result;
  const double error = exact_error(problem, answer.x, result.multiplier, result.aggregate);
  std::ostringstream fault;
  if (error > kPromisedError) {
    fault << "called optimal, but the exact error is " << error;
  } else if (!(result.error <= kPromisedError && std::abs(result.error - error) < 1e-13)) {
    fault << "the exact error is " << error << ", not as reported";
  } else if (!objective_matches(problem, answer)) {
    fault << "the objective is not that of x";
  } else if (result.index != -1 || result.message[0] != '\0') {
    fault << "success came with an index or a message";
  }
  return fault.str();
}

std::string fault_in_refusal(const Instance &problem, const Answer &answer) {
  const r1qkp_status truth = true_status(problem);
  if (answer.status != truth) return "the true status is " + std::to_string(truth);
  return answer.result.message[0] == '\0' ? "the message is empty" : "";
}

}  // namespace

double exact_error(const Instance &problem, std::span<const double> x, double multiplier,
                   double aggregate) {
  if (!std::isfinite(multiplier) || !std::isfinite(aggregate)) return kInfinity;
  const Rational lambda = multiplier;
  const Rational s = aggregate;
  double error = 0;
  Sum row;
  Sum load;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    if (!std::isfinite(x[i]) || x[i] < entry.lower || x[i] > entry.upper) return kInfinity;
    const Rational value = x[i];
    Sum gradient;
    gradient.add(entry.d * value);
    gradient.add(entry.q * s);
    gradient.add(-entry.c);
    gradient.add(-entry.a * lambda);
    if (x[i] != (gradient.value > 0 ? entry.lower : entry.upper)) {
      error = std::max(error, gradient.distance_to(0));
    }
    row.add(entry.a * value);
    load.add(entry.q * value);
  }
  return std::max({error, row_error(problem, row, multiplier), load.distance_to(aggregate)});
}

std::string find_fault(const Instance &problem, const Answer &answer) {
  const std::string fault = answer.status == R1QKP_OK ? fault_in_solution(problem, answer)
                                                      : fault_in_refusal(problem, answer);
  if (fault.empty()) return "";
  std::ostringstream text;
  text << fault << "\n  problem: " << problem << "\n  answer: " << answer;
  return text.str();
}

}  // namespace r1qkp::test
