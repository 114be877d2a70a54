#include "low_rank/driver.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "certificate/proofs.h"
#include "low_rank/divergence.h"
#include "low_rank/incumbent.h"
#include "low_rank/proofs/conflict.h"
#include "low_rank/proofs/ray.h"
#include "low_rank/proximal.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// Which verdicts are worth a search.
struct Suspicion {
  bool infeasible = false, unbounded = false;
};

class Driver {
 public:
  Driver(const Matrix &matrix, const Scales &scales, const Start &start, Point point,
         const Context &context)
      : matrix_(matrix),
        point_(point),
        context_(context),
        method_(matrix, scales, start, context),
        best_(matrix, point) {}

  Outcome run(Proofs proofs) {
    try {
      while (method_.advance()) {
        // Proofs come first, since a point that has run far enough can pass by cancellation alone.
        const Suspicion suspicion = best_.is_certified() ? Suspicion{} : observe();
        if (proofs == Proofs::kWanted) {
          if (const std::optional<Outcome> verdict = look_for_proof(suspicion)) return *verdict;
        } else if (x_.has_begun() || y_.has_begun()) {
          return Outcome(R1QKP_NUMERICAL_ERROR);
        }
        if (best_.offer(method_)) break;
        context_.monitor.poll(progress());
      }
      if (!best_.is_certified() && proofs == Proofs::kWanted) {
        if (const std::optional<Outcome> verdict = look_for_proof({true, !x_.has_begun()}))
          return *verdict;
      }
    } catch (Interrupted &interrupted) {
      if (proofs == Proofs::kWanted)
        interrupted.least_error = std::min(best_.error(), least_raw_error());
      if (!best_.is_certified()) throw;
    }
    return best_.conclude(method_);
  }

 private:
  // Rows that disagree only by noise make no multiplier grow quickly, but keep the iteration going.
  Suspicion observe() {
    const bool y_diverges = y_.begins(method_.size().y, method_.last_move().y);
    const bool x_diverges = x_.begins(method_.size().x, method_.last_move().x);
    return {y_diverges || method_.count() == tuning::kLateIteration, x_diverges};
  }

  std::optional<Outcome> look_for_proof(Suspicion suspicion) {
    if (suspicion.infeasible) {
      // The margin of a proof is relative to the terms at x, which are vast if that has diverged.
      const std::span<const double> from = x_.has_begun() ? std::span<const double>() : method_.x();
      if (std::optional<Outcome> verdict = find_conflict(matrix_, from, point_, context_))
        return verdict;
    }
    if (!suspicion.unbounded || !find_ray(matrix_.model(), point_, context_)) return std::nullopt;
    return unbounded_if_feasible(matrix_.model(), point_, context_,
                                 [&](const Matrix &constraints, Point room) {
                                   return iterate(constraints, find_scales(constraints), {},
                                                  Proofs::kWanted, room, context_);
                                 });
  }

  // The method's own figure is only a lower bound, which may be within the promise.
  [[nodiscard]] double least_raw_error() const {
    return method_.least_error() > kAcceptedError ? method_.least_error() : kInfinity;
  }

  // The share of the promised digits that are right.
  [[nodiscard]] double progress() const {
    return std::clamp(std::log(method_.least_error()) / std::log(kAcceptedError), 0.0, 1.0);
  }

  const Matrix &matrix_;
  Point point_;
  const Context &context_;
  ProximalMethod method_;
  Incumbent best_;
  Divergence x_, y_;
};

}  // namespace

Outcome iterate(const Matrix &matrix, const Scales &scales, const Start &start, Proofs proofs,
                Point point, const Context &context) {
  return Driver(matrix, scales, start, point, context).run(proofs);
}

bool estimate_multipliers(const Matrix &matrix, const Scales &scales, const Start &start,
                          std::span<double> y, const Context &context) {
  ProximalMethod method(matrix, scales, start, context);
  Divergence of_x;
  Divergence of_y;
  bool has_limit = true;
  do {
    has_limit = method.advance() && !of_x.begins(method.size().x, method.last_move().x) &&
                !of_y.begins(method.size().y, method.last_move().y);
  } while (has_limit && method.count() < tuning::kMostRoughIterations &&
           method.least_error() > tuning::kRoughError);
  std::copy(method.y().begin(), method.y().end(), y.begin());
  return has_limit;
}

}  // namespace r1qkp::low_rank
