#include "two_phase/line_order.h"

#include <algorithm>
#include <span>
#include <utility>

#include "two_phase/bisect.h"

namespace r1qkp::two_phase {
namespace {

// q times the height of the line's cost above `level`.
template <class Number, class As>
Linear<Number> excess(const Line &line, const Number &level, As as) {
  return {as(line.c) - level * as(line.q), as(line.a)};
}

auto excess(const Line &line, const Real &level) {
  return [&line, &level](auto as) { return excess(line, as(level), as); };
}

void sort_by_cost(std::span<const Line *> lines, const Multiplier &lambda, Side side,
                  Progress &progress) {
  std::ranges::sort(lines, [&](const Line *x, const Line *y) {
    progress.step();
    return lambda.sign_beside(side, cost_gap(*x, *y)) > 0;
  });
}

}  // namespace

LineOrder::LineOrder(const Reduced &reduced, const Multiplier &lambda, Side side,
                     Progress &progress)
    : lines_(&reduced.pool()),
      sums_(&reduced.pool()),
      residual_(reduced.residual),
      verticals_(reduced.vertical_lines()) {
  const Line &zero_line = reduced.zero_line();
  const auto is_positive = [&](const Line &line) {
    progress.step();
    return lambda.sign_beside(side, excess(line, zero_line.c)) > 0;
  };
  while (full_verticals_ < verticals_.size() && is_positive(verticals_[full_verticals_])) {
    pass_vertical(Side::kRight);
  }

  Vector<const Line *> zeros({&zero_line}, &reduced.pool());
  for (const Line &line : reduced.sloped_lines()) {
    (is_positive(line) ? lines_ : zeros).push_back(&line);
  }
  sort_by_cost(lines_, lambda, side, progress);
  sums_.reserve(lines_.size() + 1);
  sums_.push_back({zero_line.c, Real(0, reduced.pool())});
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    progress.step();
    sums_.push_back(sums_after(k));
  }
  lines_.insert(lines_.end(), zeros.begin(), zeros.end());
}

void LineOrder::sort_zeros(const Multiplier &lambda, Side side, Progress &progress) {
  sort_by_cost(std::span(lines_).subspan(sums_.size()), lambda, side, progress);
}

LineOrder::Sums LineOrder::sums_after(std::size_t k) const {
  return {sums_[k].aggregate + lines_[k]->width, sums_[k].row + lines_[k]->weight};
}

Minimizer LineOrder::minimize(const Multiplier &lambda, Side side) const {
  const std::size_t zero = sums_.size() - 1;
  const std::size_t n_bar = first_true(0, zero, [&](std::size_t k) {
    const auto minus_g = [&](auto as) {
      return excess(*lines_[k], (as(aggregate(k)) + as(aggregate(k + 1))) * as(0.5), as);
    };
    return lambda.sign_beside(side, minus_g) <= 0;
  });
  const auto against_aggregate = [&](std::size_t k) {
    return lambda.sign_beside(side, excess(*lines_[k], aggregate(n_bar)));
  };
  if (n_bar < zero && against_aggregate(n_bar) > 0) return {n_bar, R1QKP_PIECE_B};
  if (n_bar > 0 && against_aggregate(n_bar - 1) < 0) return {n_bar - 1, R1QKP_PIECE_C};
  return {n_bar, R1QKP_PIECE_A};
}

// q²φ′, where q is that of the first line that is not full.
auto LineOrder::scaled_slope(Minimizer minimizer) const {
  return [this, minimizer](auto as) {
    const Line &line = *lines_[minimizer.full];
    const Sums &sums = sums_[minimizer.full];
    const auto a = as(minimizer.has_partial() ? line.a : 0);
    const Linear partial = excess(line, sums.aggregate)(as);
    return Linear{(as(residual_) - as(sums.row)) * as(line.q) * as(line.q) - a * partial.intercept,
                  -a * partial.slope};
  };
}

int LineOrder::slope_sign(const Multiplier &lambda, Side side) const {
  return lambda.sign_beside(side, scaled_slope(minimize(lambda, side)));
}

Fraction LineOrder::slope(const Multiplier &lambda, Minimizer minimizer) const {
  const Fraction q = Fraction::of(lines_[minimizer.full]->q, residual_.pool());
  return lambda.value_of(scaled_slope(minimizer)) / (q * q);
}

Fraction LineOrder::partial_width(const Multiplier &lambda, Minimizer minimizer) const {
  Pool &pool = residual_.pool();
  if (!minimizer.has_partial()) return Fraction::of(0, pool);
  const Line &line = *lines_[minimizer.full];
  return lambda.value_of(excess(line, aggregate(minimizer.full))) / Fraction::of(line.q, pool);
}

void LineOrder::exchange(std::size_t k) {
  std::swap(lines_[k], lines_[k + 1]);
  const std::size_t zero = sums_.size() - 1;
  if (k + 1 < zero) {
    sums_[k + 1] = sums_after(k);
  } else if (k + 1 == zero) {  // A line joins Z.
    sums_.pop_back();
  } else if (k == zero) {  // A line leaves Z.
    sums_.push_back(sums_after(k));
  }
}

const Line *LineOrder::next_vertical(Side towards) const {
  if (towards == Side::kLeft) return full_verticals_ > 0 ? &full_verticals().back() : nullptr;
  return full_verticals_ < verticals_.size() ? &verticals_[full_verticals_] : nullptr;
}

void LineOrder::pass_vertical(Side towards) {
  if (towards == Side::kLeft) {
    residual_ += verticals_[--full_verticals_].weight;
  } else {
    residual_ -= verticals_[full_verticals_++].weight;
  }
}

}  // namespace r1qkp::two_phase
