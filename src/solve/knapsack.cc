#include "solve/knapsack.h"

#include <algorithm>

#include "certificate/certificate.h"
#include "certificate/reach.h"
#include "certificate/validation.h"
#include "exact/solve.h"
#include "rank_one/magnify.h"
#include "rank_one/newton/separable.h"
#include "rank_one/projection.h"
#include "rank_one/reduction.h"
#include "rank_one/tidy.h"
#include "rank_one/tuning.h"
#include "solve/knapsack_ray.h"

namespace r1qkp {
namespace {

using rank_one::Candidate;
using rank_one::Guess;
using rank_one::Peak;

Outcome finish(const Problem &problem, std::span<double> x, Dual dual, Pool &pool) {
  return tidy_and_certify(problem, x, dual, rank_one::inspect(problem, x, dual, pool), pool);
}

std::optional<Outcome> try_separable(const Problem &problem, std::span<double> x,
                                     const std::optional<Guess> &start, Pool &pool) {
  if (!rank_one::looks_separable(problem)) return std::nullopt;
  if (const Outcome validity = validate_arrays(problem); !validity.ok()) return validity;
  const auto last = start ? std::optional(start->region.center.lambda) : std::nullopt;
  const std::optional<double> lambda = rank_one::solve_separable(problem, x, last);
  if (!lambda) return std::nullopt;
  const Outcome outcome = finish(problem, x, {0, *lambda}, pool);
  return outcome.ok() ? std::optional(outcome) : std::nullopt;
}

// `x` and `hint` are the best answer so far.
Outcome fall_back(const Problem &problem, std::span<double> x, Dual hint, const Context &context) {
  Pool &pool = context.pool;
  ++context.statistics.exact_solves;
  const Outcome outcome = exact::solve(problem, x, hint, context.monitor, pool).outcome;
  if (!outcome.ok()) return outcome;
  return finish(problem, x, {outcome.result.aggregate, outcome.result.multiplier}, pool);
}

// For a candidate that ended with a ray, perhaps before it had read all the arrays.
Outcome confirm_ray(const Problem &problem, std::span<double> x, const rank_one::Ray &ray,
                    Dual dual, const Context &context) {
  Pool &pool = context.pool;
  if (const Outcome validity = validate_arrays(problem); !validity.ok()) return validity;
  const Reach reach = find_reach(problem, pool);
  if (!reach.close_enough) return reach.verdict;
  if (const auto unbounded = prove_unbounded(problem, ray.variables(), x, pool)) {
    return reach.verdict.ok() ? *unbounded : reach.verdict;
  }
  std::fill(x.begin(), x.end(), Outcome::kAbsent);
  return fall_back(problem, x, dual, context);
}

Outcome confirm_optimum(const Problem &problem, std::span<double> x, const Peak &peak,
                        const rank_one::Inspection &inspection, const Context &context) {
  Pool &pool = context.pool;
  if (peak.runaway != 0 && rank_one::misses_row(problem, inspection.evidence, peak.dual)) {
    if (const Reach reach = find_reach(problem, pool); !reach.close_enough) return reach.verdict;
  }
  const std::optional<Dual> magnified = magnify(problem, x, peak.dual, inspection, context);
  const Outcome outcome = magnified ? finish(problem, x, *magnified, pool)
                                    : tidy_and_certify(problem, x, peak.dual, inspection, pool);
  if (outcome.ok()) return outcome;
  return fall_back(problem, x, magnified.value_or(peak.dual), context);
}

Outcome solve_from(const std::optional<Guess> &start, const Problem &problem, std::span<double> x,
                   Guess &sampled, const Context &context) {
  if (const auto outcome = try_separable(problem, x, start, context.pool)) return *outcome;
  const std::optional<Candidate> candidate = reduce_and_solve(problem, x, start, context);
  if (!candidate) return validate_arrays(problem);
  sampled = candidate->guess.value_or(sampled);
  const auto &[peak, ray, guess, inspection, effort] = *candidate;
  if (inspection) return confirm_optimum(problem, x, peak, *inspection, context);
  return confirm_ray(problem, x, ray.value_or(rank_one::Ray{}), peak.dual, context);
}

Outcome solve_in_general(const Problem &problem, std::span<double> x, KnapsackStart &last,
                         bool is_warm, const Context &context) {
  is_warm = is_warm && last.optimum;
  std::optional<Guess> start;
  if (is_warm && !last.guess.is_futile())
    start = rescaled(last.guess, *last.optimum, rank_one::tuning::kWarmShare);
  Guess sampled = is_warm ? last.guess : Guess{};
  const Outcome outcome = solve_from(start, problem, x, sampled, context);
  if (outcome.ok()) last = {Dual{outcome.result.aggregate, outcome.result.multiplier}, sampled};
  return outcome;
}

}  // namespace

Outcome solve_knapsack(const Problem &problem, std::span<double> x, KnapsackStart &last,
                       bool is_warm, const Context &context) {
  if (const std::optional<Alike> alike = rank_one::find_alike(problem)) {
    const Outcome outcome = rank_one::project(problem, *alike, x, context.monitor, context.pool);
    if (outcome.ok()) return outcome;
  }
  return solve_in_general(problem, x, last, is_warm, context);
}

}  // namespace r1qkp
