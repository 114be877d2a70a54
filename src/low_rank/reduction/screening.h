// One pass that settles most of a large model's variables, given a guess at its multipliers.
//
// A variable is *settled* if it is at the same bound for any price within its radius. Its terms
// then move into the rows' bounds. The others are the *survivors*, and they make up a small model
// with the same multipliers, if the guess is right.
//
// A curved variable that stays between its bounds can be settled too. It is then a linear function
// of y, so together such variables act through their Gram matrix alone. One unbounded stand-in for
// each row of that matrix's Cholesky factor does the same.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "low_rank/reduction/part.h"
#include "low_rank/start.h"
#include "matrix/matrix.h"
#include "model/model.h"
#include "support/array.h"

namespace r1qkp::low_rank {

class Screening {
 public:
  // Writes the settled variables to x. The arguments must outlive the screening.
  Screening(const Matrix &matrix, const Guess &guess, std::span<double> x, const Monitor &monitor);

  // Empty if too many survive to be worth a copy.
  [[nodiscard]] const std::optional<Part> &rest() const { return rest_; }

  // Completes x, from a solution of the rest.
  void complete(std::span<const double> x_of_rest, std::span<const double> y) const;

 private:
  // Each row's total and magnitude over the settled variables, then the Gram matrix.
  Array<double> settle();
  void add_stand_ins(double *gram);

  const Matrix &matrix_;
  const Monitor &monitor_;
  const Guess &guess_;
  std::span<double> x_;
  Array<double> weights_;  // 1/d of the settled interior variables, or empty if none is wanted.
  Array<std::size_t> survivors_;
  std::optional<Part> rest_;
};

}  // namespace r1qkp::low_rank
