#include "rank_one/reduction.h"

#include <cmath>

#include "certificate/certificate.h"
#include "certificate/validation.h"
#include "rank_one/newton/newton.h"
#include "rank_one/sampling/estimator.h"
#include "rank_one/screening.h"
#include "rank_one/subset.h"
#include "rank_one/tidy.h"
#include "rank_one/tuning.h"

namespace r1qkp::rank_one {
namespace {

struct InvalidArrays {};

void require_valid(const Problem &problem) {
  if (!validate_arrays(problem).ok()) throw InvalidArrays{};
}

Array<double> prices_at(const Problem &problem, Dual center, bool dither, Pool &pool) {
  Array<double> prices(pool, problem.n);
  for (Blocks blocks(problem); blocks.next();) {
    blocks.write(prices.span(), [&](double *r) { kernels().price(*blocks, center, dither, r); });
  }
  return prices;
}

// The stage as seen from `center`, with only these variables, which have these prices there.
Stage recentered(const Stage &stage, Dual center, Problem variables,
                 std::span<const double> prices) {
  variables.c = prices;
  return {variables,
          stage.totals + stage.curvature.response(center),
          stage.curvature,
          stage.slack_price - center.lambda,
          {stage.origin.s + center.s, stage.origin.lambda + center.lambda}};
}

Peak moved(Dual center, const Peak &by) {
  return {{without_noise(center.s + by.dual.s, center.s),
           without_noise(center.lambda + by.dual.lambda, center.lambda)},
          by.runaway};
}

// Where a multiplier is 0, dithering leaves a trace of its own in the move.
Peak undithered(const Peak &move) {
  const auto clean = [](double value) { return std::abs(value) > kLeastDitherScale ? value : 0; };
  return {{clean(move.dual.s), clean(move.dual.lambda)}, move.runaway};
}

// The settled variables are never checked again, so this must be true of the very multipliers that
// are reported, and one of those may have been taken for 0.
bool holds(const Region &region, Dual optimum, Peak move) {
  if (optimum.s == 0) move.dual.s = -region.center.s;
  if (optimum.lambda == 0) move.dual.lambda = -region.center.lambda;
  return contains(with_border(region, 1), move);
}

// One screening, and the solve of its survivors.
struct Attempt {
  Peak move;                       // Their optimum, from the region's center.
  std::optional<Candidate> found;  // Unless that is outside the region.
};

// Whether the answer has suffered from the rounding of the prices at a center that was too far off.
// That shows in the sums, or in the prices if the optimum is much nearer to 0 than the center.
bool has_lost_digits(const Stage &stage, const Candidate &found, Dual center) {
  if (found.ray || found.peak.runaway != 0) return false;
  const Dual optimum = found.peak.dual;
  const auto is_short_of = [](double value, double from, double share) {
    return std::abs(value) < share * std::abs(from);
  };
  // Digits that are lost in a later stage do not matter unless the origin is near 0 too.
  const auto has_cancelled = [&](double share) {
    const auto in = [&](double Dual::*y) {
      return is_short_of(std::abs(stage.origin.*y) + std::abs(optimum.*y), center.*y, share);
    };
    return in(&Dual::s) || in(&Dual::lambda);
  };
  // A later stage has no evidence to go by.
  if (!found.inspection) return has_cancelled(0x1p-12);
  const Evidence &evidence = found.inspection->evidence;
  if (evidence.violation > kAcceptedError / 2 && has_cancelled(0x1p-4)) return true;
  const bool has_moved = is_short_of(optimum.s, optimum.s - center.s, 0x1p20) ||
                         is_short_of(optimum.lambda, optimum.lambda - center.lambda, 0x1p20);
  return has_moved && ((optimum.s != 0 && misses_load(evidence, optimum)) ||
                       misses_row(stage.problem, evidence, optimum));
}

class Reduction {
 public:
  // The `original` is the caller's own problem. Unlike the later stages it has yet to be checked,
  // and its answer needs an inspection.
  Reduction(const Problem &original, const Context &context)
      : original_{original},
        threads_(context.threads),
        monitor_(context.monitor),
        pool_(context.pool) {}

  Candidate solve_original(std::span<double> x, const std::optional<Guess> &start) {
    const Dual center = start ? start->region.center : Dual{};
    std::optional<Candidate> found;
    if (start && x.size() >= tuning::kLeastSampled) found = try_guess(original_, x, *start).found;
    if (found && !has_lost_digits(original_, *found, center)) {
      found->guess.reset();
    } else {
      found = x.size() < tuning::kLeastSampled ? solve_directly(original_, x, center)
                                               : solve(original_, x);
    }
    found->effort = effort_;
    return std::move(*found);
  }

  Candidate solve(const Stage &stage, std::span<double> x, bool is_misleading = false) {
    if (x.size() < tuning::kLeastSampled) return solve_directly(stage, x, {});
    Estimator estimator(stage, is_misleading, monitor_, pool_);
    std::optional<Candidate> found = follow(estimator, stage, x);
    effort_ += x.size() * static_cast<std::size_t>(estimator.surveys());
    return found ? std::move(*found) : solve_directly(stage, x, estimator.guess().region.center);
  }

 private:
  [[nodiscard]] bool is_original(const Stage &stage) const { return &stage == &original_; }

