#include "fast/reduction.h"

#include <cmath>

#include "fast/newton.h"
#include "fast/sample.h"
#include "fast/screening.h"
#include "fast/subset.h"
#include "problem/certificate.h"
#include "problem/validation.h"

namespace r1qkp::fast {
namespace {

// With fewer variables, Newton's method alone is as quick.
constexpr std::size_t kLeastSampled = 3000;
// Over all stages. It keeps the work linear whatever the data.
constexpr int kMostScreenings = 24;
constexpr int kMostGuesses = 6;

// The half-width of the first region. About one such guess in fifty misses.
constexpr double kStandardErrors = 2.7;

struct InvalidArrays {};

void require_valid(const Problem &problem) {
  if (!validate_arrays(problem).ok()) throw InvalidArrays{};
}

// Dithering parts lines that all meet at the optimum, where no screening could settle them.
Array<double> prices_at(const Problem &problem, Dual center, bool dither, Pool &pool) {
  Array<double> prices(pool, problem.n);
  for (Blocks blocks(problem); blocks.next();) {
    blocks.write(prices.span(), [&](double *r) { kernels().price(*blocks, center, dither, r); });
  }
  return prices;
}

class Reduction {
 public:
  Reduction(std::size_t threads, Pool &pool) : threads_(threads), pool_(pool) {}

  // `is_original` marks the caller's own problem, which is unchecked and needs evidence.
  Candidate solve(const Stage &stage, std::span<double> x, const std::optional<Guess> &start,
                  bool is_original) {
    if (stage.problem.n >= kLeastSampled) {
      if (const auto found = start ? try_guess(stage, x, *start, is_original) : std::nullopt) {
        return {found->peak, std::nullopt, found->evidence};
      }
      Sample sample(stage, pool_);
      for (int misses = 0; misses < kMostGuesses && screenings_ < kMostScreenings; ++misses) {
        Guess guess = sample.guess(kStandardErrors + misses);
        if (misses == 0 && sample.is_vague(guess)) {
          sample.add_outliers(guess.region.center);
          guess = sample.guess(kStandardErrors);
        }
        if (const auto found = try_guess(stage, x, guess, is_original)) return *found;
        sample.add_outliers(guess.region.center);
      }
    }
    if (is_original) require_valid(stage.problem);
    return solve_directly(stage, x, start ? start->region.center : Dual{});
  }

 private:
  Candidate solve_directly(const Stage &stage, std::span<double> x, Dual start) {
    Newton newton(stage, start, pool_);
    const Peak peak = newton.solve();
    newton.write(x);
    return {peak};
  }

  std::optional<Candidate> try_guess(const Stage &stage, std::span<double> x, const Guess &guess,
                                     bool is_original) {
    ++screenings_;
    const Problem &problem = stage.problem;
    const Dual center = guess.region.center;
    Subset survivors(problem, pool_);
    const Settled settled = screen(problem, guess, x, survivors, threads_, pool_);
    if (is_original) require_valid(survivors.problem());

    Stage next{survivors.problem(),
               stage.totals + stage.curvature.response(center) + settled.evidence.totals,
               stage.curvature + settled.curvature, stage.slack_price - center.lambda};
    const Array<double> prices =
        prices_at(next.problem, center, is_original && survivors.size() >= kLeastSampled, pool_);
    next.problem.c = prices.span();
    const Array<double> part(pool_, survivors.size());
    const bool worth_reducing = is_original || survivors.size() < problem.n / 2;
    const Peak peak = worth_reducing ? solve(next, part.span(), std::nullopt, false).peak
                                     : solve_directly(next, part.span(), {}).peak;
    const Dual move = peak.dual;
    if (!contains(with_border(guess.region, 1), peak)) {
      return std::nullopt;
    }

    for (std::size_t i = 0; i < part.size(); ++i) x[survivors.indices()[i]] = part[i];
    const Dual optimum{without_noise(center.s + move.s, center.s),
                       without_noise(center.lambda + move.lambda, center.lambda)};
    Candidate found{{optimum, peak.runaway}, guess};
    if (guess.many_interior) {
      found.evidence = fill_interior(problem, center, move, optimum, x, threads_, pool_);
    } else if (is_original) {
      found.evidence =
          settled.evidence + gather_evidence(survivors.problem(), part.span(), optimum);
    }
    return found;
  }

  std::size_t threads_;
  Pool &pool_;
  int screenings_ = 0;
};

}  // namespace

std::optional<Candidate> reduce_and_solve(const Problem &problem, std::span<double> x,
                                          const std::optional<Guess> &start, std::size_t threads,
                                          Pool &pool) {
  try {
    return Reduction(threads, pool).solve({problem}, x, start, true);
  } catch (const InvalidArrays &) {
    return std::nullopt;
  }
}

}  // namespace r1qkp::fast
