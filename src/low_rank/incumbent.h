// The best point that an iteration has offered, by the certificate's measure.
#pragma once

#include <span>

#include "certificate/certificate.h"
#include "low_rank/proximal.h"
#include "model/model.h"
#include "model/outcome.h"
#include "support/array.h"

namespace r1qkp::low_rank {

class Incumbent {
 public:
  // `room` is overwritten by each offer, and others may overwrite it in between.
  Incumbent(const Matrix &matrix, Point room);

  // Measures tidy copies of the method's point, if any could pass. Returns whether it is time to
  // stop: the promise is kept, and more iterations would add little.
  bool offer(ProximalMethod &method);

  [[nodiscard]] bool is_certified() const { return error() <= kAcceptedError; }
  [[nodiscard]] double error() const { return best_.result.error; }  // Infinite if there is none.

  // Writes the best point to the room, and returns its measure if it is certified. Otherwise that
  // is R1QKP_NUMERICAL_ERROR, naming the condition that misses most.
  Outcome conclude(const ProximalMethod &method);

 private:
  bool passes(ProximalMethod &method, bool is_altered, bool is_late);
  bool match_aggregates();
  void keep();

  const Matrix &matrix_;
  Point room_;
  Certificate certificate_;
  Outcome best_{kInfinity, {}, kInfinity}, last_;
  Array<double> x_, y_;  // Of the best, unless that is the last, and is still in the room.
  bool is_in_room_ = false;
  int extra_iterations_ = 0;
};

}  // namespace r1qkp::low_rank
