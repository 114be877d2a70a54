#include "support/path_judge.h"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "support/model_judge.h"
#include "support/rational_sum.h"

namespace r1qkp::test {
namespace {

// Over an endless piece, a change within this share of its terms may be rounding.
constexpr double kDoubtInSlopes = 1e-9;

// A variable with its reduced cost, or a row with its multiplier.
struct Place {
  Sum value, force;
  double lower, upper;
  double play;  // The share of its terms by which the value may miss a bound that it rests on.

  // `side` is 1 for the lower bound and −1 for the upper.
  [[nodiscard]] bool rests_on(int side) const {
    return value.distance_to(side > 0 ? lower : upper) <= play;
  }
  [[nodiscard]] int held_side(double doubt) const {
    return force.distance_to(0) > doubt ? sgn(force.value) : 0;
  }
};
using Places = std::vector<Place>;

// The model is all sparse, and its last row is the gain.
Places places_of(const SparseInstance &model, const ModelAnswer &point) {
  const ModelInstance &variables = model.dense;
  Places places;
  for (std::size_t i = 0; i < variables.n; ++i) {
    Place &place =
        places.emplace_back(Place{{}, {}, variables.lower_at(i), variables.upper_at(i), 0});
    place.value.add(point.x[i]);
    place.force.add_product(entry(variables.d, i), point.x[i]);
    place.force.add(-entry(variables.c, i));
  }
  for (std::size_t k = 0; k < model.factors.size(); ++k) {
    for (const auto &[i, q] : model.factors[k]) places[i].force.add_product(point.aggregates[k], q);
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    const SparseRow &row = model.rows[j];
    Place place{{}, {}, as_bound(row.b_lower), as_bound(row.b_upper), kPromisedError};
    place.force.add(point.multipliers[j]);
    for (const auto &[i, a] : row.a) {
      places[i].force.add_product(-point.multipliers[j], a);
      place.value.add_product(a, point.x[i]);
    }
    places.push_back(place);
  }
  places.pop_back();
  return places;
}

// A force within `doubt` of its terms holds nothing.
bool are_joined(const Places &first, const Places &second, double doubt = kPromisedError) {
  return std::ranges::equal(first, second, [=](const Place &one, const Place &other) {
    return (one.held_side(doubt) == 0 || other.rests_on(one.held_side(doubt))) &&
           (other.held_side(doubt) == 0 || one.rests_on(other.held_side(doubt)));
  });
}

// With so much to spare that rounding cannot have hidden it from the library. A row whose two
// bounds differ by less than its play does cross from one to the other, though none can see it.
bool are_clearly_joined(Places first, Places second) {
  for (Places *places : {&first, &second}) {
    for (Place &place : *places) {
      if (place.lower < place.upper && place.rests_on(1) && place.rests_on(-1)) return false;
      place.play /= 2;
    }
  }
  return are_joined(first, second, kPromisedError / 2);
}

int sign_of_change(const Sum &before, const Sum &after) {
  const Rational change = after.value - before.value;
  return abs(change) > kDoubtInSlopes * (before.magnitude + after.magnitude) ? sgn(change) : 0;
}

bool is_endless(const Places &before, const Places &after) {
  return std::ranges::equal(before, after, [](const Place &from, const Place &to) {
    const int move = sign_of_change(from.value, to.value);
    const int rate = sign_of_change(from.force, to.force);
    return (move == 0 || std::isinf(move > 0 ? to.upper : to.lower)) &&
           (rate == 0 || to.rests_on(rate));
  });
}

// Takes the corners one by one.
class PathJudge {
 public:
  PathJudge(const PathInstance &path, Needless needless)
      : path_(path), needless_(needless), model_(all_sparse(path.model)) {
    model_.rows.emplace_back();
  }

