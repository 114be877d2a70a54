// Kernels that pass over a large problem. Those that list variables write their indices to
// `listed`, which has room for kBlockSize + kLanes, and set `count`.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

class IndexList {
 public:
  HWY_INLINE IndexList(const Block &block, std::uint64_t *listed)
      : next_(hn::Set(kIndexTag, block.first)), listed_(listed) {}

  // Takes one mask for each vector of the block, in order.
  HWY_INLINE void add(Mask chosen) {
    const Packer packer(chosen);
    const auto lanes = BitCast(kIndexTag, LoadU(hn::RebindToSigned<Tag>(), packer.lanes()));
    StoreU(next_ + lanes, kIndexTag, listed_ + count_);
    count_ += packer.count();
    next_ = next_ + hn::Set(kIndexTag, kStep);
  }
  [[nodiscard]] HWY_INLINE std::size_t count() const { return count_; }

 private:
  static constexpr hn::RebindToUnsigned<Tag> kIndexTag{};

  hn::Vec<hn::RebindToUnsigned<Tag>> next_;
  std::uint64_t *listed_;
  std::size_t count_ = 0;
};

// Lists the variables that it cannot settle. That includes all that may be invalid, so checking
// the listed ones checks the whole problem.
//
// One that it settles at a bound is not examined again, so its error must be 0 for certain. Its
// price clears the kink by more than the roundings here and in the certificate together, which are
// under 2⁻⁴⁹ of |c| + |sq| + |λa|. The region's border allows for the last term, and the margin for
// the others. Near a kink at 0, the first and last bound the second.
template <Screening kKind>
Settled screen_as(const Block block, const Region region, double *xs, std::uint64_t *listed,
                  std::size_t &count) {
  constexpr double kRounding = 0x1p-47;
  const double most_s = std::abs(region.center.s) + std::max(-region.s.low, region.s.high);
  IndexList survivors(block, listed);
  TotalsLanes totals;
  TotalsLanes magnitudes;
  CurvatureLanes curvature;
  Vec cost = all(0);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    fetch_ahead(xs + i);
    fetch_ahead(block, i);
    const Variables v(block, i);
    const Vec r = v.price(region.center);
    const Vec left = NegMulAdd(all(region.s.low), v.q, r);
    const Vec right = NegMulAdd(all(region.s.high), v.q, r);
    const Vec r1 = MulAdd(all(region.left.low), v.a, left);
    const Vec r2 = MulAdd(all(region.left.high), v.a, left);
    const Vec r3 = MulAdd(all(region.right.low), v.a, right);
    const Vec r4 = MulAdd(all(region.right.high), v.a, right);
    const Vec least_r = Min(Min(r1, r2), Min(r3, r4));
    const Vec most_r = Max(Max(r1, r2), Max(r3, r4));

    Vec size = Abs(v.q) + Abs(v.c) + Abs(v.a);
    Mask valid = v.lower <= v.upper;
    Vec margin = MulAdd(all(kRounding), Abs(v.c), all(kSafeScale));
    Vec r_at_lower = all(0);
    Vec r_at_upper = all(0);
    if constexpr (kKind != Screening::kLinear) {
      size = size + v.d;
      valid = And(valid, v.d >= all(0));
      margin = MulAdd(all(kRounding * most_s), Abs(v.q), margin);
      r_at_lower = v.d * v.boxed_lower();
      r_at_upper = v.d * v.boxed_upper();
    }
    valid = And(valid, size <= all(kLargestCoefficient));

    const Mask at_upper = least_r > (kKind == Screening::kLinear ? margin : r_at_upper + margin);
    // A variable with no terms at all, as in a tail that has underflowed, is right anywhere.
    const Mask at_lower = Or(most_r < r_at_lower - margin, size == all(0));
    const Vec bound = IfThenElse(at_upper, v.upper, v.lower);
    Mask settled = And(And(valid, Or(at_lower, at_upper)), Abs(bound) < all(kInfiniteBound));
    Vec x = IfThenElseZero(settled, bound);
    if constexpr (kKind == Screening::kInterior) {
      // One that is within rounding of a bound survives, so that it can be put there.
      const Vec gap = all(kRoundingGap) * Abs(v.c);
      const Mask interior = And(And(valid, v.d >= all(kThinCurvature)),
                                And(least_r > r_at_lower + gap, most_r < r_at_upper - gap));
      store(IfThenElse(interior, NaN(kTag), x), xs + i);
      const Vec w = IfThenElseZero(interior, all(1) / v.d);
      x = MulAdd(w, r, x);
      curvature.add(w, v.q, v.a);
      settled = Or(settled, interior);
    } else {
      store(x, xs + i);
      magnitudes.add(Abs(v.q * x), Abs(v.a * x));
      const Vec unit_gain = kKind == Screening::kLinear ? v.c : NegMulAdd(all(0.5) * v.d, x, v.c);
      cost = NegMulAdd(unit_gain, x, cost);
    }
    totals.add(v.q * x, v.a * x);
    survivors.add(Not(settled));
  }
  count = survivors.count();
  return {{totals.reduce(), magnitudes.reduce(), sum(cost)}, curvature.reduce()};
}

