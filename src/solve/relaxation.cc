#include "solve/relaxation.h"

#include <algorithm>
#include <cmath>

#include "certificate/reach.h"
#include "low_rank/low_rank.h"
#include "matrix/matrix.h"
#include "model/names.h"

namespace r1qkp {
namespace {

// A miss within this share of its row's terms is only the witness's rounding.
constexpr double kRoundingOfWitness = 0x1p-46;
// By which a row's terms may shrink, and that rounding still be within the promise.
constexpr double kMostShrinkage = 0x1p8;

}  // namespace

MovedModel::MovedModel(const Model &stated, const Context &context)
    : stated_(stated),
      context_(context),
      rows_(context.pool, stated.rows.size()),
      terms_(context.pool, rows_.size()),
      model_(stated) {
  model_.rows = rows_.span();
}

Vector<double> MovedModel::sums_at(std::span<const double> x) const {
  Vector<double> sums(2 * rows_.size(), &context_.pool);
  Matrix(stated_, context_).multiply(x, sums);
  return sums;
}

Outcome MovedModel::move(std::span<double> x, bool resumes) {
  std::copy(stated_.rows.begin(), stated_.rows.end(), rows_.begin());
  std::fill(terms_.begin(), terms_.end(), 0);
  missed_count_ = 0;
  worst_miss_ = 0;
  if (stated_.is_rank_one()) {
    move_row(stated_.factor_count, find_reach(stated_.as_problem(), context_.pool).nearest, 0);
    return {};
  }
  const Vector<double> from(x.begin(), resumes ? x.end() : x.begin(), &context_.pool);
  if (Outcome found = low_rank::minimize_misses(stated_, from, x, context_); !found.ok()) {
    return failure(found.status, "the rows cannot all be met, and for their least misses ",
                   found.result.message);
  }
  const Vector<double> sums = sums_at(x);
  for (std::size_t j = stated_.factor_count; j < rows_.size(); ++j)
    move_row(j, sums[j], sums[rows_.size() + j]);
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

void MovedModel::widen() {
  for (std::size_t j = stated_.factor_count; j < rows_.size(); ++j) {
    rows_[j].b_lower -= kRoundingOfWitness * terms_[j];
    rows_[j].b_upper += kRoundingOfWitness * terms_[j];
  }
}

bool MovedModel::suits(std::span<const double> x) const {
  if (stated_.is_rank_one()) return true;
  const Vector<double> sums = sums_at(x);
  for (std::size_t j = stated_.factor_count; j < rows_.size(); ++j) {
    const Row &row = stated_.rows[j];
    if (rows_[j].b_lower == row.b_lower && rows_[j].b_upper == row.b_upper) continue;
    const double miss = std::abs(sums[j] - std::clamp(sums[j], row.b_lower, row.b_upper));
    if (terms_[j] > kMostShrinkage * (sums[rows_.size() + j] + miss)) return false;
  }
  return true;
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
