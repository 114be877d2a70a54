// Kernels of the line search.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

HWY_INLINE Vec taken(Vec elapsed, Vec slope, Vec height) {
  return Min(slope * Max(elapsed, all(0)), height);
}

inline double drop_at(const Ramps &ramps, double t) {
  Vec amount = all(0);
  for (std::size_t i = 0; i < ramps.size; i += kStep) {
    amount = amount +
             taken(all(t) - load(ramps.start + i), load(ramps.slope + i), load(ramps.height + i));
  }
  return sum(amount);
}

// Of the ramps that have started by the step's anchor.
inline Drop drop_beyond(const Ramps &ramps, Step step) {
  Vec amount = all(0);
  Vec rate = all(0);
  for (std::size_t i = 0; i < ramps.size; i += kStep) {
    const Vec elapsed = all(step.anchor) - load(ramps.start + i);
    const Vec slope = IfThenElseZero(elapsed >= all(0), load(ramps.slope + i));
    const Vec height = load(ramps.height + i);
    const Vec so_far = taken(elapsed + all(step.offset), slope, height);
    amount = amount + so_far;
    rate = rate + IfThenElseZero(so_far < height, slope);
  }
  return {sum(amount), sum(rate)};
}

// Copies to `kept`, which may be `ramps`, those that start or end between `low` and `high`.
// Returns the drop of the others at `low`.
inline Drop narrow(const Ramps &ramps, double low, double high, Ramps &kept) {
  const Ramps from = ramps;
  Ramps to = kept;
  to.size = 0;
  Vec amount = all(0);
  Vec rate = all(0);
  for (std::size_t i = 0; i < from.size; i += kStep) {
    const Vec start = load(from.start + i);
    const Vec slope = load(from.slope + i);
    const Vec height = load(from.height + i);
    const Vec at_low = taken(all(low) - start, slope, height);
    const Mask steady = And(start <= all(low), slope * (all(high) - start) < height);
    const Mask keep = AndNot(steady, And(start < all(high), at_low < height));
    amount = amount + IfThenZeroElse(keep, at_low);
    rate = rate + IfThenElseZero(steady, slope);
    const Packer packer(keep);
    store(packer.pack(start), to.start + to.size);
    store(packer.pack(slope), to.slope + to.size);
    store(packer.pack(height), to.height + to.size);
    to.size += packer.count();
  }
  for (std::size_t i = 0; i < kLanes; i += kStep) {
    store(all(kInfinity), to.start + to.size + i);
    store(all(0), to.slope + to.size + i);
    store(all(0), to.height + to.size + i);
  }
  kept.size = to.size;
  return {sum(amount), sum(rate)};
}

// The last start, or `low`, by which less than `rise` is taken off. Other ramps take `rate` for
// each unit past `low`. It tries every pair, which for a few ramps beats mispredicted branches.
inline double last_rising_start(const Ramps &ramps, double low, double rise, double rate) {
  Vec last = all(low);
  for (std::size_t i = 0; i < ramps.size; i += kStep) {
    const Vec start = load(ramps.start + i);
    const Vec t = IfThenElse(start < all(kInfinity), Max(start, all(low)), all(low));
    Vec amount = all(rate) * (t - all(low));
    for (std::size_t j = 0; j < ramps.size; ++j) {
      amount = amount + taken(t - all(ramps.start[j]), all(ramps.slope[j]), all(ramps.height[j]));
    }
    last = Max(last, IfThenElseZero(amount < all(rise), t));
  }
  return most(last);
}

// The first ramp that starts at `t`, or the number of ramps.
inline std::size_t find_start(const Ramps &ramps, double t) {
  for (std::size_t i = 0; i < ramps.size; i += kStep) {
    const std::intptr_t lane = FindFirstTrue(kTag, load(ramps.start + i) == all(t));
    if (lane >= 0) return i + static_cast<std::size_t>(lane);
  }
  return ramps.size;
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
