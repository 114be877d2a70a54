#include "rank_one/newton/separable.h"

#include <algorithm>
#include <cmath>

#include "kernels/kernels.h"
#include "rank_one/tuning.h"

namespace r1qkp::rank_one {
namespace {

RowSums sum_row(const Problem &problem, double lambda, bool within_bounds, std::span<double> x) {
  RowSums sums;
  for (Blocks blocks(problem); blocks.next();) {
    blocks.write(x, [&](double *values) {
      sums = sums + kernels().sum_row(*blocks, lambda, within_bounds, values);
    });
  }
  return sums;
}

// A λ, and by how much aᵀx exceeds its mark there.
struct Trial {
  double lambda, excess;
};

std::optional<double> meet_row(const Problem &problem, double b, double lambda,
                               std::span<double> x) {
  Trial low{-kInfinity, -kInfinity};
  Trial high{kInfinity, kInfinity};
  for (int step = 0; step < tuning::kMostShortCutSteps && std::isfinite(lambda); ++step) {
    const RowSums sums = sum_row(problem, lambda, true, x);
    const double excess = sums.total - b;
    if (std::abs(excess) <= kCloseEnough * sums.magnitude) return lambda;
    (excess < 0 ? low : high) = {lambda, excess};
    lambda -= excess / sums.slope;
    if (!(low.lambda < lambda && lambda < high.lambda)) {
      lambda = std::lerp(low.lambda, high.lambda, low.excess / (low.excess - high.excess));
    }
  }
  return std::nullopt;
}

}  // namespace

bool looks_separable(const Problem &problem) {
  return problem.q.empty() && !problem.d.empty() && problem.n <= tuning::kLeastSampled;
}

std::optional<double> solve_separable(const Problem &problem, std::span<double> x,
                                      std::optional<double> start) {
  double b = problem.b_lower;
  if (problem.b_lower < problem.b_upper || problem.a.empty()) {
    const double unpriced = sum_row(problem, 0, true, x).total;
    b = std::clamp(unpriced, problem.b_lower, problem.b_upper);
    if (b == unpriced) return 0;
  }
  if (!start) {
    // The answer if there were no bounds.
    const RowSums unbounded = sum_row(problem, 0, false, x);
    start = (b - unbounded.total) / unbounded.slope;
  }
  return meet_row(problem, b, *start, x);
}

}  // namespace r1qkp::rank_one
