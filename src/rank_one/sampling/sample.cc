#include "rank_one/sampling/sample.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>

#include "kernels/kernels.h"
#include "rank_one/newton/newton.h"
#include "rank_one/sampling/sampling_error.h"
#include "rank_one/screening.h"
#include "rank_one/tuning.h"
#include "support/scramble.h"

namespace r1qkp::rank_one {
namespace {

constexpr Totals kAny{kInfinity, kInfinity};

using Indices = Array<std::uint64_t>;

struct Survey {
  Indices outliers;
  Totals totals;  // Of the others.
};

Survey survey_of(const Problem &problem, Dual dual, const Influence &usual, Dual base, Pool &pool) {
  Survey found{Indices(pool), {}};
  for (Blocks blocks(problem); blocks.next();) {
    std::size_t count = 0;
    found.outliers.reserve(found.outliers.size() + kBlockSize + kLanes);
    found.totals =
        found.totals + kernels().survey(*blocks, dual, usual, base, found.outliers.end(), count);
    found.outliers.extend(count);
  }
  return found;
}

Array<double> responses(const Problem &problem, Dual dual, Pool &pool) {
  Array<double> x(pool, problem.n);
  for (Blocks blocks(problem); blocks.next();) {
    blocks.write(x.span(), [&](double *values) { kernels().respond(*blocks, dual, values); });
  }
  return x;
}

// Takes these variables out of `from`, where they are in it, and adds them to `to`.
void transfer(const Indices &variables, Subset &from, Subset &to, Pool &pool) {
  const Indices result(pool, std::max(from.size(), to.size() + variables.size()));
  const auto replace = [&](Subset &subset, std::uint64_t *end) {
    subset.clear();
    subset.add({result.begin(), end});
  };
  replace(to, std::set_union(to.indices().begin(), to.indices().end(), variables.begin(),
                             variables.end(), result.begin()));
  replace(from, std::set_difference(from.indices().begin(), from.indices().end(), variables.begin(),
                                    variables.end(), result.begin()));
}

bool are_all_zero(const Array<double> &values) {
  return std::all_of(values.begin(), values.end(), [](double x) { return x == 0; });
}

bool has_many_interior(const Problem &sample, std::span<const double> x) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < x.size() && !sample.d.empty(); ++i) {
    const Variable v = sample[i];
    count += static_cast<std::size_t>(v.d > 0) & (v.lower < x[i]) & (x[i] < v.upper);
  }
  return count > x.size() / 16;
}

}  // namespace

Sample::Sample(const Stage &stage, Pool &pool)
    : stage_(stage),
      pool_(pool),
      drawn_(stage.problem, pool),
      outliers_(stage.problem, pool),
      x_(pool) {
  const double run = tuning::kSparseness * std::cbrt(static_cast<double>(stage.problem.n));
  // Neighbours share cache lines, so in a large problem they are drawn together.
  group_ = std::clamp<std::size_t>(static_cast<std::size_t>(run / 16), 1, 8);
  // One group from each of so many equal runs.
  const std::size_t groups = stage.problem.n / group_;
  const auto runs = static_cast<std::size_t>(static_cast<double>(groups) / run);
  const Indices drawn(pool, runs * group_);
  fraction_ = static_cast<double>(runs) / static_cast<double>(groups);
  for (std::size_t k = 0; k < runs; ++k) {
    std::iota(&drawn[k * group_], &drawn[k * group_] + group_,
              draw_from_stratum(k, runs, groups) * group_);
  }
  drawn_.add(drawn.span());
}

Guess Sample::guess(double standard_errors) {
  // All that was not drawn by chance shrinks by the same fraction.
  Subset with_outliers(stage_.problem, pool_);
  if (outliers_.size() > 0) {
    with_outliers.reserve(drawn_.size() + outliers_.size());
    with_outliers.add(drawn_);
    with_outliers.add(outliers_);
    with_outliers.scale(drawn_.size(), fraction_);
  }
  const Subset &variables = outliers_.size() > 0 ? with_outliers : drawn_;
  Stage miniature{variables.problem(), fraction_ * stage_.totals, fraction_ * stage_.curvature,
                  stage_.slack_price};
  miniature.problem.b_lower *= fraction_;
  miniature.problem.b_upper *= fraction_;
  if (baseline_) miniature.totals = miniature.totals + baseline_->totals;

  const Monitor unwatched;  // A sample takes less than a pass.
  Newton newton(miniature, peak_.dual, unwatched, pool_);
  peak_ = newton.solve();
  if (const std::optional<Ray> ray = newton.ray()) {
    ray_ = ray->within(variables.indices());
    return {.region = {peak_.dual}};
  }
  x_.resize(drawn_.size());
  newton.write(x_.span());

  Guess guess{.many_interior = has_many_interior(drawn_.problem(), x_.span())};
  guess.region = likely_region(newton, peak_.dual, spread_of_totals(), standard_errors);
  guess.survival = survival(guess);
  open_side_ = open_side(guess.region);
  return guess;
}

