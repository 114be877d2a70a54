#include "path/path.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "matrix/storage.h"
#include "path/corner.h"
#include "path/face.h"
#include "path/ordinary.h"
#include "path/pivoting.h"
#include "path/reporter.h"
#include "path/stepper.h"
#include "path/tuning.h"

namespace r1qkp::path {
namespace {

class Tracer {
 public:
  Tracer(const Places &places, const Request &request, const Context &context)
      : places_(places),
        request_(request),
        context_(context),
        inspector_(places, context),
        face_(places, context),
        pivoting_(places, face_),
        stepper_(places, inspector_, face_),
        reporter_(places, request, context.statistics),
        here_(places),
        next_(places),
        direction_(places),
        lately_undecided_(places) {}

  // From the optimum at t_first.
  Outcome run(Point first);

 private:
  // Each of these returns whether it found `next_`.
  bool step_by_pivoting();
  bool step_by_solving();
  bool step();
  bool leap();

  bool move_on();
  bool finish(bool is_endless);
  Outcome give_up(const char *why);

  bool inspect_optimum(double t, Corner &corner);
  [[nodiscard]] double fraction_done() const;

  const Places &places_;
  const Request &request_;
  const Context &context_;
  Inspector inspector_;
  Face face_;
  Pivoting pivoting_;
  Stepper stepper_;
  Reporter reporter_;
  Corner here_, next_;
  Direction direction_;
  Course course_{};
  bool is_reported_ = true;     // Whether the reporter has had `here_`.
  PlaceSet lately_undecided_;   // Where a direction was solved for, since the last corner.
  std::size_t idle_steps_ = 0;  // Since the last corner that raised t.
  int leaps_ = 0;               // In a row.
};

Outcome Tracer::run(Point first) {
  const Point start = point_in(here_, places_);
  std::copy(first.x.begin(), first.x.end(), start.x.begin());
  std::copy(first.y.begin(), first.y.end(), start.y.begin());
  if (!inspect_optimum(request_.t_first, here_)) return certify({here_.objective, {}, here_.error});

  const std::size_t most_idle = kMostIdleSteps + kMostIdleStepsForEachPlace * places_.size();
  bool goes_on = reporter_.report(here_);
  while (goes_on && here_.t < request_.t_last && !course_.is_endless) {
    context_.monitor.poll(fraction_done());
    if (++idle_steps_ > most_idle) return give_up("its steps lead to no further corner");
    if (!step_by_pivoting() && !step_by_solving() && !leap()) {
      return give_up("no piece from there passes the check");
    }
    goes_on = move_on();
  }
  if (goes_on) finish(course_.is_endless);
  return reporter_.outcome();
}

// Reports `here_` if the path turns there. Returns whether the caller wants more.
bool Tracer::move_on() {
  const auto are_same = [](std::span<const double> one, std::span<const double> other) {
    return std::equal(one.begin(), one.end(), other.begin());
  };
  // A row can cross from one bound to the other with no change that a double shows.
  const Point from = point_in(here_, places_);
  const Point to = point_in(next_, places_);
  const bool stands_still = next_.t == here_.t && are_same(from.x, to.x) && are_same(from.y, to.y);
  if (!is_reported_ && (course_.is_endless || !reporter_.is_joined_to(next_))) {
    is_reported_ = true;
    if (here_.t - reporter_.t() > kLeastProgress * std::abs(here_.t)) idle_steps_ = 0;
    for (std::size_t k = 0; k < places_.groups(); ++k) lately_undecided_.set_group(k, 0);
    if (!reporter_.report_later(here_)) return false;
  }
  is_reported_ = is_reported_ && stands_still;
  if (is_reported_) reporter_.restate(next_);
  std::swap(here_, next_);
  return true;
}

// Likewise, for the last corner.
bool Tracer::finish(bool is_endless) {
  return is_reported_ ? reporter_.flush() : reporter_.report(here_, is_endless);
}

Outcome Tracer::give_up(const char *why) {
  if (!finish(false)) return reporter_.outcome();
  return failure(R1QKP_NUMERICAL_ERROR, "the path cannot go on from t = ", here_.t, ": ", why,
                 "; try other units");
}

bool Tracer::step_by_pivoting() { return pivoting_.find_direction(here_, direction_) && step(); }

bool Tracer::step_by_solving() {
  course_.length = 0;
  bool may_zigzag = false;
  for (std::size_t k = 0; k < places_.groups(); ++k) {
    may_zigzag = may_zigzag || (lately_undecided_.group(k) & here_.stances[k].held) != 0;
    lately_undecided_.set_group(k, lately_undecided_.group(k) | here_.stances[k].undecided());
  }
  const auto solve = [&](const PlaceSet &spared) {
    return solve_for_direction(here_, spared, places_, direction_, context_);
  };
  if (!(may_zigzag && solve(lately_undecided_)) && !solve(PlaceSet(places_))) return false;
  pivoting_.adopt(here_, direction_);
  return step();
}

bool Tracer::step() {
  course_ = stepper_.plot(here_, direction_, request_.t_last);
  if (!(course_.length > 0) || !stepper_.step(here_, direction_, course_, next_)) return false;
  leaps_ = 0;
  return true;
}

// Any optimum at a t within the next piece is joined to its start.
bool Tracer::leap() {
  if (++leaps_ > kMostLeapsInARow) return false;
  const bool has_hint = course_.length > 0 && !direction_.is_jump(places_);
  double length = has_hint ? course_.length / 2 : here_.t != 0 ? std::abs(here_.t) : 1;
  course_.is_endless = false;
  for (int tries = 0; tries < kMostLeapTries; ++tries, length *= kLeapShrinkage) {
    const double t = std::min(here_.t + length, request_.t_last);
    if (t == here_.t) break;
    const Outcome outcome =
        solve_at(t, places_.model(), request_.gain, point_in(next_, places_), context_);
    context_.monitor.poll(fraction_done());
    if (outcome.ok() && inspect_optimum(t, next_) &&
        are_joined(here_.stances.span(), next_.stances.span())) {
      return true;
    }
  }
  return false;
}

// For a corner that has only the x and y of an ordinary solve.
bool Tracer::inspect_optimum(double t, Corner &corner) {
  corner.t = t;
  return inspector_.inspect({corner.values.data()}, corner);
}

double Tracer::fraction_done() const {
  return (here_.t / 2 - request_.t_first / 2) / (request_.t_last / 2 - request_.t_first / 2);
}

}  // namespace

Outcome trace(const Model &model, const Request &request, const Context &context) {
  const Storage stored(model, context.pool);
  const Array<double> x(context.pool, model.n);
  const Array<double> y(context.pool, model.rows.size());
  const Point first{x.span(), y.span()};
  const Outcome solved = solve_at(request.t_first, stored.model(), request.gain, first, context);
  if (!solved.ok()) return solved;

  const Matrix matrix(stored.model(), context);
  const Places places(matrix, request.gain);
  return Tracer(places, request, context).run(first);
}

}  // namespace r1qkp::path
