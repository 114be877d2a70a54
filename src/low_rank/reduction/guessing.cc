#include "low_rank/reduction/guessing.h"

#include <algorithm>
#include <utility>

#include "certificate/certificate.h"
#include "low_rank/driver.h"
#include "low_rank/proofs/conflict.h"
#include "low_rank/proximal.h"
#include "low_rank/reduction/sample.h"
#include "low_rank/reduction/screening.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// Each way to solve returns a verdict, or nothing. For survivors, that verdict is an optimum.
class Guessing {
 public:
  Guessing(const Matrix &whole, const Scales &scales, Point point, const Context &context)
      : whole_(whole), scales_(scales), point_(point), context_(context) {}

  std::optional<Outcome> run(std::optional<Guess> warm) {
    const bool is_large = is_worth_sampling(whole_.model());
    std::optional<Outcome> found;
    if (warm) {
      warm->has_many_interior = has_many_interior(whole_, warm->y);
      if (whole_.n() >= tuning::kLeastToScreen * (whole_.m() + 8))
        found = solve_near(whole_, nullptr, *warm, point_);
      if (!found && !is_large) found = finish_from(whole_, *warm, point_);
    }
    if (!found && !conflict_ && is_large) found = solve_by_sample(whole_, nullptr, point_);
    return found ? found : conflict_;
  }

 private:
  // Iterates on all the variables.
  [[nodiscard]] std::optional<Outcome> finish_from(const Matrix &matrix, const Guess &guess,
                                                   Point point) const {
    if (conflict_) return std::nullopt;
    const Outcome outcome =
        iterate(matrix, scales_, start_from(guess, matrix.model(), scales_),
                &matrix == &whole_ ? Proofs::kWanted : Proofs::kUnwanted, point, context_);
    return outcome.status != R1QKP_NUMERICAL_ERROR ? std::optional(outcome) : std::nullopt;
  }

  // A smaller model with no optimum is the first sign that the whole may be infeasible.
  bool finds_conflict() {
    if (!std::exchange(has_sought_conflict_, true))
      conflict_ = find_conflict_by_sample(whole_, point_, context_);
    return conflict_.has_value();
  }

  // `rough` is the guess that these variables survived, or null.
  std::optional<Outcome> solve_by_sample(const Matrix &matrix, const Guess *rough, Point point) {
    Sample sample(matrix, context_);
    Guess guess(matrix.m(), context_.pool);
    const Start start = rough != nullptr ? start_from(*rough, matrix.model(), scales_) : Start{};
    bool has_guess = estimate(sample, start, guess);
    // Chance alone can put a row out of a sample's reach, and a correction brings it back.
    if (has_guess ? sample.needs_correction() : !finds_conflict()) {
      sample.correct(matrix, guess.y);
      has_guess =
          estimate(sample, has_guess ? start_from(guess, sample.model(), scales_) : start, guess);
    }
    if (!has_guess) return rough != nullptr ? finish_from(matrix, *rough, point) : std::nullopt;
    std::optional<Outcome> found = solve_near(matrix, &sample, guess, point);
    return found ? found : finish_from(matrix, guess, point);
  }

  // Returns whether the sample has an optimum. Either way the guess gets its last y.
  bool estimate(Sample &sample, const Start &start, Guess &guess) const {
    if (!estimate_multipliers(sample.matrix(), scales_, start, guess.y, context_)) return false;
    sample.complete(scales_, guess);
    return true;
  }

  // `sample` is the one that gave the guess, or null.
  std::optional<Outcome> solve_near(const Matrix &matrix, Sample *sample, Guess &guess,
                                    Point point) {
    bool is_near = false;
    for (int tries = 0; tries < tuning::kMostTries && ++screenings_ <= tuning::kMostScreenings;
         ++tries) {
      context_.monitor.poll();
      ++context_.statistics.screenings;
      const Screening screening(matrix, guess, point.x, context_.monitor);
      if (!screening.rest()) break;
      const bool has_optimum = solve_survivors(screening, guess, point.y);
      if (has_optimum) {
        Certificate certificate(matrix);
        if (certificate.evaluate(point.x, point.y) < tuning::kLeastErrorOfMiss) {
          const Outcome measured = certificate.conclude(point.x, point.y);
          return measured.result.error <= kAcceptedError ? std::optional(certify(measured))
                                                         : std::nullopt;
        }
      } else if (finds_conflict()) {
        break;
      }
      // Two near misses in turn are creeping after a distant optimum, which a sample can find.
      is_near = has_optimum && distance(guess, point.y) < tuning::kNear &&
                !(is_near && sample != nullptr);
      mend(matrix, sample, guess, is_near ? point.y : std::span<double>());
    }
    return std::nullopt;
  }

  // Returns whether they have an optimum, and then completes the screening's x with it.
  bool solve_survivors(const Screening &screening, const Guess &guess, std::span<double> y) {
    const Matrix rest(screening.rest()->model(), context_);
    const Array<double> x(context_.pool, rest.n());
    // No sample can stand for a screening's stand-ins.
    const bool is_large =
        sampled_share(rest.model()) < tuning::kMostSampledWithin && !guess.has_many_interior;
    const std::optional<Outcome> found = is_large ? solve_by_sample(rest, &guess, {x.span(), y})
                                                  : finish_from(rest, guess, {x.span(), y});
    if (found) screening.complete(x.span(), y);
    return found.has_value();
  }

  // A near miss, if any, is a better guess. Otherwise the sample learns from the whole model's
  // totals at this one. Failing that, the guess was only too sure of itself.
  void mend(const Matrix &matrix, Sample *sample, Guess &guess,
            std::span<const double> near_miss) const {
    if (near_miss.empty() && sample != nullptr) {
      sample->correct(matrix, guess.y);
      Guess next(matrix.m(), context_.pool);
      if (estimate(*sample, start_from(guess, sample->model(), scales_), next)) {
        guess = std::move(next);
        return;
      }
    }
    std::copy(near_miss.begin(), near_miss.end(), guess.y.begin());
    for (double &radius : guess.radii)
      radius *= near_miss.empty() ? tuning::kRadiusAfterFarMiss : tuning::kRadiusAfterNearMiss;
  }

  // How far y is from the guess, in radii.
  [[nodiscard]] double distance(const Guess &guess, std::span<const double> y) const {
    double moved = 0;
    double radius = 0;
    for (std::size_t j = 0; j < y.size(); ++j) {
      moved += std::abs(y[j] - guess.y[j]) / scales_.rows[j];
      radius += guess.radii[j] / scales_.rows[j];
    }
    return moved / radius;
  }

  const Matrix &whole_;
  const Scales &scales_;
  Point point_;
  const Context &context_;
  int screenings_ = 0;
  bool has_sought_conflict_ = false;
  // Once there is one, its proof is in point_, and all else stops.
  std::optional<Outcome> conflict_;
};

}  // namespace

std::optional<Outcome> solve_by_guessing(const Matrix &matrix, const Scales &scales,
                                         std::optional<Guess> warm, Point point,
                                         const Context &context) {
  return Guessing(matrix, scales, point, context).run(std::move(warm));
}

}  // namespace r1qkp::low_rank
