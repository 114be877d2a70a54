// A few of a tall model's hard rows, which stand for them all.
//
// An optimum in n variables needs at most n rows. So solve with a few, add some that the answer
// violates, and repeat until it violates none: the exchange method of semi-infinite programming.
// Rows that were sampled from a curve are violated in runs, and the worst few would all be alike.
// So the violated rows are cut into equal stretches, and the worst of each is taken.
//
// A row with no multiplier is dropped, but only once, so that the sets cannot cycle.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "matrix/matrix.h"
#include "model/model.h"
#include "support/array.h"

namespace r1qkp::low_rank {

class WorkingSet {
 public:
  static bool suits(const Model &model);

  // Starts with all the soft rows, and hard ones that are spread evenly.
  explicit WorkingSet(const Matrix &whole);

  // The model with those rows alone. Each change of the set changes it.
  [[nodiscard]] const Model &model() const { return model_; }

  // Each returns whether there were any to add. The first takes an optimum, whose y is spread, and
  // the second takes a ray.
  bool exchange(std::span<const double> x, std::span<const double> y);
  bool add_rows_that_stop(std::span<const double> ray);

  // Between a y of the set's model and one of the whole, in which the other rows have 0.
  void spread(std::span<const double> own, std::span<double> y) const;
  void pick(std::span<const double> y, std::span<double> own) const;

 private:
  enum class State : std::uint8_t { kOut, kIn, kDropped, kBack };

  template <class Bound>
  bool add_violated(std::span<const double> x, const Bound &bound);
  void restate();

  const Matrix &whole_;
  Array<State> states_;
  Array<std::size_t> chosen_;
  Array<Row> rows_;
  Model model_;
};

}  // namespace r1qkp::low_rank
