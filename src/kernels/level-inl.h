// Kernels for variables that differ only in c. They take the caller's arrays as they are, unpadded.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

HWY_INLINE void store_first(std::size_t count, Vec values, double *to) {
#if HWY_MEM_OPS_MIGHT_FAULT
  std::array<double, kStep> copy;
  store(values, copy.data());
  std::copy_n(copy.begin(), count, to);
#else
  BlendedStore(values, hn::FirstN(kTag, count), kTag, to);
#endif
}

// Each of 16 lanes keeps the largest entry that falls in it. Any of those, with all that are larger
// still, gives a level, and the highest such level is theirs. Trying them all takes no branch.
inline Glance glance(std::span<const double> c, double amount) {
  constexpr std::size_t kPeaks = 16;
  std::array<Vec, kPeaks / kStep> peaks;
  for (Vec &peak : peaks) peak = all(-kInfinity);
  Vec lowest = all(kInfinity);
  Vec total = all(0);
  std::size_t i = 0;
  for (; i + kPeaks <= c.size(); i += kPeaks) {
    Vec low = all(kInfinity);
    Vec part = all(0);
    for (std::size_t k = 0; k < peaks.size(); ++k) {
      fetch_ahead(&c[i + k * kStep]);
      const Vec values = load(&c[i + k * kStep]);
      peaks[k] = Max(peaks[k], values);
      low = k == 0 ? values : Min(low, values);
      part = k == 0 ? values : part + values;
    }
    lowest = Min(lowest, low);
    total = total + part;
  }
  std::array<double, kPeaks> each;
  for (std::size_t k = 0; k < peaks.size(); ++k) {
    const Vec values = load_padded(c, i + k * kStep, -kInfinity);
    const Mask present = values > all(-kInfinity);
    peaks[k] = Max(peaks[k], values);
    lowest = Min(lowest, IfThenElse(present, values, lowest));
    total = total + IfThenElseZero(present, values);
    store(peaks[k], &each[k * kStep]);
  }

  std::array<Vec, kPeaks / kStep> excesses;
  std::array<Vec, kPeaks / kStep> counts;
  for (std::size_t k = 0; k < peaks.size(); ++k) {
    excesses[k] = all(-amount);
    counts[k] = all(0);
  }
  for (const double other : each) {
    for (std::size_t k = 0; k < peaks.size(); ++k) {
      const Mask is_larger = all(other) >= peaks[k];
      excesses[k] = IfThenElse(is_larger, excesses[k] + all(other), excesses[k]);
      counts[k] = IfThenElse(is_larger, counts[k] + all(1), counts[k]);
    }
  }
  Vec highest = all(-kInfinity);
  Vec level = highest;
  for (std::size_t k = 0; k < peaks.size(); ++k) {
    highest = Max(highest, peaks[k]);
    level = Max(level, excesses[k] / counts[k]);
  }
  return {least(lowest), most(highest), sum(total), most(level)};
}

// The x of one vector of variables at a level, before and after their bounds.
struct AtLevel {
  HWY_INLINE AtLevel(const Alike &alike, Level level)
      : coarse(all(level.coarse)),
        fine(all(level.fine)),
        w(all(alike.w)),
        lower(all(alike.lower)),
        upper(all(alike.upper)) {}

  [[nodiscard]] HWY_INLINE Vec unbounded(Vec c) const { return ((c - coarse) - fine) * w; }
  [[nodiscard]] HWY_INLINE Vec bounded(Vec z) const { return clamp(z, lower, upper); }

  Vec coarse, fine, w, lower, upper;
};

// Σx and Σ|x|. The slope counts the variables that are between their bounds.
inline RowSums sum_at_level(std::span<const double> c, const Alike &alike, Level level) {
  const AtLevel at(alike, level);
  Vec total = all(0);
  Vec magnitude = all(0);
  std::size_t count = 0;
  const auto add = [&](Vec values, Mask present) HWY_ATTR {
    const Vec z = at.unbounded(values);
    const Vec x = IfThenElseZero(present, at.bounded(z));
    total = total + x;
    magnitude = magnitude + Abs(x);
    count += CountTrue(kTag, And(present, x == z));
  };
  std::size_t i = 0;
  for (; i + kStep <= c.size(); i += kStep) add(load(&c[i]), hn::FirstN(kTag, kStep));
  if (i < c.size()) add(load_padded(c, i, 0), hn::FirstN(kTag, c.size() - i));
  return {sum(total), sum(magnitude), static_cast<double>(count)};
}

// A long pass tests a group of vectors at once, and lists the few that need a closer look. A branch
// for each would be mispredicted at every one of those.
constexpr std::size_t kGroup = 4 * kStep;

struct Group {
  HWY_INLINE explicit Group(const double *c)
      : v0(load(c)), v1(load(c + kStep)), v2(load(c + 2 * kStep)), v3(load(c + 3 * kStep)) {}