  // Tries the estimator's guesses, for as long as that is likely to beat Newton's method on the
  // stage.
  std::optional<Candidate> follow(Estimator &estimator, const Stage &stage, std::span<double> x) {
    const bool is_small = x.size() < tuning::kLeastLargeStage;
    estimator.sharpen();
    for (int left = is_small ? tuning::kMostGuessesIfSmall : tuning::kMostGuesses;
         left > 0 && screenings_ < tuning::kMostScreenings; --left) {
      const Guess guess = estimator.guess();
      if (estimator.ray()) return Candidate{{guess.region.center}, estimator.ray()};
      if (is_small && estimator.is_vague()) break;
      if (guess.is_futile() && (!is_original(stage) || estimator.tied() < 0.5)) break;

      Attempt attempt = guess.is_futile() ? try_dithering(x, guess, estimator.surveys() > 0)
                                          : try_guess(stage, x, guess);
      if (!attempt.found) {
        estimator.learn_from_miss(attempt.move);
      } else if (has_lost_digits(stage, *attempt.found, guess.region.center)) {
        estimator.close_in_on(attempt.found->peak.dual, attempt.found->guess.value_or(guess));
      } else {
        return std::move(attempt.found);
      }
    }
    return std::nullopt;
  }

  Candidate solve_directly(const Stage &stage, std::span<double> x, Dual start) {
    if (is_original(stage)) require_valid(stage.problem);
    Newton newton(stage, start, monitor_, pool_);
    Candidate found{.peak = newton.solve_cleanly(), .ray = newton.ray()};
    newton.write(x);
    effort_ += x.size() * static_cast<std::size_t>(newton.iterations() + 1);
    if (is_original(stage) && !found.ray) {
      found.inspection = inspect(stage.problem, x, found.peak.dual, pool_);
    }
    return found;
  }

  // For an original in which most lines are tied. The next stage has all the variables, uncopied.
  Attempt try_dithering(std::span<double> x, const Guess &guess, bool is_misleading) {
    const Problem &problem = original_.problem;
    const Dual center = guess.region.center;
    require_valid(problem);
    monitor_.poll_watch();
    effort_ += problem.n;
    const Array<double> prices = prices_at(problem, center, true, pool_);
    const Candidate inner =
        solve(recentered(original_, center, problem, prices.span()), x, is_misleading);
    const Peak move = undithered(inner.peak);
    Candidate found{moved(center, move), inner.ray, made_symmetric(guess, {})};
    if (!found.ray) found.inspection = inspect(problem, x, found.peak.dual, pool_);
    return {move, std::move(found)};
  }

  Attempt try_guess(const Stage &stage, std::span<double> x, const Guess &guess) {
    const Problem &problem = stage.problem;
    const Dual center = guess.region.center;
    monitor_.poll_watch();
    ++screenings_;
    effort_ += problem.n;
    Subset survivors(problem, pool_);
    const Settled settled = screen(problem, guess, x, survivors, threads_, pool_);
    const Problem rest = survivors.problem();
    if (is_original(stage)) require_valid(rest);

    const Array<double> prices = prices_at(rest, center, false, pool_);
    Stage next = recentered(stage, center, rest, prices.span());
    next.totals = next.totals + settled.evidence.totals;
    next.curvature = next.curvature + settled.curvature;
    const Array<double> part(pool_, rest.n);
    const bool worth_reducing = is_original(stage) || rest.n < problem.n / 2;
    const Candidate inner =
        worth_reducing ? solve(next, part.span()) : solve_directly(next, part.span(), {});

    const Peak move = inner.peak;
    Candidate found{moved(center, move)};
    if (inner.ray) {
      found.ray = inner.ray->within(survivors.indices());
      return {move, std::move(found)};
    }
    if (!holds(guess.region, found.peak.dual, move)) return {move, std::nullopt};

    found.guess = made_symmetric(guess, move.dual);
    const Dual optimum = found.peak.dual;
    for (std::size_t i = 0; i < rest.n; ++i) x[survivors.indices()[i]] = part[i];
    std::optional<Evidence> evidence;
    if (guess.many_interior) {
      monitor_.poll_watch();
      effort_ += problem.n;
      evidence = fill_interior(problem, center, move.dual, optimum, x, threads_, pool_);
    }
    if (is_original(stage)) {
      if (!evidence) evidence = settled.evidence + gather_evidence(rest, part.span(), optimum);
      found.inspection = {*evidence, list_untidy(rest, part.span(), optimum, *evidence, pool_)};
      for (std::uint64_t &i : found.inspection->untidy) i = survivors.indices()[i];
    }
    return {move, std::move(found)};
  }

  const Stage original_;
  std::size_t threads_;
  const Monitor &monitor_;
  Pool &pool_;
  int screenings_ = 0;
  std::size_t effort_ = 0;
};

}  // namespace

std::optional<Candidate> reduce_and_solve(const Problem &problem, std::span<double> x,
                                          const std::optional<Guess> &start,
                                          const Context &context) {
  try {
    return Reduction(problem, context).solve_original(x, start);
  } catch (const InvalidArrays &) {
    return std::nullopt;
  }
}

Dual solve_stage(const Stage &stage, std::span<double> x, const Context &context) {
  return Reduction({}, context).solve(stage, x).peak.dual;
}

}  // namespace r1qkp::rank_one