  std::string fault_in_next(const PathCorner &corner) {
    // A bound of 1e20 would be infinite, so such a row is stated in other units.
    const double unit =
        std::abs(corner.gain) < 1e20 ? 1 : std::ldexp(1.0, std::ilogb(corner.gain) - 60);
    SparseRow &row = model_.rows.back() = {{}, corner.gain / unit, corner.gain / unit};
    for (std::size_t i = 0; i < model_.dense.n; ++i)
      row.a.push_back({i, entry(path_.gain, i) / unit});
    ModelAnswer point(model_);
    point.x = corner.x;
    point.aggregates = corner.aggregates;
    point.multipliers = corner.multipliers;
    point.multipliers.push_back(corner.t * unit);
    if (exact_error(model_, point) > kPromisedError) return "it is not optimal";
    if (!has_own_objective(corner)) return "the objective is not that of x";

    Places places = places_of(model_, point);
    std::string fault = last_ == nullptr ? fault_in_first(corner) : fault_in_piece(corner, places);
    last_ = &corner;
    earlier_ = std::exchange(places_, std::move(places));
    return fault;
  }

 private:
  [[nodiscard]] bool has_own_objective(const PathCorner &corner) const {
    Sum cost;
    for (std::size_t i = 0; i < corner.x.size(); ++i) {
      cost.add(Rational(entry(model_.dense.d, i)) * corner.x[i] * corner.x[i] / 2);
      cost.add_product(-entry(model_.dense.c, i), corner.x[i]);
    }
    std::vector<Sum> loads(model_.factors.size());
    for (std::size_t k = 0; k < loads.size(); ++k) {
      for (const auto &[i, q] : model_.factors[k]) loads[k].add_product(q, corner.x[i]);
    }
    return is_objective(corner.objective, cost, loads);
  }

  [[nodiscard]] std::string fault_in_first(const PathCorner &corner) const {
    return corner.t == path_.t_first && !corner.is_endless ? "" : "it is not the start";
  }

  [[nodiscard]] std::string fault_in_piece(const PathCorner &corner, const Places &places) const {
    if (last_->is_endless) return "it follows an endless piece";
    if (corner.t < last_->t || corner.t > path_.t_last) return "t is out of order";
    if (corner.t == last_->t && corner.x == last_->x && corner.multipliers == last_->multipliers &&
        corner.aggregates == last_->aggregates) {
      return "it is repeated";
    }
    if (!are_joined(places_, places)) return "a corner before it is missing";
    if (corner.is_endless) return is_endless(places_, places) ? "" : "its piece has an end";
    const bool is_needless = needless_ == Needless::kRefused && !earlier_.empty() &&
                             are_clearly_joined(earlier_, places);
    return is_needless ? "the one before is needless" : "";
  }

  const PathInstance &path_;
  Needless needless_;
  SparseInstance model_;
  const PathCorner *last_ = nullptr;
  Places earlier_, places_;  // Of the last two corners.
};

std::string fault_in_status(const PathInstance &path, const PathAnswer &answer) {
  if (answer.status == R1QKP_OK) {
    if (answer.corners.empty()) return "there is no corner";
    const PathCorner &last = answer.corners.back();
    if (last.t != path.t_last && !last.is_endless) return "the path stops short";
    const bool describes = answer.result.error <= kPromisedError &&
                           answer.result.objective == last.objective &&
                           answer.result.message[0] == '\0';
    return describes ? "" : "the result does not describe the path";
  }
  if (!answer.corners.empty() || answer.status == R1QKP_NUMERICAL_ERROR) {
    return std::string("it gave up: ") + answer.result.message;
  }
  SparseInstance first = path.model;
  first.dense.c.resize(first.dense.n);
  for (std::size_t i = 0; i < first.dense.n; ++i) {
    first.dense.c[i] = entry(path.model.dense.c, i) + path.t_first * entry(path.gain, i);
  }
  const ModelAnswer solved = solve(first);
  return solved.status == answer.status ? find_fault(first, solved) : "the status is not a solve's";
}

}  // namespace

std::string fault_in_corners(const PathInstance &path, const std::vector<PathCorner> &corners,
                             Needless needless) {
  PathJudge judge(path, needless);
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const std::string fault = judge.fault_in_next(corners[k]);
    if (!fault.empty()) return "corner " + std::to_string(k) + ": " + fault;
  }
  return "";
}

std::string find_fault(const PathInstance &path, const PathAnswer &answer, Needless needless) {
  std::string fault = fault_in_corners(path, answer.corners, needless);
  if (fault.empty()) fault = fault_in_status(path, answer);
  if (fault.empty()) return "";
  std::ostringstream text;
  text << fault << "\n  path: " << path;
  return text.str();
}

}  // namespace r1qkp::test