inline Settled screen(const Block &block, const Region &region, Screening kind, double *x,
                      std::uint64_t *listed, std::size_t &count) {
  const auto kernel = kind == Screening::kLinear   ? screen_as<Screening::kLinear>
                      : kind == Screening::kCurved ? screen_as<Screening::kCurved>
                                                   : screen_as<Screening::kInterior>;
  return kernel(block, region, x, listed, count);
}

// Gives the variables marked as interior their values at center + move. The price at the center
// has the same rounding as in the screening, so the values agree with the sums taken there.
// Returns the evidence at `optimum`.
inline Evidence fill_interior(const Block &block, Dual center, Dual move, Dual optimum,
                              double *xs) {
  return examine_each(block, optimum, [=](Variables v, std::size_t i) HWY_ATTR {
    fetch_ahead(block, i);
    fetch_ahead(xs + i);
    v.c = v.price(center);
    const Vec value = clamp(v.price(move) / v.d, v.boxed_lower(), v.boxed_upper());
    const Vec x = IfThenElse(IsNaN(load(xs + i)), value, load(xs + i));
    store(x, xs + i);
    return x;
  });
}

// A linear variable's price moves by up to half of `step`, but never towards an infinite bound, for
// then the problem might become unbounded. A curved one whose strip begins there is moved clear of
// them all, and so stays at its bound.
HWY_INLINE Vec dithered(const Variables &v, Vec r, Vec step, std::size_t first) {
  constexpr double kGoldenRatio = 0.6180339887498949;  // Its multiples spread evenly modulo 1.
  const Vec turns = hn::Iota(kTag, static_cast<double>(first)) * all(kGoldenRatio);
  const Vec jitter = step * (turns - Round(turns));
  const Mask may_rise = v.upper < all(kInfiniteBound);
  const Mask may_fall = v.lower > all(-kInfiniteBound);
  const Vec linear = IfThenElse(may_rise, IfThenElse(may_fall, jitter, Abs(jitter)),
                                IfThenElseZero(may_fall, Neg(Abs(jitter))));

  const Vec clearance = all(16) * step;
  const Mask at_lower = Abs(r - v.d * v.boxed_lower()) < clearance;
  const Mask at_upper = Abs(r - v.d * v.boxed_upper()) < clearance;
  const Vec curved = IfThenElse(at_lower, Neg(clearance), IfThenElseZero(at_upper, clearance));
  return r + IfThenElse(v.d <= step, linear, curved + curved);
}

// Writes the prices at `dual`. Dithering moves them by about their own rounding.
inline void price(const Block &block, Dual dual, bool dither, double *prices) {
  const Dual step{0x1p-52 * (std::abs(dual.s) + kLeastDitherScale),
                  0x1p-52 * (std::abs(dual.lambda) + kLeastDitherScale)};
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    const Vec r = v.price(dual);
    const Vec own_step = all(step.s) * Abs(v.q) + all(step.lambda) * Abs(v.a);
    store(dither ? dithered(v, r, own_step, block.first + i) : r, prices + i);
  }
}

HWY_INLINE Vec best_response(const Variables &v, Dual dual) {
  return clamp(v.price(dual) * v.weight(), v.boxed_lower(), v.boxed_upper());
}

// Writes each x at `dual`, with ±1e20 for the infinities.
inline void respond(const Block &block, Dual dual, double *xs) {
  for (std::size_t i = 0; i < block.size; i += kStep) {
    store(best_response(Variables(block, i), dual), xs + i);
  }
}

// Lists the variables whose influence at `dual` exceeds `usual` in any respect. Sums the others at
// `base`, but for any that run to infinity there.
inline Totals survey(const Block &block, Dual dual, const Influence &usual, Dual base,
                     std::uint64_t *listed, std::size_t &count) {
  IndexList outliers(block, listed);
  TotalsLanes totals;
  for (std::size_t i = 0; i < block.size; i += kStep) {
    fetch_ahead(block, i);
    const Variables v(block, i);
    const auto exceeds = [&v](Vec x, Totals limit) HWY_ATTR {
      return Or(Abs(v.q * x) > all(limit.load), Abs(v.a * x) > all(limit.row));
    };
    const Mask is_outlier = Or(exceeds(v.boxed_upper() - v.boxed_lower(), usual.range),
                               exceeds(best_response(v, dual), usual.present));
    const Vec x = best_response(v, base);
    const Vec counted = IfThenElseZero(AndNot(is_outlier, Abs(x) < all(kInfiniteBound)), x);
    totals.add(v.q * counted, v.a * counted);
    outliers.add(is_outlier);
  }
  count = outliers.count();
  return totals.reduce();
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
