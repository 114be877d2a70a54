// Kernels that move an iterate and sum it.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Writes a block's variables at `dual`, and its padding, into the iterate from position `at`.
// Returns the least and the most that they can add to the row.
inline Interval place(const Block &block, Dual dual, const Iterate &iterate, std::size_t at) {
  const Iterate it = iterate;
  Vec least_row = all(0);
  Vec most_row = all(0);
  for (std::size_t i = 0; i < padded(block.size); i += kStep) {
    const Variables v(block, i);
    const Vec w = IfThenElseZero(v.lower < v.upper, v.weight());
    const Vec lower = IfThenElse(v.lower > all(-kInfiniteBound), v.lower, all(-kFarBound));
    const Vec upper = IfThenElse(v.upper < all(kInfiniteBound), v.upper, all(kFarBound));
    store(w * v.price(dual), it.z + at + i);
    store(w, it.w + at + i);
    store(v.q, it.q + at + i);
    store(v.a, it.a + at + i);
    store(lower, it.lower + at + i);
    store(upper, it.upper + at + i);
    least_row = least_row + Min(v.a * lower, v.a * upper);
    most_row = most_row + Max(v.a * lower, v.a * upper);
  }
  return {sum(least_row), sum(most_row)};
}

// Likewise, but only for each z that has drifted from its price at `dual` by more than rounding.
// The others keep their places within their strips. Returns whether any had drifted.
inline bool refresh(const Block &block, Dual dual, const Iterate &iterate, std::size_t at) {
  const Iterate it = iterate;
  Mask any_drifted = hn::FirstN(kTag, 0);
  for (std::size_t i = 0; i < padded(block.size); i += kStep) {
    const Variables v(block, i);
    const Vec w = load(it.w + at + i);
    const Vec z = load(it.z + at + i);
    const Vec trace = IfThenElseZero(v.d < all(kThinCurvature),
                                     all(2 * kLeastMultiplier) * (Abs(v.q) + Abs(v.a)));
    const Vec fresh = w * v.price(dual);
    const Vec rounding = w * MulAdd(all(0x1p-46), v.price_scale(dual), trace);
    const Mask drifted = And(v.lower<v.upper, Abs(z - fresh)> rounding);
    store(IfThenElse(drifted, fresh, z), it.z + at + i);
    any_drifted = Or(any_drifted, drifted);
  }
  return !AllFalse(kTag, any_drifted);
}

// One vector's worth of an iterate.
struct Position {
  HWY_INLINE Position(const Iterate &it, std::size_t i)
      : z(load(it.z + i)),
        w(load(it.w + i)),
        q(load(it.q + i)),
        a(load(it.a + i)),
        lower(load(it.lower + i)),
        upper(load(it.upper + i)) {}

  [[nodiscard]] HWY_INLINE Vec x() const { return clamp(z, lower, upper); }
  [[nodiscard]] HWY_INLINE Vec interior_weight() const { return IfThenElseZero(z == x(), w); }

  // The change of r along an axis. A line that is parallel but for rounding counts as parallel.
  [[nodiscard]] HWY_INLINE Vec rate(Dual axis) const {
    const Vec sq = all(axis.s) * q;
    const Vec change = MulSub(all(axis.lambda), a, sq);
    return IfThenElseZero(Abs(change) > all(0x1p-48) * Abs(sq), change);
  }
  [[nodiscard]] HWY_INLINE Vec rate(const Direction &direction) const {
    return MulAdd(all(direction.along), rate(direction.axis), all(direction.across) * a);
  }

  Vec z, w, q, a, lower, upper;
};

// Sums the iterate after `change` has had its way with each position.
template <class Change>
HWY_INLINE Tally tally_after(const Iterate it, const Change &change) {
  TotalsLanes totals;
  TotalsLanes rounding;
  TotalsLanes magnitudes;
  CurvatureLanes curvature;
  Vec largest = all(0);
  constexpr std::size_t kRun = kBlockSize / kLanes * kStep;  // As many to a lane on every target.
  for (std::size_t first = 0; first < it.size; first += kRun) {
    // Tied variables have equal terms, whose roundings pile up in a long plain sum. So each run
    // is summed apart, starting from what the last addition lost, as in Kahan's method.
    TotalsLanes part = rounding;
    for (std::size_t i = first; i < std::min(first + kRun, it.size); i += kStep) {
      Position p(it, i);
      change(p, i);
      const Vec qx = p.q * p.x();
      const Vec ax = p.a * p.x();
      part.add(qx, ax);
      magnitudes.add(Abs(qx), Abs(ax));
      curvature.add(p.interior_weight(), p.q, p.a);
      largest = Max(largest, Abs(p.x()));
    }
    const TotalsLanes before = totals;
    totals.add(part.load, part.row);
    rounding.load = part.load - (totals.load - before.load);
    rounding.row = part.row - (totals.row - before.row);
  }
  return {totals.reduce(), magnitudes.reduce(), curvature.reduce(), most(largest)};
}

