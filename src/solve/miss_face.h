// The face of a moved model on which all its feasible points lie.
//
// Moving rows by their least misses leaves no room: each row that missed must hold as an equation,
// and each variable that would lessen the misses must stay on the bound that stops it. Stating that
// outright (facial reduction, after Borwein and Wolkowicz) makes the model well posed. Its
// multipliers may then have the wrong signs for the moved model. A multiple of the least misses'
// own multipliers mends those, and changes no other price.
#pragma once

#include <optional>
#include <span>

#include "matrix/matrix.h"
#include "model/model.h"
#include "model/outcome.h"
#include "support/array.h"

namespace r1qkp {

// Whether no move of one variable would clearly lessen the squared misses at x.
bool has_least_misses(const Matrix &stated, std::span<const double> x);

class MissFace {
 public:
  // `witness` has the least misses. Its y holds their multipliers, with 0 for each factor. Only
  // what is clearly more than its rounding restricts the face.
  MissFace(const Matrix &stated, const Model &moved, Point witness);

  [[nodiscard]] bool is_restricted() const { return is_restricted_; }
  [[nodiscard]] const Model &model() const { return model_; }

  // Turns an optimum of the face into one of the moved model, and returns its measure if it passes.
  [[nodiscard]] std::optional<Outcome> lift(Point optimum) const;

 private:
  const Model &moved_;
  Pool &pool_;
  Array<double> weights_, lower_, upper_;
  Array<double> slopes_;  // Aᵀ·weights of each variable that the face fixes, and else 0.
  Array<Row> rows_;
  Model model_;
  bool is_restricted_ = false;
};

}  // namespace r1qkp
