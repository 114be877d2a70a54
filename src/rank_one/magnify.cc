#include "rank_one/magnify.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "certificate/certificate.h"
#include "kernels/blocks.h"
#include "kernels/iterate.h"
#include "kernels/region.h"
#include "model/pricing.h"
#include "rank_one/reduction.h"
#include "rank_one/subset.h"
#include "support/array.h"

namespace r1qkp::rank_one {
namespace {

// The terms of any other variable dwarf a multiplier that was taken for 0.
constexpr double kFaint = 0x1p44 * kLeastDitherScale;
// It lifts the least double above kLeastMultiplier, and still no z overflows.
constexpr double kMagnification = 0x1p670;

// That includes a variable whose terms are all 0, which can take up what the others leave.
bool is_faint(double d, double q, double c, double a, Dual dual) {
  return d + std::abs(c) + std::abs(dual.s * q) + std::abs(dual.lambda * a) < kFaint;
}

// How far the sums would move if each faint variable went where its price says.
Totals faint_disagreement(const Problem &problem, std::span<const double> x, Dual dual,
                          std::span<const std::uint64_t> untidy) {
  Totals sum;
  for (const std::uint64_t i : untidy) {
    const Variable v = problem[i];
    if (!is_faint(v.d, v.q, v.c, v.a, dual)) continue;
    const Priced priced(v, dual);
    if (priced.error(x[i]) <= kAcceptedError) continue;
    sum = sum + abs(std::min(std::abs(priced.best() - x[i]), kFarBound) * Totals{v.q, v.a});
  }
  return sum;
}

Array<std::uint64_t> list_faint(const Problem &problem, Dual dual, Pool &pool) {
  Array<std::uint64_t> faint(pool, problem.n);
  std::size_t count = 0;
  for (Blocks blocks(problem); blocks.next();) {
    const Block block = *blocks;
    for (std::size_t i = 0; i < block.size; ++i) {
      faint[count] = block.first + i;
      count +=
          static_cast<std::size_t>(is_faint(block.d[i], block.q[i], block.c[i], block.a[i], dual));
    }
  }
  faint.resize(count);
  return faint;
}

}  // namespace

std::optional<Dual> magnify(const Problem &problem, std::span<double> x, Dual dual,
                            const Inspection &inspection, const Context &context) {
  Pool &pool = context.pool;
  const bool finds_s = dual.s == 0 && !problem.q.empty();
  const bool finds_lambda = dual.lambda == 0 && !problem.a.empty();
  if (!finds_s && !finds_lambda) return std::nullopt;
  const Totals doubt = faint_disagreement(problem, x, dual, inspection.untidy.span());
  const Totals rounding = kRoundingGap * inspection.evidence.magnitudes;
  if (!(finds_s && doubt.load > rounding.load) && !(finds_lambda && doubt.row > rounding.row)) {
    return std::nullopt;
  }

  Subset faint(problem, pool);
  faint.add(list_faint(problem, dual, pool).span());
  Stage stage{faint.problem()};
  const Array<double> d(pool, faint.size());
  const Array<double> prices(pool, faint.size());
  for (std::size_t k = 0; k < faint.size(); ++k) {
    const Variable v = stage.problem[k];
    d[k] = kMagnification * v.d;
    prices[k] = kMagnification * v.c +
                (dual.lambda * (kMagnification * v.a) - dual.s * (kMagnification * v.q));
    x[faint.indices()[k]] = 0;
  }
  if (!problem.d.empty()) stage.problem.d = d.span();
  stage.problem.c = prices.span();
  stage.curvature.qq /= kMagnification;

  // A multiplier that is not 0 stays, and the faint variables hardly count in its sum.
  const Totals frozen = gather_evidence(problem, x, dual).totals;
  stage.totals = {finds_s ? frozen.load : 0, finds_lambda ? frozen.row : 0};
  if (!finds_s) stage.problem.q = {};
  if (!finds_lambda) {
    stage.problem.a = {};
    stage.problem.b_lower = stage.problem.b_upper = 0;
  }

  const Array<double> part(pool, faint.size());
  const Dual found = solve_stage(stage, part.span(), context);
  for (std::size_t k = 0; k < faint.size(); ++k) x[faint.indices()[k]] = part[k];
  return Dual{dual.s + found.s / kMagnification, dual.lambda + found.lambda / kMagnification};
}

}  // namespace r1qkp::rank_one
