// Kernels that check a problem and an answer.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

inline bool is_valid(const Block &block) {
  const Vec largest = all(kLargestCoefficient);
  Mask valid = hn::FirstN(kTag, kStep);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    // Every comparison with a NaN is false.
    const Mask linear = And(And(Abs(v.q) <= largest, Abs(v.c) <= largest), Abs(v.a) <= largest);
    const Mask diagonal = And(v.d >= all(0), v.d <= largest);
    const Mask sides = And(v.lower<all(kInfiniteBound), v.upper> all(-kInfiniteBound));
    valid = And(valid, And(And(linear, diagonal), And(sides, v.lower <= v.upper)));
  }
  return AllTrue(kTag, valid);
}

// The evidence for the x that `x_of` gives, a vector at a time.
template <class Source>
HWY_INLINE Evidence examine_each(const Block block, Dual dual, const Source &x_of) {
  TotalsLanes totals;
  TotalsLanes magnitudes;
  Vec cost = all(0);
  Vec violation = all(0);
  Vec least_scale = all(kInfinity);
  Vec most_scale = all(0);
  Mask within = hn::FirstN(kTag, kStep);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    const Vec x = x_of(v, i);
    const Vec lower = IfThenElse(v.lower > all(-kInfiniteBound), v.lower, all(-kInfinity));
    const Vec upper = IfThenElse(v.upper < all(kInfiniteBound), v.upper, all(kInfinity));
    within = And(within, And(lower <= x, x <= upper));

    const Vec dx = v.d * x;
    const Vec sq = all(dual.s) * v.q;
    const Vec la = all(dual.lambda) * v.a;
    const Vec gradient = (dx - v.c) + (sq - la);
    const Vec scale = (Abs(dx) + Abs(v.c)) + (Abs(sq) + Abs(la));
    const Mask violated = Or(And(gradient > all(0), x > lower), And(gradient < all(0), x < upper));
    violation = Max(violation, IfThenElseZero(violated, Abs(gradient) / scale));
    least_scale = Min(least_scale, scale);
    most_scale = Max(most_scale, scale);

    totals.add(v.q * x, v.a * x);
    magnitudes.add(Abs(v.q * x), Abs(v.a * x));
    cost = MulAdd(MulSub(all(0.5), dx, v.c), x, cost);
  }
  return {totals.reduce(),    magnitudes.reduce(),
          sum(cost),          AllTrue(kTag, within) ? most(violation) : kInfinity,
          least(least_scale), most(most_scale)};
}

inline Evidence examine(const Block &block, const double *xs, Dual dual) {
  return examine_each(block, dual,
                      [xs](const Variables &, std::size_t i) HWY_ATTR { return load(xs + i); });
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
