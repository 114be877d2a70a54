#include "fast/solve.h"

#include "exact/solve.h"
#include "fast/ray.h"
#include "fast/reduction.h"
#include "problem/certificate.h"
#include "problem/reach.h"
#include "problem/validation.h"

namespace r1qkp::fast {
namespace {

// An attempt that strayed far on its way carries the rounding of those large numbers. The next
// starts where it ended, and so does not.
constexpr int kAttempts = 3;
// The sizes of the first region tried, relative to a sample's: in a warm start, and in a retry.
constexpr double kWarmSize = 0.25;
constexpr double kRetrySize = 0x1p-20;

Outcome measure(const Problem &problem, std::span<const double> x, const Candidate &candidate,
                Pool &pool) {
  if (candidate.evidence) {
    if (const auto outcome = measure(problem, *candidate.evidence, candidate.peak.dual))
      return *outcome;
  }
  return measure(problem, x, candidate.peak.dual, pool);
}

Outcome solve_from(std::optional<Guess> start, const Problem &problem, std::span<double> x,
                   std::size_t threads, Guess &sampled, const Monitor &monitor, Pool &pool) {
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const std::optional<Candidate> candidate = reduce_and_solve(problem, x, start, threads, pool);
    if (!candidate) return validate_arrays(problem);
    sampled = candidate->guess.value_or(sampled);

    const Outcome outcome = certify(measure(problem, x, *candidate, pool));
    if (outcome.ok()) return outcome;
    if (attempt == 0) {
      const Reach reach = find_reach(problem, pool);
      if (!reach.close_enough) return reach.verdict;
      if (const auto unbounded = prove_unbounded(problem, x, monitor, pool)) {
        return reach.verdict.ok() ? *unbounded : reach.verdict;
      }
    }
    start = shrunk(sampled, candidate->peak.dual, kRetrySize);
  }
  return exact::solve(problem, x, monitor, pool);
}

}  // namespace

Outcome solve(const Problem &problem, std::span<double> x, const Settings &settings, Start &last,
              const Monitor &monitor, Pool &pool) {
  std::optional<Guess> start;
  Guess sampled;
  if (settings.warm_start && last.optimum) {
    sampled = last.guess;
    start = shrunk(sampled, *last.optimum, kWarmSize);
  }
  const Outcome outcome = solve_from(start, problem, x, settings.threads, sampled, monitor, pool);
  if (outcome.ok()) last = {Dual{outcome.result.aggregate, outcome.result.multiplier}, sampled};
  return outcome;
}

}  // namespace r1qkp::fast
