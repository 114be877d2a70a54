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

// Each way to solve returns the measure of the optimum, or nothing if it found none.
class Guessing {
 public:
  Guessing(const Matrix &whole, const Scales &scales, Point point, const Context &context)
      : whole_(whole), scales_(scales), point_(point), context_(context) {}

  std::optional<Outcome> run(std::optional<Guess> warm) {
    const bool is_large = is_worth_sampling(whole_.model());
    if (warm) {
      warm->has_many_interior = has_many_interior(whole_, warm->y);
      const bool is_screened = whole_.n() >= tuning::kLeastToScreen * (whole_.m() + 8);
      const std::optional<Outcome> found =
          is_screened ? solve_near(whole_, *warm, point_) : std::nullopt;
      if (found || conflict_) return found ? certify(*found) : conflict_;
      if (!is_large) return finish_from(*warm);
    }
    std::optional<Guess> guess = is_large ? guess_by_sample(whole_, {}) : std::nullopt;
    if (!guess) return conflict_;
    if (const std::optional<Outcome> found = solve_near(whole_, *guess, point_))
      return certify(*found);
    return conflict_ ? conflict_ : finish_from(*guess);
  }

 private:
  [[nodiscard]] std::optional<Outcome> finish_from(const Guess &guess) const {
    const Outcome outcome = iterate(whole_, scales_, start_from(guess, whole_.model(), scales_),
                                    Proofs::kWanted, point_, context_);
    return outcome.status != R1QKP_NUMERICAL_ERROR ? std::optional(outcome) : std::nullopt;
  }

  // A smaller model with no optimum is the first sign that the whole may be infeasible.
  bool finds_conflict() {
    if (!std::exchange(has_sought_conflict_, true))
      conflict_ = find_conflict_by_sample(whole_, point_, context_);
    return conflict_.has_value();
  }

  std::optional<Outcome> solve_survivors(const Matrix &matrix, const Guess &rough, Point point) {
    // No sample can stand for a screening's stand-ins.
    std::optional<Guess> guess;
    if (sampled_share(matrix.model()) < tuning::kMostSampledWithin && !rough.has_many_interior)
      guess = guess_by_sample(matrix, start_from(rough, matrix.model(), scales_));
    const std::optional<Outcome> found = guess ? solve_near(matrix, *guess, point) : std::nullopt;
    if (found || conflict_) return found;
    const Outcome outcome =
        iterate(matrix, scales_, start_from(guess ? *guess : rough, matrix.model(), scales_),
                Proofs::kUnwanted, point, context_);
    return outcome.ok() ? std::optional(outcome) : std::nullopt;
  }

  std::optional<Outcome> solve_near(const Matrix &matrix, Guess &guess, Point point) {
    for (int tries = 0; tries < tuning::kMostTries && ++screenings_ <= tuning::kMostScreenings;
         ++tries) {
      context_.monitor.poll();
      ++context_.statistics.screenings;
      const Screening screening(matrix, guess, point.x, context_.monitor);
      if (!screening.rest()) break;
      const Matrix rest(screening.rest()->model(), context_);
      const Array<double> x(context_.pool, rest.n());
      std::optional<Outcome> found = solve_survivors(rest, guess, {x.span(), point.y});
      if (!found && finds_conflict()) break;
      if (found) {
        screening.complete(x.span(), point.y);
        Certificate certificate(matrix);
        if (certificate.evaluate(point.x, point.y) < tuning::kLeastErrorOfMiss) {
          found = certificate.conclude(point.x, point.y);
          return found->result.error <= kAcceptedError ? found : std::nullopt;
        }
      }
      mend(guess, found ? point.y : std::span<double>());
    }
    return std::nullopt;
  }

  // Nothing if the sample has no optimum.
  std::optional<Guess> guess_by_sample(const Matrix &whole, const Start &start) {
    Sample sample(whole, context_);
    Guess guess(whole.m(), context_.pool);
    const auto estimate = [&](const Start &from) {
      if (!estimate_multipliers(sample.matrix(), scales_, from, guess.y, context_)) return false;
      sample.complete(scales_, guess);
      return true;
    };
    const bool has_optimum = estimate(start);
    if (has_optimum && !sample.needs_correction()) return guess;
    // Chance alone can put a row out of a sample's reach, and a correction brings it back.
    if (!has_optimum && finds_conflict()) return std::nullopt;
    sample.correct(whole, guess.y);
    if (!estimate(has_optimum ? start_from(guess, sample.model(), scales_) : start))
      return std::nullopt;
    return guess;
  }

  // After a miss. y is the optimum of the survivors, or empty if they have none.
  void mend(Guess &guess, std::span<const double> y) const {
    const bool is_near = !y.empty() && distance(guess, y) < tuning::kNear;
    if (is_near) std::copy(y.begin(), y.end(), guess.y.begin());
    for (double &radius : guess.radii)
      radius *= is_near ? tuning::kRadiusAfterNearMiss : tuning::kRadiusAfterFarMiss;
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
