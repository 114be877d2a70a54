#include "two_phase/lagrangian.h"

#include <algorithm>
#include <utility>

#include "two_phase/line_order.h"

namespace r1qkp::two_phase {
namespace {

// How full a line is, from 0 to 1.
Fraction share(const Reduced &reduced, const Filling &filling, std::size_t line) {
  const Fill fill = filling.fills[line];
  if (fill != Fill::kPartial) return Fraction::of(fill == Fill::kFull ? 1 : 0, reduced.pool());
  return filling.partial_width / Fraction::of(reduced.lines[line].width.exact());
}

double position(const Travel &travel, const Fraction &share) {
  const Exact scaled =
      share.numerator * travel.full + (share.denominator - share.numerator) * travel.empty;
  return Fraction{scaled, share.denominator}.to_double();
}

// Writes the x of left + weight · (right − left).
void blend(const Reduced &reduced, const Filling &left, const Filling &right,
           const Fraction &weight, std::span<double> x, Progress &progress) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    progress.step();
    const Travel &travel = reduced.travels[i];
    const Fill fill = left.fills[travel.line];
    if (fill != Fill::kPartial && fill == right.fills[travel.line]) {
      x[i] = fill == Fill::kFull ? travel.full : travel.empty;
    } else {
      const Fraction from = share(reduced, left, travel.line);
      x[i] = position(travel, from + weight * (share(reduced, right, travel.line) - from));
    }
  }
}

}  // namespace

Filling minimize_lagrangian(const Reduced &reduced, const Multiplier &lambda, Side side,
                            Progress &progress) {
  const LineOrder order(reduced, lambda, side, progress);
  const Minimizer minimizer = order.minimize(lambda, side);

  Vector<Fill> fills(reduced.lines.size(), Fill::kEmpty, &reduced.pool());
  for (std::size_t k = 0; k < minimizer.full; ++k) fills[reduced.index_of(order[k])] = Fill::kFull;
  if (minimizer.has_partial()) fills[reduced.index_of(order[minimizer.full])] = Fill::kPartial;
  for (const Line &line : order.full_verticals()) fills[reduced.index_of(line)] = Fill::kFull;

  const Fraction partial_width = order.partial_width(lambda, minimizer);
  return {minimizer.piece, std::move(fills), partial_width,
          Fraction::of(order.aggregate(minimizer.full).exact()) + partial_width,
          order.slope(lambda, minimizer)};
}

// The Lagrangian with the partial line empty, less the ½δ² that filling it gains.
double dual_value(const Problem &problem, const Reduced &reduced, double lambda,
                  const Filling &filling) {
  Pool &pool = reduced.pool();
  Real gain(0, pool);
  Real residual(problem.b_lower, pool);
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Travel &travel = reduced.travels[i];
    const Real x(filling.fills[travel.line] == Fill::kFull ? travel.full : travel.empty, pool);
    gain += x * problem[i].c;
    residual -= x * problem[i].a;
  }
  const Fraction &delta = filling.partial_width;
  const Fraction rest = filling.aggregate - delta;
  return (Fraction::of(0.5, pool) * (rest * rest - delta * delta) +
          Fraction::of((residual * lambda - gain).exact()))
      .to_double();
}

// At a kink the minimizers on the two sides miss b in opposite directions, and a blend meets it.
Dual recover(const Reduced &reduced, const Multiplier &lambda, std::span<double> x,
             Progress &progress) {
  const Filling left = minimize_lagrangian(reduced, lambda, Side::kLeft, progress);
  if (left.slope.is_zero()) {
    blend(reduced, left, left, Fraction::of(0, reduced.pool()), x, progress);
  } else {
    const Filling right = minimize_lagrangian(reduced, lambda, Side::kRight, progress);
    blend(reduced, left, right, left.slope / (left.slope - right.slope), x, progress);
  }
  return {left.aggregate.to_double(), lambda.to_double()};
}

}  // namespace r1qkp::two_phase
