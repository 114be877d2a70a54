// The checks of the proofs that a model has no optimum. They alone decide whether the low-rank
// method may say so.
//
// A *conflict* is a set of weights under which the rows add up to one that no x within its bounds
// can meet (Farkas's lemma). A *ray* is a direction in which x can go on for ever while the
// objective falls. Where either needs a sum to vanish, it may miss by the promised share of its
// terms. The inequality that makes it a proof holds in exact arithmetic.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "matrix/matrix.h"
#include "model/model.h"
#include "model/outcome.h"
#include "support/array.h"
#include "support/pool.h"

namespace r1qkp {

// If, under these weights, the rows ask for more than `margin` beyond what the bounds can give: a
// distance by which every x misses at least one of them. Every row counts as hard.
std::optional<double> proved_miss(const Matrix &matrix, std::span<const double> weights,
                                  double margin);

// The bound that a weight takes from a row.
inline double bound_under(const Row &row, double weight) {
  return weight > 0 ? row.b_lower : weight < 0 ? row.b_upper : 0;
}

// R1QKP_INFEASIBLE, naming the rows that have a weight, and the miss.
Outcome infeasible_by(const Model &model, std::span<const double> weights, double miss);

// Whether a miss is so small beside a model's numbers that it is probably only their rounding.
bool looks_like_noise(const Model &model, double miss);

// The end of every message of infeasibility.
void append_miss(Outcome &outcome, double miss, bool is_noise);

// The part of a bound that matters along a ray.
inline double endless_part(double bound) { return std::isinf(bound) ? bound : 0; }

// The directions in which a model's x can go on for ever without adding curvature, as the feasible
// set of another model. That has the same c, no d, and only hard rows.
class Cone {
 public:
  Cone(const Model &model, Pool &pool);

  [[nodiscard]] const Model &model() const { return model_; }
  // Whether no variable can move at all.
  [[nodiscard]] bool is_point() const { return is_point_; }

  // Whether x is in the cone, with cᵀx above `margin`.
  [[nodiscard]] bool has_ray(std::span<const double> x, double margin) const;

 private:
  Pool &pool_;
  Array<double> lower_, upper_;
  Array<Row> rows_;
  Model model_;
  bool is_point_ = true;
};

// R1QKP_UNBOUNDED, naming the variable that gains most along the ray.
Outcome unbounded_by(const Model &model, std::span<const double> ray);

}  // namespace r1qkp
