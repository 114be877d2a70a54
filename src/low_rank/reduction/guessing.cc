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

// Each way to solve returns its verdict, or nothing if it reached none.
class Guessing {
 public:
  Guessing(const Matrix &whole, const Scales &scales, Point point, const Context &context)
      : whole_(whole), scales_(scales), point_(point), context_(context) {}

  std::optional<Outcome> run(std::optional<Guess> warm) {
    const bool is_large = is_worth_sampling(whole_.model());
    if (warm) {
      warm->has_many_interior = has_many_interior(whole_, warm->y);
      const bool is_screened = whole_.n() >= tuning::kLeastToScreen * (whole_.m() + 8);
      const std::optional<Outcome> found = is_screened ? solve_near(*warm) : std::nullopt;
      if (found || !is_large) return found ? found : finish_from(*warm);
    }
    if (!is_large) return std::nullopt;
    std::optional<Guess> guess = guess_by_sample();
    if (!guess) return seek_conflict();
    const std::optional<Outcome> found = solve_near(*guess);
    return found ? found : finish_from(*guess);
  }

 private:
  [[nodiscard]] std::optional<Outcome> finish_from(const Guess &guess) const {
    const Outcome outcome = iterate(whole_, scales_, start_from(guess, whole_.model(), scales_),
                                    Proofs::kWanted, point_, context_);
    return outcome.status != R1QKP_NUMERICAL_ERROR ? std::optional(outcome) : std::nullopt;
  }

  // A smaller model with no optimum is the first sign that the whole may be infeasible.
  std::optional<Outcome> seek_conflict() {
    if (std::exchange(has_sought_conflict_, true)) return std::nullopt;
    return find_conflict_by_sample(whole_, point_, context_);
  }

  std::optional<Outcome> solve_near(Guess &guess) {
    for (int tries = 0; tries < tuning::kMostTries; ++tries) {
      context_.monitor.poll();
      ++context_.statistics.screenings;
      const Screening screening(whole_, guess, point_.x, context_.monitor);
      if (!screening.rest()) break;
      const Matrix rest(screening.rest()->model(), context_);
      const Array<double> x(context_.pool, rest.n());
      const bool is_solved = iterate(rest, scales_, start_from(guess, rest.model(), scales_),
                                     Proofs::kUnwanted, {x.span(), point_.y}, context_)
                                 .ok();
      if (is_solved) {
        screening.complete(x.span(), point_.y);
        Certificate certificate(whole_);
        if (certificate.evaluate(point_.x, point_.y) < tuning::kLeastErrorOfMiss) {
          const Outcome found = certificate.conclude(point_.x, point_.y);
          if (found.result.error <= kAcceptedError) return certify(found);
          break;
        }
      } else if (const std::optional<Outcome> conflict = seek_conflict()) {
        return conflict;
      }
      const bool is_near = is_solved && distance(guess, point_.y) < tuning::kNear;
      if (is_near) std::copy(point_.y.begin(), point_.y.end(), guess.y.begin());
      for (double &radius : guess.radii)
        radius *= is_near ? tuning::kRadiusAfterNearMiss : tuning::kRadiusAfterFarMiss;
    }
    return std::nullopt;
  }

  // Nothing if the sample has no optimum.
  [[nodiscard]] std::optional<Guess> guess_by_sample() const {
    Sample sample(whole_, context_);
    Guess guess(whole_.m(), context_.pool);
    const auto estimate = [&](const Start &start) {
      if (!estimate_multipliers(sample.matrix(), scales_, start, guess.y, context_)) return false;
      sample.complete(scales_, guess);
      return true;
    };
    if (!estimate({})) return std::nullopt;
    if (!sample.needs_correction()) return guess;
    sample.correct(whole_, guess.y);
    if (!estimate(start_from(guess, sample.model(), scales_))) return std::nullopt;
    return guess;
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
  bool has_sought_conflict_ = false;
};

}  // namespace

std::optional<Outcome> solve_by_guessing(const Matrix &matrix, const Scales &scales,
                                         std::optional<Guess> warm, Point point,
                                         const Context &context) {
  return Guessing(matrix, scales, point, context).run(std::move(warm));
}

}  // namespace r1qkp::low_rank