inline Tally tally(const Iterate &iterate) {
  return tally_after(iterate, [](Position &, std::size_t) HWY_ATTR {});
}

// Takes the whole step, but writes z to `next_z`, so that the caller can refuse it.
inline Tally take_full_step(const Iterate &iterate, Direction direction, double *next_z) {
  return tally_after(iterate, [=](Position &p, std::size_t i) HWY_ATTR {
    p.z = MulAdd(p.w, p.rate(direction), p.z);
    store(p.z, next_z + i);
  });
}

// Measures each z from the start of its ramp, so that it lands just where the search put it.
inline Tally advance(const Iterate &iterate, Direction direction, const double *starts, Step step) {
  return tally_after(iterate, [=, z = iterate.z](Position &p, std::size_t i) HWY_ATTR {
    const Vec start = load(starts + i);
    const Mask has_ramp = start < all(kInfinity);
    const Vec t = (all(step.anchor) - IfThenElseZero(has_ramp, start)) + all(step.offset);
    p.z = MulAdd(p.w * p.rate(direction), t, IfThenElse(has_ramp, p.x(), p.z));
    store(p.z, z + i);
  });
}

// Puts at 0 each z that has a term in a chosen sum and may as well be 0: if it is all that rounding
// left of the `last` move, or if the variable is linear and in its strip or at a far bound.
inline Tally clear_remnants(const Iterate &iterate, Dual last, bool in_load, bool in_row) {
  return tally_after(iterate, [=, z = iterate.z](Position &p, std::size_t i) HWY_ATTR {
    const Mask is_loose =
        And(p.w == all(1 / kThinCurvature), Or(p.z == p.x(), Abs(p.x()) == all(kFarBound)));
    const Mask is_remnant = And(p.z == p.x(), Abs(p.z) < all(0x1p-44) * p.w * Abs(p.rate(last)));
    const Mask has_term = all(in_load) * Abs(p.q) + all(in_row) * Abs(p.a) > all(0);
    p.z = IfThenZeroElse(And(has_term, Or(is_loose, is_remnant)), p.z);
    store(p.z, z + i);
  });
}

// Where a move of the multipliers by `noise` could take a curved variable to a bound, puts its z
// that far beyond the bound. A strip that is itself nearly that thin is left alone.
inline Tally push_off_kinks(const Iterate &iterate, Dual noise) {
  return tally_after(iterate, [=, z = iterate.z](Position &p, std::size_t i) HWY_ATTR {
    const Vec doubt = p.w * (Abs(p.q) * all(noise.s) + Abs(p.a) * all(noise.lambda));
    const Mask is_wide =
        And(p.w < all(1 / kThinCurvature), doubt < all(0x1p-10) * (p.upper - p.lower));
    p.z = IfThenElse(And(is_wide, Abs(p.z - p.lower) < doubt), p.lower - doubt, p.z);
    p.z = IfThenElse(And(is_wide, Abs(p.z - p.upper) < doubt), p.upper + doubt, p.z);
    store(p.z, z + i);
  });
}

inline AxisCurvature curvature_along(const Iterate &iterate, Dual axis) {
  Vec ee = all(0);
  Vec ea = all(0);
  for (std::size_t i = 0; i < iterate.size; i += kStep) {
    const Position p(iterate, i);
    const Vec e = p.rate(axis);
    const Vec we = p.interior_weight() * e;
    ee = MulAdd(we, e, ee);
    ea = MulAdd(we, p.a, ea);
  }
  return {sum(ee), sum(ea)};
}

inline void lay_ramps(const Iterate &iterate, Direction direction, Ramps ramps) {
  const Iterate it = iterate;
  for (std::size_t i = 0; i < it.size; i += kStep) {
    const Position p(it, i);
    const Vec rate = p.rate(direction);
    const Vec speed = p.w * rate;
    const Vec height = rate * (IfThenElse(rate > all(0), p.upper, p.lower) - p.x());
    store(IfThenElse(height > all(0), Abs((p.x() - p.z) / speed), all(kInfinity)), ramps.start + i);
    store(speed * rate, ramps.slope + i);
    store(height, ramps.height + i);
  }
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
