#include "solve/relaxation.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "certificate/certificate.h"
#include "certificate/reach.h"
#include "low_rank/low_rank.h"
#include "matrix/matrix.h"
#include "model/names.h"

namespace r1qkp {
namespace {

// A miss within this share of its row's terms is only the witness's rounding.
constexpr double kRoundingOfWitness = 0x1p-46;

bool has_only_minute_terms(const Row &row, std::span<const double> x) {
  bool has_terms = false;
  double largest = 0;
  row.for_each_entry(x.size(), [&](std::size_t i, double a) {
    has_terms = has_terms || x[i] != 0;
    largest = std::max(largest, std::abs(a * x[i]));
  });
  return has_terms && largest < std::numeric_limits<double>::min();
}

}  // namespace

MovedModel::MovedModel(const Model &stated, const Context &context)
    : stated_(stated),
      context_(context),
      rows_(context.pool, stated.rows.size()),
      terms_(context.pool, rows_.size()),
      model_(stated) {
  model_.rows = rows_.span();
}

void MovedModel::restore() {
  std::copy(stated_.rows.begin(), stated_.rows.end(), rows_.begin());
  std::fill(terms_.begin(), terms_.end(), 0);
  missed_count_ = 0;
  worst_miss_ = 0;
}

void MovedModel::move_to(const Matrix &stated, std::span<const double> x) {
  restore();
  Vector<double> sums(2 * rows_.size(), &context_.pool);
  stated.multiply(x, sums);
  for (std::size_t j = stated_.factor_count; j < rows_.size(); ++j) {
    move_row(j, sums[j], sums[rows_.size() + j]);
  }
}

Outcome MovedModel::move(Point witness, bool resumes) {
  const std::span<double> x = witness.x;
  if (stated_.is_rank_one()) {
    restore();
    const double nearest = find_reach(stated_.as_problem(), context_.pool).nearest;
    move_row(stated_.factor_count, nearest, 0);
    if (!resumes) return {};
    // The end of the reach is rounded, which a proof of unboundedness does not forgive.
    Row &row = rows_[stated_.factor_count];
    row.b_lower = std::min(row.b_lower, std::nextafter(nearest, -kInfinity));
    row.b_upper = std::max(row.b_upper, std::nextafter(nearest, kInfinity));
    return {};
  }
  const Vector<double> from(x.begin(), resumes ? x.end() : x.begin(), &context_.pool);
  std::fill_n(witness.y.begin(), stated_.factor_count, 0);
  const Point room{x, witness.y.subspan(stated_.factor_count)};
  if (Outcome found = low_rank::minimize_misses(stated_, from, room, context_); !found.ok()) {
    return failure(found.status, "the rows cannot all be met, and for their least misses ",
                   found.result.message);
  }
  move_to(Matrix(stated_, context_), x);
  return {};
}

void MovedModel::move_row(std::size_t j, double total, double terms) {
  Row &row = rows_[j];
  const double shift = total - std::clamp(total, row.b_lower, row.b_upper);
  terms_[j] = terms;
  if (shift == 0) return;
  const double width = row.b_upper - row.b_lower;
  row.b_lower = shift < 0 ? total : total - width;
  row.b_upper = shift > 0 ? total : total + width;
  if (std::abs(shift) <= kRoundingOfWitness * terms) return;
  ++missed_count_;
  if (std::abs(shift) <= worst_miss_) return;
  worst_miss_ = std::abs(shift);
  worst_row_ = j;
}

void MovedModel::allow_for_rounding() {
  for (std::size_t j = stated_.factor_count; j < rows_.size(); ++j)
    rows_[j].moved_terms = terms_[j];
}

std::optional<Outcome> MovedModel::accept(Point optimum, const Outcome &measured) {
  if (stated_.is_rank_one()) return accept_for_one_row(optimum.x, measured);
  const Matrix stated(stated_, context_);
  if (!has_least_misses(stated, optimum.x)) return std::nullopt;
  move_to(stated, optimum.x);
  const Matrix moved(model_, context_);
  const Outcome outcome = Certificate(moved).measure(optimum.x, optimum.y);
  return outcome.result.error <= kAcceptedError ? std::optional(relaxed(outcome)) : std::nullopt;
}

// The reach was exact, but for underflow. Only the corner of the box attains it, though a bound
// that is noise changes the row too little to have been needed.
std::optional<Outcome> MovedModel::accept_for_one_row(std::span<double> x,
                                                      const Outcome &measured) {
  const Row &row = stated_.rows.back();
  if (has_only_minute_terms(row, x)) return std::nullopt;
  if (missed_count_ == 0) return relaxed(measured);
  const bool is_above = rows_[worst_row_].b_upper > row.b_upper;
  Vector<double> corner(x.begin(), x.end(), &context_.pool);
  row.for_each_entry(x.size(), [&](std::size_t i, double a) {
    corner[i] = (a > 0) == is_above ? stated_[i].lower : stated_[i].upper;
  });
  const Dual dual{measured.result.aggregate, measured.result.multiplier};
  const Outcome at_corner = certify(measure(model_.as_problem(), corner, dual, context_.pool));
  if (!at_corner.ok()) return relaxed(measured);
  std::copy(corner.begin(), corner.end(), x.begin());
  return relaxed(at_corner);
}

Outcome MovedModel::relaxed(const Outcome &optimum) const {
  Outcome outcome(R1QKP_RELAXED);
  optimum.copy_to(outcome.result);
  if (missed_count_ == 0) {
    outcome.append("the rows are missed only by the rounding of their terms");
    return outcome;
  }
  outcome.append_all(missed_count_,
                     missed_count_ == 1 ? " row is missed: " : " rows are missed, most of all ",
                     name_of_row(stated_, worst_row_), ", by ", Rounded{worst_miss_, 6});
  return outcome;
}

}  // namespace r1qkp
