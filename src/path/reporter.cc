#include "path/reporter.h"

#include <algorithm>
#include <utility>

namespace r1qkp::path {

Reporter::Reporter(const Places &places, const Request &request, Statistics &statistics)
    : places_(places),
      request_(request),
      statistics_(statistics),
      aggregates_(places.pool(), places.model().factor_count),
      waiting_(places),
      stances_(places.pool(), places.groups()) {}

bool Reporter::report(const Corner &corner, bool is_endless) {
  return (is_endless ? flush() : flush_unless_needless(corner)) && pass_on(corner, is_endless);
}

bool Reporter::report_later(Corner &corner) {
  if (!flush_unless_needless(corner)) return false;
  std::swap(waiting_, corner);
  is_waiting_ = true;
  return true;
}

bool Reporter::flush() { return !std::exchange(is_waiting_, false) || pass_on(waiting_, false); }

void Reporter::restate(const Corner &corner) {
  std::copy(corner.stances.begin(), corner.stances.end(),
            (is_waiting_ ? waiting_.stances : stances_).begin());
}

// At the same t, the next could be the very corner that was last passed on.
bool Reporter::flush_unless_needless(const Corner &next) {
  const bool has_moved = next.t > t_ || next.objective != objective_;
  if (is_waiting_ && has_moved && are_joined(stances_.span(), next.stances.span()))
    is_waiting_ = false;
  return flush();
}

bool Reporter::pass_on(const Corner &corner, bool is_endless) {
  const double *y = &corner.forces[places_.of_row(0)];
  const double *multipliers = y + aggregates_.size();
  std::transform(y, multipliers, aggregates_.begin(), aggregate_of);
  restate(corner);
  t_ = corner.t;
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

}  // namespace r1qkp::path
