// Passes corners to the caller.
//
// Rounding can send a path off a bound and back, and so make a corner where nothing turns. That
// shows only at the next one. So a corner waits until then, and is dropped if its neighbours are
// joined without it.
#pragma once

#include "model/outcome.h"
#include "path/corner.h"
#include "path/path.h"
#include "path/places.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp::path {

class Reporter {
 public:
  Reporter(const Places &places, const Request &request, Statistics &statistics);

  // These three return whether the caller wants more.
  // At once, as for the first corner and the last.
  bool report(const Corner &corner, bool is_endless = false);
  // Takes over the corner's arrays, and leaves it others.
  bool report_later(Corner &corner);
  // Passes on any corner that is waiting.
  bool flush();

  // For the latest corner again, with other stances.
  void restate(const Corner &corner);

  // Of the latest corner, whether or not it is waiting.
  [[nodiscard]] double t() const { return is_waiting_ ? waiting_.t : t_; }
  [[nodiscard]] bool is_joined_to(const Corner &corner) const {
    return are_joined((is_waiting_ ? waiting_.stances : stances_).span(), corner.stances.span());
  }

  [[nodiscard]] Outcome outcome() const { return {objective_, first_, error_}; }

 private:
  bool flush_unless_needless(const Corner &next);
  bool pass_on(const Corner &corner, bool is_endless);

  const Places &places_;
  const Request &request_;
  Statistics &statistics_;
  Array<double> aggregates_;
  Corner waiting_;
  bool is_waiting_ = false;
  // Of the last that was passed on.
  Array<Stance> stances_;
  double t_ = 0, objective_ = 0;
  Dual first_{};
  double error_ = 0;  // The largest.
};

}  // namespace r1qkp::path
