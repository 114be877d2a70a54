#include "rank_one/tidy.h"

#include <cmath>
#include <optional>

#include "certificate/certificate.h"
#include "kernels/kernels.h"
#include "model/pricing.h"

namespace r1qkp::rank_one {
namespace {

// Just inside what the certificate accepts.
constexpr double kStrayError = 8 * kRoundingGap;

Outcome verdict_on(const Problem &problem, std::span<const double> x, Dual dual,
                   const Evidence &evidence, Pool &pool) {
  // An s too small to affect any price is not resolved by the dual, but x determines it.
  if (misses_load(evidence, dual)) {
    return certify(measure(problem, x, Dual{evidence.totals.load, dual.lambda}, pool));
  }
  return certify(measure(problem, x, dual, evidence, pool));
}

// The nearest of the variable's bounds and 0. That is within the bounds.
double cleaned(const Variable &v, double x) {
  const double bound = x - v.lower < v.upper - x ? v.lower : v.upper;
  return std::abs(x) < std::abs(x - bound) ? 0 : bound;
}

struct Nudge {
  std::size_t index;
  double from, to;
};

// The evidence after the nudges that were made, if it can be had without a pass. It cannot if they
// are much of any sum, since the subtraction would lose the rest, or if one has mended a violation
// that may have been the worst.
std::optional<Evidence> amended(const Evidence &evidence, const Problem &problem,
                                std::span<const Nudge> nudges, std::span<const double> x,
                                Dual dual) {
  constexpr double kRoundingOfError = 0x1p-49;
  Evidence change;
  for (const auto &[i, from, to] : nudges) {
    if (x[i] == from) continue;
    const Variable v = problem[i];
    const Priced priced(v, dual);
    if (priced.error(from) > priced.error(to) + kRoundingOfError) return std::nullopt;
    const Totals weights{v.q, v.a};
    change = change + Evidence{.totals = (to - from) * weights,
                               .magnitudes = (std::abs(to) - std::abs(from)) * abs(weights),
                               .cost = (to - from) * (v.d * (to + from) / 2 - v.c),
                               .violation = priced.error(to)};
  }
  const auto is_slight = [](double part, double whole) {
    return std::abs(part) <= std::abs(whole) / 2;
  };
  if (!is_slight(change.magnitudes.load, evidence.magnitudes.load) ||
      !is_slight(change.magnitudes.row, evidence.magnitudes.row) ||
      !is_slight(change.cost, evidence.cost)) {
    return std::nullopt;
  }
  return evidence + change;
}

// Unlimited room in each sum that consists mostly of the nudges' gaps, and none in the other.
Totals room_to_vanish(const Problem &problem, std::span<const Nudge> nudges, Totals magnitudes) {
  Totals gaps;
  for (const auto &[i, from, to] : nudges) {
    gaps = gaps + abs((to - from) * Totals{problem[i].q, problem[i].a});
  }
  return {gaps.load > magnitudes.load / 2 ? kInfinity : 0,
          gaps.row > magnitudes.row / 2 ? kInfinity : 0};
}

// Makes the nudges that together change the sums by no more than `room`, and undoes the others.
// Returns how many it made.
std::size_t nudge_within(Totals room, const Problem &problem, std::span<const Nudge> nudges,
                         std::span<double> x) {
  std::size_t made = 0;
  for (const auto &[i, from, to] : nudges) {
    const Variable v = problem[i];
    const Totals left = room - std::abs(to - from) * Totals{std::abs(v.q), std::abs(v.a)};
    const bool fits = left.load >= 0 && left.row >= 0;
    x[i] = fits ? to : from;
    if (fits) room = left;
    made += static_cast<std::size_t>(fits);
  }
  return made;
}

}  // namespace

bool misses_load(const Evidence &evidence, Dual dual) {
  return std::abs(evidence.totals.load - dual.s) > kAcceptedError * evidence.magnitudes.load;
}

bool misses_row(const Problem &problem, const Evidence &evidence, Dual dual) {
  const double row = evidence.totals.row;
  const double least = dual.lambda < 0 ? problem.b_upper : problem.b_lower;
  const double most = dual.lambda > 0 ? problem.b_lower : problem.b_upper;
  return std::max(least - row, row - most) > kAcceptedError * evidence.magnitudes.row;
}

Array<std::uint64_t> list_untidy(const Problem &problem, std::span<const double> x, Dual dual,
                                 const Evidence &evidence, Pool &pool) {
  Array<std::uint64_t> untidy(pool);
  if (is_tidy(evidence)) return untidy;
  std::array<std::uint64_t, kBlockSize + kLanes> listed;
  for (Blocks blocks(problem); blocks.next();) {
    const std::size_t count = kernels().list_untidy(
        *blocks, blocks.read(x), dual, evidence.magnitudes, has_strays(evidence), listed.data());
    std::copy_n(listed.begin(), count, untidy.extend(count));
  }
  return untidy;
}

Inspection inspect(const Problem &problem, std::span<const double> x, Dual dual, Pool &pool) {
  const Evidence evidence = gather_evidence(problem, x, dual);
  return {evidence, list_untidy(problem, x, dual, evidence, pool)};
}

Outcome tidy_and_certify(const Problem &problem, std::span<double> x, Dual dual,
                         const Inspection &inspection, Pool &pool) {
  const auto &[evidence, untidy] = inspection;
  if (untidy.size() == 0) return verdict_on(problem, x, dual, evidence, pool);

  bool is_stale = false;  // Whether x has changed since the evidence was gathered.
  Array<Nudge> nudges(pool);
  for (const std::size_t i : untidy) {
    const Priced priced(problem[i], dual);
    if (priced.error(x[i]) > kStrayError && std::isfinite(priced.best())) {
      x[i] = priced.best();
      is_stale = true;
    }
    const double clean = cleaned(priced.variable(), x[i]);
    if (clean != x[i] && priced.error(clean) <= kStrayError) *nudges.extend(1) = {i, x[i], clean};
  }

  const Totals slight = 2 * kRoundingGap * evidence.magnitudes;
  const Totals bold = room_to_vanish(problem, nudges.span(), evidence.magnitudes);
  std::size_t made_last = SIZE_MAX;
  Outcome outcome;
  for (const Totals room : {slight + bold, slight, Totals{-1, -1}}) {
    const std::size_t made = nudge_within(room, problem, nudges.span(), x);
    if (made == std::exchange(made_last, made)) continue;
    const auto known = is_stale ? std::nullopt : amended(evidence, problem, nudges.span(), x, dual);
    outcome =
        verdict_on(problem, x, dual, known ? *known : gather_evidence(problem, x, dual), pool);
    if (outcome.ok()) break;
  }
  return outcome;
}

}  // namespace r1qkp::rank_one
