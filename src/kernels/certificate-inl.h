// Kernels that check a problem and an answer.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

inline bool is_valid(const Block &block) {
  const Vec largest = all(kLargestCoefficient);
  Mask valid = hn::FirstN(kTag, kStep);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    fetch_ahead(block, i);
    const Variables v(block, i);
    // Every comparison with a NaN is false.
    const Mask linear = And(And(Abs(v.q) <= largest, Abs(v.c) <= largest), Abs(v.a) <= largest);
    const Mask diagonal = And(v.d >= all(0), v.d <= largest);
    const Mask sides = And(v.lower<all(kInfiniteBound), v.upper> all(-kInfiniteBound));
    valid = And(valid, And(And(linear, diagonal), And(sides, v.lower <= v.upper)));
  }
  return AllTrue(kTag, valid);
}

// From 1 to 1⅛ times 1/x, for a normal x, with no division.
HWY_INLINE Vec over_reciprocal(Vec x) {
  constexpr hn::RebindToUnsigned<Tag> kBitsTag;
  return BitCast(kTag, Set(kBitsTag, std::uint64_t{2046} << 52) - BitCast(kBitsTag, x));
}

// Without a q, the pass is so short that the divisions would be a third of it. So each violation is
// then overstated by up to an eighth.
enum class Load { kPresent, kAbsent };

// Gathers the evidence, a vector at a time.
template <Load kLoad>
class EvidenceLanes {
 public:
  HWY_INLINE EvidenceLanes(Vec s, Vec lambda)
      : s_(s),
        lambda_(lambda),
        cost_(all(0)),
        violation_(all(0)),
        most_scale_(all(0)),
        may_underflow_(hn::FirstN(kTag, 0)),
        near_bound_(may_underflow_),
        sound_(hn::FirstN(kTag, kStep)) {}

  // The violation is infinite wherever this does not hold.
  HWY_INLINE void require(Mask condition) { sound_ = And(sound_, condition); }

  // The bounds have true infinities.
  HWY_INLINE void add(const Variables &v, Vec x) {
    const Vec below = x - v.lower;
    const Vec above = v.upper - x;
    const Vec room = Min(below, above);
    require(room >= all(0));
    const Vec dx = v.d * x;
    const Vec sq = s_ * v.q;
    const Vec la = lambda_ * v.a;
    const Vec gradient = kHasLoad ? (dx - v.c) + (sq - la) : (dx - v.c) - la;
    const Vec scale = (Abs(dx) + Abs(v.c)) + (kHasLoad ? Abs(sq) + Abs(la) : Abs(la));
    const Mask can_descend = IfThenElse(gradient > all(0), below, above) > all(0);
    const Vec violation = kHasLoad ? Abs(gradient) / Max(scale, all(0x1p-1022))
                                   : Abs(gradient) * over_reciprocal(scale);
    violation_ = Max(violation_, IfThenElseZero(can_descend, violation));
    if (HWY_UNLIKELY(!AllTrue(kTag, scale >= all(kSafeScale)))) {
      // Terms that are exactly zero have lost nothing to underflow.
      const Vec least_factors =
          Abs(v.c) + Min(v.d, Abs(x)) + Min(Abs(s_), Abs(v.q)) + Min(Abs(lambda_), Abs(v.a));
      may_underflow_ = Or(may_underflow_, And(all(kSafeScale) > scale, least_factors > all(0)));
    }
    const Vec gap = Min(room, Abs(x));
    near_bound_ = Or(near_bound_, And(gap > all(0), v.d * gap <= all(kRoundingGap) * scale));
    most_scale_ = Max(most_scale_, scale);

    totals_.add(v.q * x, v.a * x);
    magnitudes_.add(Abs(v.q * x), Abs(v.a * x));
    cost_ = MulAdd(MulSub(all(0.5), dx, v.c), x, cost_);
  }

  [[nodiscard]] HWY_INLINE Evidence reduce() const {
    return {kHasLoad ? totals_.reduce() : Totals{0, sum(totals_.row)},
            kHasLoad ? magnitudes_.reduce() : Totals{0, sum(magnitudes_.row)},
            sum(cost_),
            AllTrue(kTag, sound_) ? most(violation_) : kInfinity,
            most(most_scale_),
            !AllFalse(kTag, may_underflow_),
            !AllFalse(kTag, near_bound_)};
  }

  // Instead, for when each lane is a problem of its own.
  HWY_INLINE void split(std::span<Projection> problems) const {
    static_assert(!kHasLoad);
    const Spilled lambda(lambda_);
    const Spilled total(totals_.row);
    const Spilled magnitude(magnitudes_.row);
    const Spilled cost(cost_);
    const Spilled violation(IfThenElse(sound_, violation_, all(kInfinity)));
    const Spilled most_scale(most_scale_);
    const Spilled may_underflow(IfThenElseZero(may_underflow_, all(1)));
    const Spilled near_bound(IfThenElseZero(near_bound_, all(1)));
    for (std::size_t k = 0; k < problems.size(); ++k) {
      problems[k] = {{0, lambda[k]},
                     {{0, total[k]},
                      {0, magnitude[k]},
                      cost[k],
                      violation[k],
                      most_scale[k],
                      may_underflow[k] > 0,
                      near_bound[k] > 0}};
    }
  }

 private:
  static constexpr bool kHasLoad = kLoad == Load::kPresent;

  Vec s_, lambda_;
  TotalsLanes totals_, magnitudes_;
  Vec cost_, violation_, most_scale_;
  Mask may_underflow_, near_bound_, sound_;
};

// The evidence for the x that `x_of` gives, a vector at a time.
template <class Source>
HWY_INLINE Evidence examine_each(const Block block, Dual dual, const Source &x_of) {
  EvidenceLanes<Load::kPresent> lanes(all(dual.s), all(dual.lambda));
  for (std::size_t i = 0; i < block.size; i += kStep) {
    Variables v(block, i);
    const Vec x = x_of(v, i);
    v.lower = IfThenElse(v.lower > all(-kInfiniteBound), v.lower, all(-kInfinity));
    v.upper = IfThenElse(v.upper < all(kInfiniteBound), v.upper, all(kInfinity));
    lanes.add(v, x);
  }
  return lanes.reduce();
}

inline Evidence examine(const Block &block, const double *xs, Dual dual) {
  return examine_each(block, dual,
                      [xs](const Variables &, std::size_t i) HWY_ATTR { return load(xs + i); });
}

// Sums the row with each x at the bound that takes aᵀx farthest up (`direction` 1) or down (−1).
// The sums are infinite if such a bound is.
inline RowSums sum_extreme(const Block &block, double direction) {
  Vec total = all(0);
  Vec magnitude = all(0);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    fetch_ahead(block, i);
    const Variables v(block, i);
    const Vec bound = IfThenElse(all(direction) * v.a > all(0), v.upper, v.lower);
    const Vec x = IfThenElse(Abs(bound) < all(kInfiniteBound), bound, bound * all(kInfinity));
    const Vec term = IfThenZeroElse(v.a == all(0), v.a * x);
    total = total + term;
    magnitude = magnitude + Abs(term);
  }
  return {sum(total), sum(magnitude)};
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
