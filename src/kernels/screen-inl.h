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
template <Screening kKind>
Settled screen_as(const Block block, const Region region, double *xs, std::uint64_t *listed,
                  std::size_t &count) {
  const Vec margin = all(0x1p-900);  // Underflow cannot have made a larger number.
  IndexList survivors(block, listed);
  TotalsLanes totals;
  TotalsLanes magnitudes;
  CurvatureLanes curvature;
  Vec cost = all(0);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    fetch_ahead(xs + i);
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
    Vec r_at_lower = all(0);
    Vec r_at_upper = all(0);
    if constexpr (kKind != Screening::kLinear) {
      size = size + v.d;
      valid = And(valid, v.d >= all(0));
      r_at_lower = v.d * v.boxed_lower();
      r_at_upper = v.d * v.boxed_upper();
    }
    valid = And(valid, size <= all(kLargestCoefficient));

    const Mask at_upper = least_r > r_at_upper + margin;
    const Mask at_lower = most_r < r_at_lower - margin;
    const Vec bound = IfThenElse(at_upper, v.upper, v.lower);
    Mask settled = And(And(valid, Or(at_lower, at_upper)), Abs(bound) < all(kInfiniteBound));
    Vec x = IfThenElseZero(settled, bound);
    if constexpr (kKind == Screening::kInterior) {
      const Mask interior = And(And(valid, v.d >= all(kLeastCurvature)),
                                And(least_r > r_at_lower, most_r < r_at_upper));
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
    fetch_ahead(xs + i);
    v.c = v.price(center);
    const Vec value = clamp(v.price(move) / v.d, v.boxed_lower(), v.boxed_upper());
    const Vec x = IfThenElse(IsNaN(load(xs + i)), value, load(xs + i));
    store(x, xs + i);
    return x;
  });
}

// Writes the prices at `dual`. Dithering moves each by about its own rounding, unless the variable
// has an infinite bound, for then the problem might become unbounded.
inline void price(const Block &block, Dual dual, bool dither, double *prices) {
  constexpr double kGoldenRatio = 0.6180339887498949;  // Its multiples spread evenly modulo 1.
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    Vec r = v.price(dual);
    if (dither) {
      const Vec turns = hn::Iota(kTag, static_cast<double>(block.first + i)) * all(kGoldenRatio);
      const Vec scale = Abs(all(dual.s) * v.q) + Abs(all(dual.lambda) * v.a);
      const Mask is_boxed = Max(Neg(v.lower), v.upper) < all(kInfiniteBound);
      r = MulAdd(IfThenElseZero(is_boxed, all(0x1p-52) * scale), turns - Round(turns), r);
    }
    store(r, prices + i);
  }
}

// With each x at the bound that takes aᵀx farthest in `direction`, or at 0 if there is none.
inline Totals totals_at_edge(const Block &block, int direction) {
  TotalsLanes totals;
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    const Vec pull = all(direction) * v.a;
    const Vec bound = IfThenElse(pull > all(0), v.upper, IfThenElseZero(pull < all(0), v.lower));
    const Vec x = IfThenElseZero(Abs(bound) < all(kInfiniteBound), bound);
    totals.add(v.q * x, v.a * x);
  }
  return totals.reduce();
}

// Lists the variables whose influence at `dual` exceeds `usual` in any respect.
inline void list_outliers(const Block &block, Dual dual, const Influence &usual,
                          std::uint64_t *listed, std::size_t &count) {
  IndexList outliers(block, listed);
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Variables v(block, i);
    const auto exceeds = [&v](Vec x, Totals limit) HWY_ATTR {
      return Or(Abs(v.q * x) > all(limit.load), Abs(v.a * x) > all(limit.row));
    };
    const Vec x = clamp(v.price(dual) * v.weight(), v.boxed_lower(), v.boxed_upper());
    const Vec farthest = Max(Abs(v.boxed_lower()), Abs(v.boxed_upper()));
    outliers.add(Or(exceeds(farthest, usual.most), exceeds(x, usual.present)));
  }
  count = outliers.count();
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
