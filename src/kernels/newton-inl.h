// Kernels that move an iterate and sum it.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Writes a block's variables at `dual`, and its padding, into the iterate from position `at`.
inline void place(const Block &block, Dual dual, const Iterate &iterate, std::size_t at) {
  const Iterate it = iterate;
  for (std::size_t i = 0; i < padded(block.size); i += kStep) {
    const Variables v(block, i);
    const Vec w = IfThenElseZero(v.lower < v.upper, v.weight());
    store(w * v.price(dual), it.z + at + i);
    store(w, it.w + at + i);
    store(v.q, it.q + at + i);
    store(v.a, it.a + at + i);
    store(v.boxed_lower(), it.lower + at + i);
    store(v.boxed_upper(), it.upper + at + i);
  }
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
  TotalsLanes magnitudes;
  CurvatureLanes curvature;
  for (std::size_t i = 0; i < it.size; i += kStep) {
    Position p(it, i);
    change(p, i);
    const Vec qx = p.q * p.x();
    const Vec ax = p.a * p.x();
    totals.add(qx, ax);
    magnitudes.add(Abs(qx), Abs(ax));
    curvature.add(p.interior_weight(), p.q, p.a);
  }
  return {totals.reduce(), magnitudes.reduce(), curvature.reduce()};
}

inline Tally tally(const Iterate &iterate) {
  return tally_after(iterate, [](Position &, std::size_t) HWY_ATTR {});
}

// Takes the whole step, but writes z to `next_z`, so that the caller can refuse it.
inline Tally leap(const Iterate &iterate, Direction direction, double *next_z) {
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
