// Kernels of the interior-point method. low_rank/interior_start.h has the formulas.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// One vector's worth of lower bounds, or of upper bounds with x negated.
struct Barrier {
  HWY_INLINE Barrier(Vec x, Vec bound, Mask can_move, Vec multipliers) : z(multipliers) {
    const Mask exists = And(can_move, bound > all(-kInfinity));
    // Rounding can put x on the bound.
    gap = IfThenElseZero(exists, Max(x - bound, MulAdd(all(0x1p-53), Abs(x), all(0x1p-500))));
    inverse = IfThenElseZero(exists, all(1) / gap);
    target = all(0);
  }

  HWY_INLINE void center(double common, Vec predicted) {
    target = MulAdd(predicted * z, MulAdd(predicted, inverse, all(1)), all(common));
  }
  [[nodiscard]] HWY_INLINE Vec change_of_z(Vec move) const {
    return MulSub(NegMulAdd(z, move, target), inverse, z);
  }

  Vec z, gap, inverse, target;
};

// One vector's worth of an interior point.
struct Inside {
  HWY_INLINE Inside(const Panel &panel, const InteriorPoint &point, Centering centering,
                    std::size_t i)
      : bounds(panel, i),
        can_move(bounds.lower < bounds.upper),
        x(load(point.x + i)),
        below(x, bounds.lower, can_move, load(point.z_lower + i)),
        above(Neg(x), Neg(bounds.upper), can_move, load(point.z_upper + i)) {
    if (centering.is_corrector) {
      below.center(centering.target, load(point.predicted + i));
      above.center(centering.target, Neg(load(point.predicted + i)));
    }
    residual = NegMulAdd(load(panel.d + i), x, load(point.price + i)) +
               MulSub(below.target, below.inverse, above.target * above.inverse);
  }

  Bounds bounds;
  Mask can_move;
  Vec x;
  Barrier below, above;
  Vec residual;  // Δx is the weight times the sum of this and the change of the price.
};

// Writes where each x would go if its price stayed. The predictor first finds the weights.
inline void aim_inside(const Panel &piece, const InteriorPoint &part, Centering centering,
                       double rho) {
  const Panel panel = piece;
  const InteriorPoint point = part;
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Inside v(panel, point, centering, i);
    if (!centering.is_corrector) {
      const Vec unit = load(point.unit + i);
      const Vec own = Max(MulAdd(all(rho) * unit, unit, load(panel.d + i)), all(kLeastCurvature));
      const Vec curvature =
          MulAdd(v.below.z, v.below.inverse, MulAdd(v.above.z, v.above.inverse, own));
      store(IfThenElseZero(v.can_move, all(1) / curvature), point.weight + i);
    }
    store(MulAdd(load(point.weight + i), v.residual, v.x), point.work + i);
  }
}

// Given the change of each price, keeps the predictor's Δx, or for the corrector that change.
inline StepRoom measure_step(const Panel &piece, const InteriorPoint &part, Centering centering,
                             const double *rates) {
  const Panel panel = piece;
  const InteriorPoint point = part;
  Vec primal = all(0);
  Vec dual = all(0);
  std::array<Vec, 4> sums{all(0), all(0), all(0), all(0)};
  const auto add = [&](const Barrier &side, Vec move) HWY_ATTR {
    const Vec change = side.change_of_z(move);
    primal = Max(primal, Neg(move * side.inverse));
    dual = Max(dual, IfThenElseZero(side.z > all(0), Neg(change) / side.z));
    sums = {MulAdd(side.gap, side.z, sums[0]), MulAdd(move, side.z, sums[1]),
            MulAdd(side.gap, change, sums[2]), MulAdd(move, change, sums[3])};
  };
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Inside v(panel, point, centering, i);
    const Vec rate = load(rates + i);
    const Vec move = load(point.weight + i) * (v.residual + rate);
    add(v.below, move);
    add(v.above, Neg(move));
    store(centering.is_corrector ? rate : move,
          (centering.is_corrector ? point.work : point.predicted) + i);
  }
  return {{most(primal), most(dual)}, sum(sums[0]), sum(sums[1]), sum(sums[2]), sum(sums[3])};
}

// Takes the corrector's step.
inline void step_inside(const Panel &piece, const InteriorPoint &part, Centering centering,
                        Stride stride) {
  const Panel panel = piece;
  const InteriorPoint point = part;
  const StepLengths t = stride.t;
  const auto next_z = [&](const Barrier &side, Vec move) HWY_ATTR {
    return Max(MulAdd(all(t.dual), side.change_of_z(move), side.z), all(stride.kept) * side.z);
  };
  const Vec most_used = all(1 - stride.kept);
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Inside v(panel, point, centering, i);
    const Vec rate = load(point.work + i);
    const Vec move = load(point.weight + i) * (v.residual + rate);
    const Vec used = all(t.primal) * Max(Neg(move * v.below.inverse), move * v.above.inverse);
    store(MulAdd(all(t.primal) * most_used / Max(used, most_used), move, v.x), point.x + i);
    store(next_z(v.below, move), point.z_lower + i);
    store(next_z(v.above, Neg(move)), point.z_upper + i);
    store(MulAdd(all(t.dual), rate, load(point.price + i)), point.price + i);
  }
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
