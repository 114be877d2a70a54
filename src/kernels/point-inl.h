// Kernels that write a model's x, outside the subproblem.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Adds the shares of c and d to what `multiply_transposed` wrote.
inline void finish_units(const Panel &piece, double per_cost, double per_curvature, double *units) {
  const Panel panel = piece;
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Vec own =
        MulAdd(all(per_cost), Abs(load(panel.c + i)), Sqrt(all(per_curvature) * load(panel.d + i)));
    const Mask can_move = load(panel.lower + i) < load(panel.upper + i);
    store(IfThenElseZero(can_move, load(units + i) + own), units + i);
  }
}

// Adds the moves to x. One that goes as far as it may lands exactly on the bound.
inline Largest take_moves(const Panel &piece, const Moves &part, const double *units, double *xs) {
  const Panel panel = piece;
  const Moves moves = part;
  Vec largest = all(0);
  Vec largest_move = all(0);
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    const Bounds bounds(panel, i);
    const Move move(moves, i);
    const Vec before = load(xs + i);
    Vec x = clamp(before + move.u, bounds.lower, bounds.upper);
    x = IfThenElse(move.u >= move.most, bounds.upper, x);
    x = IfThenElse(move.u <= move.least, bounds.lower, x);
    store(x, xs + i);
    largest = Max(largest, load(units + i) * Abs(x));
    largest_move = Max(largest_move, load(units + i) * Abs(x - before));
  }
  return {most(largest), most(largest_move)};
}

// Copies x. An entry whose scaled distance from a bound or from 0 is under `reach` lands there.
// Returns how many did.
inline std::size_t land(const Panel &piece, const double *xs, const double *units, double reach,
                        double *landed) {
  const Panel panel = piece;
  std::size_t count = 0;
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Bounds bounds(panel, i);
    const Vec x = load(xs + i);
    Vec nearest = IfThenElse(x - bounds.lower < bounds.upper - x, bounds.lower, bounds.upper);
    nearest = IfThenZeroElse(Abs(x) < Abs(x - nearest), nearest);
    const Mask lands = And(load(units + i) * Abs(x - nearest) < all(reach), x != nearest);
    store(IfThenElse(lands, nearest, x), landed + i);
    count += CountTrue(kTag, lands);
  }
  return count;
}

// Settles each variable that is at the same bound for any price within its radius. If `weights` is
// given, it also settles those that stay between their bounds, and writes their 1/d there, and 0
// for the others. The survivors are listed, and get an x of 0.
inline void settle_by_prices(const Panel &piece, const Prices &prices, double *xs, double *weights,
                             Changes &survivors) {
  const Panel panel = piece;
  ChangeWriter writer(survivors);
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Bounds bounds(panel, i);
    const Vec d = load(panel.d + i);
    const Vec r = load(panel.c + i) + load(prices.sums.data() + i);
    const Vec doubt = load(prices.radii.data() + i);
    const Vec below = IfThenElse(IsFinite(bounds.lower), d * bounds.lower - r, all(-kInfinity));
    const Vec above = IfThenElse(IsFinite(bounds.upper), r - d * bounds.upper, all(-kInfinity));
    const Vec outside = Max(below, above);
    Mask settled = Or(outside > doubt, bounds.lower == bounds.upper);
    Vec x = IfThenElseZero(settled, IfThenElse(below > above, bounds.lower, bounds.upper));
    if (weights != nullptr) {
      const Mask interior = And(d > all(kLeastCurvature), Neg(outside) > doubt);
      const Vec w = IfThenElseZero(interior, all(1) / d);
      store(w, weights + i);
      x = MulAdd(w, r, x);
      settled = Or(settled, interior);
    }
    store(x, xs + i);
    writer.add(i, Not(settled), x);
  }
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