// Of the draws from their baseline, which is 0 before any survey.
Array<double> Sample::departures() const {
  Array<double> x(pool_, x_.size());
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = x_[i] - (baseline_ ? baseline_->x[i] : 0);
  return x;
}

Curvature Sample::spread_of_totals() const {
  const Curvature plain = covariance(drawn_.problem(), x_.span(), group_);
  if (!baseline_) return plain;
  // Even if no draw has moved since the survey, a few draws' worth of other variables may have. At
  // the end of the row's reach, only the rounding of the sums is left in doubt.
  const double unseen = baseline_->is_at_edge ? 0x1p-56 : 2 / static_cast<double>(x_.size());
  return covariance(drawn_.problem(), departures().span(), group_) + unseen * plain;
}

// The draws that each make up a large share of what the miniature estimated. A survey can overlook
// them, since a linear variable's price of 0 says nothing of its x.
Array<std::uint64_t> Sample::dominant_draws() const {
  const Problem drawn = drawn_.problem();
  const Array<double> x = departures();
  const auto terms = [&](std::size_t i) {
    return abs(x[i] * Totals{drawn.q.empty() ? 0 : drawn.q[i], drawn.a.empty() ? 0 : drawn.a[i]});
  };
  Totals all;
  for (std::size_t i = 0; i < x.size(); ++i) all = all + terms(i);
  const Totals large = 0.125 * all;
  Indices found(pool_);
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (terms(i).load > large.load || terms(i).row > large.row) {
      *found.extend(1) = drawn_.indices()[i];
    }
  }
  return found;
}

double Sample::survival(const Guess &guess) const {
  return static_cast<double>(count_survivors(drawn_.problem(), guess)) /
         static_cast<double>(std::max<std::size_t>(drawn_.size(), 1));
}

// Exceeded by so few of the draws that the outliers will be about as many as the draws.
Influence Sample::usual_influence(Dual dual) const {
  const Problem drawn = drawn_.problem();
  const auto rank = static_cast<std::size_t>((1 - fraction_) * static_cast<double>(drawn.n));
  const Array<double> terms(pool_, drawn.n);
  const auto usual_term = [&](Column coefficients, const Array<double> &x) {
    if (coefficients.empty() || rank >= drawn.n) return 0.0;
    // Invalid data can give a NaN, which has no place in an order.
    for (std::size_t i = 0; i < drawn.n; ++i) {
      terms[i] = std::max(0.0, std::abs(coefficients[i] * x[i]));
    }
    // So few are larger that a heap of them is quicker than a selection.
    double *const last = terms.begin() + (drawn.n - rank);
    std::partial_sort(terms.begin(), last, terms.end(), std::greater{});
    return last[-1];
  };
  const Array<double> x = responses(drawn, dual, pool_);
  const Totals present{usual_term(drawn.q, x), usual_term(drawn.a, x)};
  // The ranges are the same at any point, so one search for wide ones is enough.
  if (outliers_.size() > 0) return {kAny, present};
  const Array<double> ranges(pool_, drawn.n);
  for (std::size_t i = 0; i < drawn.n; ++i) {
    const Variable v = drawn[i];
    ranges[i] = std::min(v.upper, kInfiniteBound) - std::max(v.lower, -kInfiniteBound);
  }
  return {{usual_term(drawn.q, ranges), usual_term(drawn.a, ranges)}, present};
}

void Sample::survey(Aim aim) {
  const Dual dual = peak_.dual;
  // Near the end of the row's reach, most variables are where they would be at the very end.
  const Dual base{dual.s, open_side_ == 0 ? dual.lambda : open_side_ * kEndless};
  // A baseline of zeros is what the draws had already.
  const bool seeks_outliers =
      aim == Aim::kOutliersToo || are_all_zero(responses(drawn_.problem(), base, pool_));
  const Influence usual = seeks_outliers ? usual_influence(dual) : Influence{kAny, kAny};
  const Survey whole = survey_of(stage_.problem, dual, usual, base, pool_);
  const Indices few = seeks_outliers ? dominant_draws() : Indices(pool_);
  for (const Indices *outliers : {&whole.outliers, &few}) {
    if (outliers->size() > 0) transfer(*outliers, drawn_, outliers_, pool_);
  }

  const auto totals_of = [&](const Subset &subset) {
    return survey_of(subset.problem(), dual, usual, base, pool_).totals;
  };
  baseline_ = {responses(drawn_.problem(), base, pool_),
               fraction_ * (whole.totals - totals_of(outliers_)) - totals_of(drawn_),
               open_side_ != 0};
  for (double &x : baseline_->x) x = std::abs(x) < kInfiniteBound ? x : 0;
}

}  // namespace r1qkp::rank_one
