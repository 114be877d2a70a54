// Kernels that take a path from one corner to the next.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

HWY_INLINE std::uint64_t bits_of(Mask mask) {
  std::array<std::uint8_t, 8> bytes;
  StoreMaskBits(kTag, mask, bytes.data());
  return bytes[0];
}

// A force holds its place only if it is above `noise` times its terms. `stances` are those of all
// the places. In the box's groups, earlier places keep theirs, and later ones are taken to be
// fixed.
inline void find_stances(const Box &bounds, Pairs at, const double *terms, double noise,
                         Stance *stances) {
  const Box box = bounds;
  for (std::size_t i = 0; i < box.size;) {
    Stance &stance = stances[(box.first + i) / kGroupSize];
    const std::size_t start = (box.first + i) % kGroupSize;
    const std::size_t end = std::min(kGroupSize, start + box.size - i);
    const std::uint64_t earlier = ~(UINT64_MAX << start);
    std::uint64_t on_lower = end < kGroupSize ? UINT64_MAX << end : 0;
    std::uint64_t on_upper = on_lower;
    std::uint64_t presses = 0;
    for (std::size_t k = start; k < end; k += kStep, i += kStep) {
      const Vec value = load(at.values + i);
      on_lower |= bits_of(value == load(box.lower + i)) << k;
      on_upper |= bits_of(value == load(box.upper + i)) << k;
      presses |= bits_of(Abs(load(at.forces + i)) > all(noise) * load(terms + i)) << k;
    }
    const std::uint64_t held = (on_lower & on_upper) | ((on_lower | on_upper) & presses);
    stance = {(stance.on_lower & earlier) | on_lower, (stance.on_upper & earlier) | on_upper,
              (stance.held & earlier) | held};
  }
}

// The ratio test. A value may go as far as a bound, and the force on a bound as far as 0. The
// distance is negative if one is past that already.
inline void find_obstacle(const Box &bounds, Pairs at, Pairs along, Obstacle &nearest) {
  const Box box = bounds;
  Vec limit = all(nearest.distance);
  for (std::size_t i = 0; i < box.size; i += kStep) {
    const Vec lower = load(box.lower + i);
    const Vec upper = load(box.upper + i);
    const Vec value = load(at.values + i);
    const Vec move = load(along.values + i);
    const Mask moves = move != all(0);
    const Vec speed = IfThenElse(moves, move, load(along.forces + i));
    const Vec bound = IfThenElse(speed < all(0), lower, upper);
    const Vec room = IfThenElse(moves, bound - value, Neg(load(at.forces + i)));
    const Mask ends = Or(moves, And(value == bound, And(speed != all(0), lower < upper)));
    const Mask is_nearer = And(ends, Xor(room, And(speed, SignBit(kTag))) < limit * Abs(speed));
    if (HWY_LIKELY(AllFalse(kTag, is_nearer))) continue;
    const Spilled distances(IfThenElse(is_nearer, room / speed, all(kInfinity)));
    const auto *lane = std::min_element(distances.begin(), distances.end());
    if (!(*lane < nearest.distance)) continue;
    nearest = {*lane, box.first + i + static_cast<std::size_t>(lane - distances.begin())};
    limit = all(*lane);
  }
}

// Moves the values, within their bounds. Returns the largest, in its units.
inline double advance(const Box &bounds, const double *from, const double *moves, Advance how,
                      const double *units, double *to) {
  const Box box = bounds;
  Vec largest = all(0);
  for (std::size_t i = 0; i < box.size; i += kStep) {
    const Vec lower = load(box.lower + i);
    const Vec upper = load(box.upper + i);
    const Vec unit = load(units + i);
    const Vec move = all(how.length) * load(moves + i);
    const Vec terms = Max(Abs(load(from + i)), Abs(move));
    const Vec reach = Max(all(how.landing) * terms * unit, all(how.sweep));
    Vec value = load(from + i) + move;
    const Vec below = value - lower;
    const Vec above = upper - value;
    const Vec room = Min(below, above);
    const Vec mark = IfThenZeroElse(Abs(value) < room, IfThenElse(below < above, lower, upper));
    value = IfThenElse(Min(room, Abs(value)) * unit <= reach, mark, value);
    store(value, to + i);
    largest = Max(largest, unit * Abs(value));
  }
  return most(largest);
}

// Where each variable would move if its price stayed as it is.
inline void yield_to_rates(const Refinement &round, double *moves) {
  const Refinement r = round;
  for (std::size_t i = 0; i < r.size; i += kStep) {
    store(NegMulAdd(load(r.weights + i), load(r.rates + i), load(r.moves + i)), moves + i);
  }
}

// The same, with the new prices.
inline Fit follow_prices(const Refinement &round, Pairs along) {
  const Refinement r = round;
  Vec largest = all(0);
  Vec smallest = all(kInfinity);
  Vec pending = all(0);
  for (std::size_t i = 0; i < r.size; i += kStep) {
    const Vec d = load(r.d + i);
    const Vec weight = load(r.weights + i);
    const Vec unit = load(r.units + i);
    const Vec unmet = load(r.rates + i) - load(r.prices + i);
    const Vec change = weight * unmet;
    const Vec move = load(r.moves + i) - change;
    const Vec terms = MulAdd(d, Abs(move), Abs(load(r.loads + i)) + load(r.terms + i));
    const Vec noise = IfThenElse(weight > all(0), all(r.free_noise), all(r.pinned_noise));
    Vec rate = NegMulAdd(d, change, unmet);
    rate = IfThenZeroElse(Abs(rate) <= noise * terms, rate);
    store(move, along.values + i);
    store(rate, along.forces + i);

    const Vec size = unit * Abs(move);
    largest = Max(largest, size);
    smallest = IfThenElse(move != all(0), Min(smallest, size), smallest);
    pending = Max(pending, unit * Abs(weight * rate));
  }
  return {most(largest), least(smallest), most(pending)};
}

constexpr PathKernels kPathKernels = {
    .find_stances = find_stances,
    .find_obstacle = find_obstacle,
    .advance = advance,
    .yield_to_rates = yield_to_rates,
    .follow_prices = follow_prices,
};

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