  [[nodiscard]] HWY_INLINE Vec highest() const { return Max(Max(v0, v1), Max(v2, v3)); }
  [[nodiscard]] HWY_INLINE Vec lowest() const { return Min(Min(v0, v1), Min(v2, v3)); }
  [[nodiscard]] HWY_INLINE Vec total() const { return (v0 + v1) + (v2 + v3); }

  Vec v0, v1, v2, v3;
};

// Calls look(i) on each vector of the groups for which needs_look(i) holds, a stretch at a time.
// Returns where the whole groups end.
template <class NeedsLook, class Look>
HWY_INLINE std::size_t look_through(std::size_t size, const NeedsLook &needs_look,
                                    const Look &look) {
  std::array<std::size_t, 128> listed;
  std::size_t i = 0;
  while (i + kGroup <= size) {
    std::size_t count = 0;
    for (const std::size_t last = std::min(size, i + listed.size() * kGroup); i + kGroup <= last;
         i += kGroup) {
      listed[count] = i;
      count += static_cast<std::size_t>(needs_look(i));
    }
    for (std::size_t k = 0; k < count; ++k) {
      for (std::size_t offset = 0; offset < kGroup; offset += kStep) look(listed[k] + offset);
    }
  }
  return i;
}

// Copies the entries above `floor` to `kept`, which may be c, and needs room for kLanes more.
// Returns how many there are.
inline std::size_t keep_above(std::span<const double> c, double floor, double *kept) {
  std::size_t count = 0;
  const auto keep = [&](Vec values) HWY_ATTR {
    const Packer packer(values > all(floor));
    store(packer.pack(values), kept + count);
    count += packer.count();
  };
  std::size_t i = look_through(
      c.size(),
      [&](std::size_t at)
          HWY_ATTR { return !AllFalse(kTag, Group(&c[at]).highest() > all(floor)); },
      [&](std::size_t at) HWY_ATTR { keep(load(&c[at])); });
  for (; i < c.size(); i += kStep) keep(load_padded(c, i, -kInfinity));
  return count;
}

// Writes x, and returns its evidence. It is quicker if it knows that most end at their lower bound.
inline Evidence write_at_level(std::span<const double> c, const Alike &shared, const Level &level,
                               bool is_sparse, double *xs) {
  const Alike alike = shared;
  const AtLevel at(alike, level);
  const double lambda = alike.multiplier(level);
  const Vec largest = all(kLargestCoefficient);
  EvidenceLanes<Load::kAbsent> lanes(all(0), all(lambda));
  const auto respond = [&](const Variables &v) HWY_ATTR {
    const Vec x = clamp(at.unbounded(v.c), v.lower, v.upper);
    lanes.require(Abs(v.c) <= largest);
    lanes.add(v, x);
    return x;
  };
  const auto write = [&](std::size_t i) HWY_ATTR {
    fetch_ahead(xs + i);
    store(respond({alike, load(&c[i])}), xs + i);
  };

  // A variable whose c is under the ceiling is at its lower bound, and surely optimal there.
  const double held = alike.d * alike.lower;
  const double paid = lambda * alike.a;
  const double margin = 0x1p-50 * (std::abs(held) + std::abs(paid)) + kSafeScale;
  const Vec ceiling = Min(all(held - paid - margin), largest);
  std::size_t skipped = 0;
  Vec skipped_c = all(0);  // It is NaN if any c is.
  Vec lowest = all(0);
  const auto skip_if_under = [&](std::size_t i) HWY_ATTR {
    const Group group(&c[i]);
    const bool is_under = AllTrue(kTag, group.highest() < ceiling);
    for (std::size_t k = i; k < i + kGroup; k += kStep) store(at.lower, xs + k);
    skipped += is_under ? kGroup : 0;
    skipped_c = MulAdd(all(static_cast<double>(is_under)), group.total(), skipped_c);
    lowest = Min(lowest, group.lowest());
    return !is_under;
  };
  std::size_t i = is_sparse ? look_through(c.size(), skip_if_under, write) : 0;
  lanes.require(And(Neg(lowest) <= largest, Not(IsNaN(skipped_c))));

  for (; i + kStep <= c.size(); i += kStep) write(i);
  Variables tail(alike, load_padded(c, i, -1));
  tail.lower = IfThenElseZero(hn::FirstN(kTag, c.size() - i), tail.lower);
  tail.upper = IfThenElseZero(hn::FirstN(kTag, c.size() - i), tail.upper);
  store_first(c.size() - i, respond(tail), xs + i);

  Evidence evidence = lanes.reduce();
  if (skipped > 0) {
    const double total = static_cast<double>(skipped) * alike.lower;
    evidence.totals.row += alike.a * total;
    evidence.magnitudes.row += std::abs(alike.a * total);
    evidence.cost += held * total / 2 - sum(skipped_c) * alike.lower;
  }
  return evidence;
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
