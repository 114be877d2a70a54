// Solves an infeasible model with its rows moved by the least that makes it feasible.
//
// A point with the least squared misses says where each row must move, and is a witness that the
// moved model is feasible. But it knows each miss only to the rounding of its own terms. If the
// optimum has far smaller ones, as when the misses are themselves noise, that is not enough, and
// the misses are found again from there. If that rounding leaves no optimum at all, one that
// is allowed as much shows where to look.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "model/model.h"
#include "model/outcome.h"
#include "solve/miss_face.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp {

// A model whose rows' bounds can move.
class MovedModel {
 public:
  MovedModel(const Model &stated, const Context &context);

  [[nodiscard]] const Model &model() const { return model_; }

  // Moves the stated bounds by the least misses, and writes a witness. It looks for them from the x
  // that is there, if it `resumes`. Returns a failure if they were not found.
  Outcome move(Point witness, bool resumes);

  // Lets each row be met only as exactly as the witness knows its miss.
  void allow_for_rounding();

  [[nodiscard]] double worst_miss() const { return worst_miss_; }
  // Moves the stated bounds by an optimum's own misses. R1QKP_RELAXED, if those are the least too
  // and it is still optimal. `measured` is its measure so far.
  std::optional<Outcome> accept(Point optimum, const Outcome &measured);

 private:
  void restore();
  void move_to(const Matrix &stated, std::span<const double> x);
  std::optional<Outcome> accept_for_one_row(std::span<double> x, const Outcome &measured);
  [[nodiscard]] Outcome relaxed(const Outcome &optimum) const;
  void move_row(std::size_t j, double total, double terms);

  const Model &stated_;
  const Context &context_;
  Array<Row> rows_;
  Array<double> terms_;  // Of each row, at the witness.
  Model model_;
  std::size_t missed_count_ = 0, worst_row_ = 0;
  double worst_miss_ = 0;
};

// From a witness in `point`. The moved model itself is the second resort.
template <class Solve>
Outcome solve_on_face(const Model &stated, const Model &moved, Point point, const Context &context,
                      const Solve &solve) {
  if (stated.is_rank_one()) return solve(moved);
  const MissFace face(Matrix(stated, context), moved, point);
  if (!face.is_restricted()) return solve(moved);
  const Outcome outcome = solve(face.model());
  if (outcome.status == R1QKP_UNBOUNDED || outcome.status == R1QKP_TIME_LIMIT) return outcome;
  const std::optional<Outcome> lifted = outcome.ok() ? face.lift(point) : std::nullopt;
  return lifted ? *lifted : solve(moved);
}

// `infeasible` is the verdict on the model, with its proof in `point`, and stands if a miss is
// above `most`. solve(moved model) writes to the same point.
template <class Solve>
Outcome relax(const Model &model, Point point, const Outcome &infeasible, double most,
              const Context &context, const Solve &solve) {
  constexpr int kMostAttempts = 4;
  MovedModel moved(model, context);
  const std::size_t proof_size = model.is_stated_as_problem ? 0 : point.y.size();
  const Vector<double> proof(point.y.data(), point.y.data() + proof_size, &context.pool);
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    if (const Outcome found = moved.move(point, attempt > 0); !found.ok()) return found;
    if (moved.worst_miss() > most) {
      std::copy(proof.begin(), proof.end(), point.y.begin());
      return infeasible;
    }
    Outcome outcome = solve_on_face(model, moved.model(), point, context, solve);
    if (outcome.ok()) {
      if (const std::optional<Outcome> relaxed = moved.accept(point, outcome)) return *relaxed;
    }
    if (outcome.status == R1QKP_INFEASIBLE || outcome.status == R1QKP_NUMERICAL_ERROR) {
      moved.allow_for_rounding();
      outcome = solve(moved.model());
    }
    if (!outcome.ok() && outcome.status != R1QKP_INFEASIBLE) return outcome;
  }
  return failure(R1QKP_NUMERICAL_ERROR,
                 "the rows cannot all be met, and their least misses, of up to ",
                 Rounded{moved.worst_miss()}, ", could not be found exactly enough");
}

}  // namespace r1qkp
