// The sizes that a model's numbers naturally have, whatever units they are stated in.
//
// They are estimated from a few variables for each row. The rows are balanced (balance.h), and then
// the medians of the scaled bounds and costs give the *usual* size of an x and of a price.
//
// The scales set only how the method starts and what it first takes for noise. They play no part in
// whether an answer is accepted.
#pragma once

#include "matrix/matrix.h"
#include "support/array.h"

namespace r1qkp::low_rank {

struct Scales {
  Array<double> rows;       // What each row is multiplied by.
  double x = 1, price = 1;  // The usual size of a scaled variable, and of its price.

  // The δ, or the softness, at which row j's usual multiplier makes it miss by a usual term.
  [[nodiscard]] double usual_regularization(std::size_t j) const {
    return x / price / rows[j] / rows[j];
  }
};

// They also suit any part of the model.
Scales find_scales(const Matrix &matrix);

// What each x is multiplied by, so that the magnitudes of its scaled entries add up to about 1.
// Padded, and 0 for a variable that is fixed.
Array<double> find_units(const Matrix &matrix, const Scales &scales);

}  // namespace r1qkp::low_rank
