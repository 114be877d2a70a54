#include "certificate/reach.h"

#include <cmath>
#include <limits>

#include "certificate/proofs.h"
#include "kernels/kernels.h"
#include "support/exact_sum.h"

namespace r1qkp {
namespace {

// Leaves room, within the accuracy promise, for the rounding of the answer.
constexpr double kForgivenMiss = 0.9e-12;

// The row's sums at the least (direction −1) or the most (direction 1) that aᵀx can be.
RowSums find_extreme(const Problem &problem, double direction) {
  bool is_endless = false;
  return sum_blocks(problem, [&](const Blocks &blocks) {
    const RowSums sums = is_endless ? RowSums{} : kernels().sum_extreme(*blocks, direction);
    is_endless = is_endless || std::isinf(sums.total);
    return sums;
  });
}

struct ExactExtreme {
  Exact total, magnitude;
};

// Of an extreme that is finite.
ExactExtreme find_extreme_exactly(const Problem &problem, double direction, Pool &pool) {
  ExactSum gains;
  ExactSum losses;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Variable v = problem[i];
    const double bound = v.a * direction > 0 ? v.upper : v.lower;
    if (v.a != 0) ((v.a > 0) == (bound > 0) ? gains : losses).add(v.a, bound);
  }
  return {gains.total(pool) + losses.total(pool), gains.total(pool) - losses.total(pool)};
}

Outcome infeasible(const Problem &problem, double direction, double reached, double miss) {
  const double other_end = find_extreme(problem, -direction).total;
  const bool is_noise = looks_like_noise(*ProblemAsModel(problem), miss);
  const int digits = is_noise ? 4 : 6;  // As the message has room for.
  const bool is_short = direction > 0;
  Outcome outcome = failure(
      R1QKP_INFEASIBLE, "a'x can reach only [", Rounded{is_short ? other_end : reached, digits},
      ", ", Rounded{is_short ? reached : other_end, digits}, "], but must be at ",
      is_short ? "least " : "most ", Rounded{is_short ? problem.b_lower : problem.b_upper, digits});
  append_miss(outcome, miss, is_noise);
  return outcome;
}

}  // namespace

Reach find_reach(const Problem &problem, Pool &pool) {
  const Exact zero(0, pool);
  for (const double direction : {1.0, -1.0}) {
    const double needed = direction > 0 ? problem.b_lower : problem.b_upper;
    if (std::isinf(needed)) continue;

    // Floating point decides all but the close calls. Its sums are off by less than kForgivenMiss.
    const RowSums rough = find_extreme(problem, direction);
    const double doubt = 2 * kForgivenMiss * rough.magnitude + std::numeric_limits<double>::min();
    const double miss = direction * (needed - rough.total);
    if (std::isinf(rough.total) || miss < -doubt) continue;
    if (miss > doubt)
      return {infeasible(problem, direction, rough.total, miss), zero, false, rough.total};

    const ExactExtreme exact = find_extreme_exactly(problem, direction, pool);
    const Exact shift = exact.total - Exact(needed, pool);
    if (shift.sign() * direction < 0) {
      return {infeasible(problem, direction, exact.total.to_double(), abs(shift).to_double()),
              shift, abs(shift) <= exact.magnitude * kForgivenMiss, exact.total.to_double()};
    }
  }
  return {Outcome{}, zero, true};
}

}  // namespace r1qkp
