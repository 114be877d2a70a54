// Kernels that find how far a model's rows can reach within the bounds on x.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Stands for an infinite bound, so that a zero entry adds 0, and no valid entry overflows.
constexpr double kEndless = 0x1p800;

// Adds to the least and the most that each dense row but the first `skipped` can sum to, which take
// turns in `ranges`. Returns whether the entries of all are valid.
inline bool add_ranges(const Panel &panel, std::size_t skipped, double *ranges) {
  const std::size_t size = padded(panel.size);
  std::array<double, kBlockSize> lowers;
  std::array<double, kBlockSize> uppers;
  for (std::size_t i = 0; i < size && skipped < panel.rows.size(); i += kStep) {
    const Bounds bounds(panel, i);
    store(Max(bounds.lower, all(-kEndless)), &lowers[i]);
    store(Min(bounds.upper, all(kEndless)), &uppers[i]);
  }
  Mask valid = hn::FirstN(kTag, kStep);
  const auto checked = [&valid](const double *at) HWY_ATTR {
    fetch_ahead(at);
    const Vec a = load(at);
    valid = And(valid, Abs(a) <= all(kLargestCoefficient));
    return a;
  };
  // Memory delivers three rows at once sooner than one after another. The last may be read again.
  const auto three_from = [&](std::size_t j, std::size_t end) {
    return std::array{panel.row(j), panel.row(std::min(j + 1, end - 1)),
                      panel.row(std::min(j + 2, end - 1))};
  };
  for (std::size_t j = 0; j < skipped; j += 3) {
    const std::array rows = three_from(j, skipped);
    for (std::size_t i = 0; i < size; i += kStep) {
      for (const double *row : rows) checked(row + i);
    }
  }
  for (std::size_t j = skipped; j < panel.rows.size(); j += 3) {
    const std::array rows = three_from(j, panel.rows.size());
    std::array<Vec, 6> ends{all(0), all(0), all(0), all(0), all(0), all(0)};
    for (std::size_t i = 0; i < size; i += kStep) {
      for (std::size_t k = 0; k < 3; ++k) {
        const Vec a = checked(rows[k] + i);
        const Vec at_lower = a * load(&lowers[i]);
        const Vec at_upper = a * load(&uppers[i]);
        ends[2 * k] = ends[2 * k] + Min(at_lower, at_upper);
        ends[2 * k + 1] = ends[2 * k + 1] + Max(at_lower, at_upper);
      }
    }
    for (std::size_t k = 0; k < std::min(ends.size(), 2 * (panel.rows.size() - j)); ++k)
      *ranges++ += sum(ends[k]);
  }
  return AllTrue(kTag, valid);
}

// `sums` and `scales` are each variable's combined entry and the magnitude of its terms. An entry
// within the share `vanishing` of that needs no finite bound.
inline Ceiling find_ceiling(const Panel &panel, const double *sums, const double *scales,
                            double vanishing) {
  Vec value = all(0);
  Vec magnitude = all(0);
  Mask sure = hn::FirstN(kTag, kStep);
  const auto size_if_finite = [](Vec bound)
                                  HWY_ATTR { return IfThenElseZero(IsFinite(bound), Abs(bound)); };
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Bounds bounds(panel, i);
    const Vec a = load(sums + i);
    const Vec scale = load(scales + i);
    const Vec bound = IfThenElse(a > all(0), bounds.upper, bounds.lower);
    const Mask in_range = scale >= all(kSafeScale);
    const Mask is_clear = Abs(a) > all(vanishing) * scale;
    // Otherwise the true sign may be the other one.
    const Vec reach = IfThenElse(is_clear, size_if_finite(bound),
                                 Max(size_if_finite(bounds.lower), size_if_finite(bounds.upper)));
    value = value + IfThenElseZero(And(in_range, Or(is_clear, IsFinite(bound))), a * bound);
    magnitude = MulAdd(scale, reach, magnitude);
    sure = And(sure, in_range);
  }
  return {sum(value), sum(magnitude), !AllTrue(kTag, sure)};
}

// Of at most a panel's worth of numbers, with no padding. A NaN is listed too.
inline void list_nonzeros(const double *values, std::size_t size, Changes &list) {
  ChangeWriter writer(list);
  const auto add = [&writer](std::size_t i, Vec a) HWY_ATTR { writer.add(i, Not(a == all(0)), a); };
  std::size_t i = 0;
  for (; i + kStep <= size; i += kStep) {
    fetch_ahead(values + i);
    add(i, load(values + i));
  }
  if (i == size) return;
  std::array<double, kStep> tail{};
  std::copy(values + i, values + size, tail.begin());
  add(i, load(tail.data()));
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
