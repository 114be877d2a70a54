#include "path/path.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "low_rank/reduction/working_set.h"
#include "matrix/storage.h"
#include "path/corner.h"
#include "path/face.h"
#include "path/ordinary.h"
#include "path/pivoting.h"
#include "path/stepper.h"
#include "path/tuning.h"

namespace r1qkp::path {
namespace {

// Passes corners to the caller, and remembers the last.
class Reporter {
 public:
  Reporter(const Places &places, const Request &request, Statistics &statistics)
      : places_(places),
        request_(request),
        statistics_(statistics),
        aggregates_(places.pool(), places.model().factor_count),
        stances_(places.pool(), places.groups()) {}

  // Returns whether the caller wants more.
  bool report(const Corner &corner, bool is_endless = false) {
    const double *y = &corner.forces[places_.of_row(0)];
    const double *multipliers = y + aggregates_.size();
    std::transform(y, multipliers, aggregates_.begin(), aggregate_of);
    std::copy(corner.stances.begin(), corner.stances.end(), stances_.begin());
    objective_ = corner.objective;
    first_ = {aggregates_.size() > 0 ? aggregates_[0] : 0,
              places_.model().stated_rows().empty() ? 0 : *multipliers};
    error_ = std::max(error_, corner.error);
    const r1qkp_corner stated{
        corner.t,    corner.gain,        corner.objective,  corner.values.data(),
        multipliers, aggregates_.data(), is_endless ? 1 : 0};
    ++statistics_.corners;
    return request_.callback(&stated, request_.context) == 0;
  }

  [[nodiscard]] bool is_joined_to(const Corner &corner) const {
    return are_joined(stances_.span(), corner.stances.span());
  }
  [[nodiscard]] Outcome outcome() const { return {objective_, first_, error_}; }

 private:
  const Places &places_;
  const Request &request_;
  Statistics &statistics_;
  Array<double> aggregates_;
  Array<Stance> stances_;
  double objective_ = 0, error_ = 0;
  Dual first_{};
};

// A model with far more rows than variables is solved on a working set, and has no Newton system.
bool can_pivot(const Model &model) { return !low_rank::WorkingSet::suits(model); }

// Only the factors of an all-dense model can be updated, which is worth reading some zeros for.
bool is_better_dense(const Model &model) {
  const std::size_t m = model.rows.size();
  std::size_t entries = 0;
  for (const Row &row : model.rows) entries += row.is_sparse() ? row.count : model.n;
  return m <= kMostLinkingRows && m * model.n <= kDenseShare * entries;
}

class Tracer {
 public:
  Tracer(const Places &places, const Request &request, const Context &context)
      : places_(places),
        request_(request),
        context_(context),
        inspector_(places, context),
        stepper_(places, inspector_,
                 can_pivot(places.model()) ? &face_.emplace(places, context) : nullptr),
        reporter_(places, request, context.statistics),
        here_(places),
        next_(places),
        direction_(places) {
    if (face_) pivoting_.emplace(places, *face_);
  }

  // From the optimum at t_first.
  Outcome run(Point first);

 private:
  // Each of these returns whether it found `next_`.
  bool step_by_pivoting();
  bool step_by_solving();
  bool step();
  bool leap();

  bool inspect_optimum(double t, Corner &corner);
  [[nodiscard]] double fraction_done() const;

  const Places &places_;
  const Request &request_;
  const Context &context_;
  Inspector inspector_;
  std::optional<Face> face_;
  std::optional<Pivoting> pivoting_;
  Stepper stepper_;
  Reporter reporter_;
  Corner here_, next_;
  Direction direction_;
  Course course_{};
  int leaps_ = 0;  // In a row.
};

Outcome Tracer::run(Point first) {
  const Point start = point_in(here_, places_);
  std::copy(first.x.begin(), first.x.end(), start.x.begin());
  std::copy(first.y.begin(), first.y.end(), start.y.begin());
  if (!inspect_optimum(request_.t_first, here_)) return certify({here_.objective, {}, here_.error});
  if (!reporter_.report(here_)) return reporter_.outcome();

  const std::size_t most_idle = kMostIdleSteps + kMostIdleStepsForEachPlace * places_.size();
  std::size_t idle = 0;
  bool is_reported = true;
  const auto give_up = [&](const char *why) {
    if (!is_reported && !reporter_.report(here_)) return reporter_.outcome();
    return failure(R1QKP_NUMERICAL_ERROR, "the path cannot go on from t = ", here_.t, ": ", why);
  };
  while (here_.t < request_.t_last) {
    context_.monitor.poll(fraction_done());
    if (idle > most_idle) return give_up("steps no longer raise t; try other units");
    if (!step_by_pivoting() && !step_by_solving() && !leap()) {
      return give_up("no piece from there passes the check; try other units");
    }
    const bool is_corner = !is_reported && (course_.is_endless || !reporter_.is_joined_to(next_));
    if (is_corner && !reporter_.report(here_)) return reporter_.outcome();
    idle = next_.t - here_.t > kLeastProgress * std::abs(here_.t) ? 0 : idle + 1;
    std::swap(here_, next_);
    is_reported = false;
    if (course_.is_endless) break;
  }
  if (!is_reported) reporter_.report(here_, course_.is_endless);
  return reporter_.outcome();
}

bool Tracer::step_by_pivoting() {
  if (!pivoting_ || !pivoting_->find_direction(here_, direction_)) return false;
  course_ = stepper_.plot(here_, direction_, request_.t_last);
  return step();
}

bool Tracer::step_by_solving() {
  course_.length = 0;
  if (!solve_for_direction(here_, places_, direction_, context_)) return false;
  if (pivoting_) pivoting_->adopt(here_, direction_);
  course_ = stepper_.plot(here_, direction_, request_.t_last);
  return step();
}

bool Tracer::step() {
  if (!(course_.length > 0) || !stepper_.step(here_, direction_, course_, next_)) return false;
  leaps_ = 0;
  return next_.t > here_.t || next_.gain > here_.gain ||
         !std::equal(here_.stances.begin(), here_.stances.end(), next_.stances.begin());
}

// Any optimum at a t within the next piece is joined to its start.
bool Tracer::leap() {
  if (++leaps_ > kMostLeapsInARow) return false;
  const bool has_hint = course_.length > 0 && direction_.forces[places_.of_gain()] > 0;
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
  place_x(places_, corner.values.data(), nullptr, {}, corner);
  return inspector_.inspect(corner);
}

double Tracer::fraction_done() const {
  return (here_.t / 2 - request_.t_first / 2) / (request_.t_last / 2 - request_.t_first / 2);
}

}  // namespace

Outcome trace(const Model &model, const Request &request, const Context &context) {
  const Storage usual(model, context.pool);
  const Array<double> x(context.pool, model.n);
  const Array<double> y(context.pool, model.rows.size());
  const Point first{x.span(), y.span()};
  const Outcome solved = solve_at(request.t_first, usual.model(), request.gain, first, context);
  if (!solved.ok()) return solved;

  std::optional<Storage> dense;
  if (is_better_dense(usual.model())) dense.emplace(model, context.pool, true);
  const Matrix matrix(dense ? dense->model() : usual.model(), context);
  const Places places(matrix, request.gain);
  return Tracer(places, request, context).run(first);
}

}  // namespace r1qkp::path
