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

// A rough solve gives only y, and verifies nothing.
enum class Care { kRough, kExact };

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
          is_screened ? solve_near(whole_, *warm, point_, Care::kExact) : std::nullopt;
      if (found || conflict_) return found ? certify(*found) : conflict_;
      if (!is_large) return finish_from(*warm);
    }
    std::optional<Guess> guess = is_large ? guess_by_sample(whole_, nullptr) : std::nullopt;
    if (!guess) return is_large && finds_conflict() ? conflict_ : std::nullopt;
    if (const std::optional<Outcome> found = solve_near(whole_, *guess, point_, Care::kExact))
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

  // Of a sample or of survivors. `start` may be null.
  std::optional<Outcome> solve(const Matrix &matrix, const Guess *start, Point point, Care care) {
    // No sample can stand for a screening's stand-ins.
    const bool is_smooth = start != nullptr && start->has_many_interior;
    if (sampled_share(matrix.model()) < tuning::kMostSampledWithin && !is_smooth) {
      if (std::optional<Guess> guess = guess_by_sample(matrix, start)) {
        const std::optional<Outcome> found = solve_near(matrix, *guess, point, care);
        return found || conflict_ ? found : solve_directly(matrix, &*guess, point, care);
      }
      if (finds_conflict()) return std::nullopt;
    }
    return solve_directly(matrix, start, point, care);
  }

  std::optional<Outcome> solve_near(const Matrix &matrix, Guess &guess, Point point, Care care) {
    for (int tries = 0; tries < tuning::kMostTries && ++screenings_ <= tuning::kMostScreenings;
         ++tries) {
      context_.monitor.poll();
      ++context_.statistics.screenings;
      const Screening screening(matrix, guess, point.x, context_.monitor);
      if (!screening.rest()) break;
      const Matrix rest(screening.rest()->model(), context_);
      const Array<double> x(context_.pool, rest.n());
      std::optional<Outcome> found = solve(rest, &guess, {x.span(), point.y}, care);
      if (!found && finds_conflict()) break;
      const bool is_near = found && distance(guess, point.y) < tuning::kNear;
      if (is_near && care == Care::kRough) return found;
      if (found && care == Care::kExact) {
        screening.complete(x.span(), point.y);
        Certificate certificate(matrix);
        if (certificate.evaluate(point.x, point.y) < tuning::kLeastErrorOfMiss) {
          found = certificate.conclude(point.x, point.y);
          return found->result.error <= kAcceptedError ? found : std::nullopt;
        }
      }
      if (is_near) std::copy(point.y.begin(), point.y.end(), guess.y.begin());
      for (double &radius : guess.radii)
        radius *= is_near ? tuning::kRadiusAfterNearMiss : tuning::kRadiusAfterFarMiss;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Outcome> solve_directly(const Matrix &matrix, const Guess *guess,
                                                      Point point, Care care) const {
    const Start start = guess != nullptr ? start_from(*guess, matrix.model(), scales_) : Start{};
    if (care == Care::kRough) {
      return estimate_multipliers(matrix, scales_, start, point.y, context_)
                 ? std::optional(Outcome{})
                 : std::nullopt;
    }
    const Outcome outcome = iterate(matrix, scales_, start, Proofs::kUnwanted, point, context_);
    return outcome.ok() ? std::optional(outcome) : std::nullopt;
  }

  // Nothing if the sample has no optimum.
  std::optional<Guess> guess_by_sample(const Matrix &whole, const Guess *start) {
    Sample sample(whole, context_);
    Guess guess(whole.m(), context_.pool);
    const Array<double> x(context_.pool, sample.model().n);
    const Point point{x.span(), guess.y};
    if (!solve(sample.matrix(), start, point, Care::kRough)) return std::nullopt;
    sample.complete(scales_, guess);
    if (!sample.needs_correction()) return guess;
    sample.correct(whole, guess.y);
    if (!solve_directly(sample.matrix(), &guess, point, Care::kRough)) return std::nullopt;
    sample.complete(scales_, guess);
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
  int screenings_ = 0;
  bool has_sought_conflict_ = false;
  std::optional<Outcome>
      conflict_;  // Once there is one, its proof is in point_, and all else stops.
};

}  // namespace

std::optional<Outcome> solve_by_guessing(const Matrix &matrix, const Scales &scales,
                                         std::optional<Guess> warm, Point point,
                                         const Context &context) {
  return Guessing(matrix, scales, point, context).run(std::move(warm));
}

}  // namespace r1qkp::low_rank
