// Kernels that multiply a panel of a model's rows by a vector, from either side.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Adds the terms of up to kRowsAtOnce rows to each variable's sum. Rounding then grows with the
// number of such groups, not of rows, and so stays within the certificate's allowance.
constexpr std::size_t kRowsAtOnce = 16;

struct RowGroup {
  bool is_first;
  std::size_t count = 0;
  std::array<const double *, kRowsAtOnce> rows;
  std::array<double, kRowsAtOnce> weights, sizes;
};

template <bool kWithMagnitudes, std::size_t kVectors>
HWY_INLINE void add_group_at(const RowGroup &group, std::size_t i, double *sums,
                             double *magnitudes) {
  std::array<Vec, kVectors> part;
  std::array<Vec, kVectors> size;
  for (std::size_t k = 0; k < kVectors; ++k) part[k] = size[k] = all(0);
  for (std::size_t j = 0; j < group.count; ++j) {
    const Vec weight = all(group.weights[j]);
    for (std::size_t k = 0; k < kVectors; ++k) {
      const Vec a = load(group.rows[j] + i + k * kStep);
      part[k] = MulAdd(weight, a, part[k]);
      if constexpr (kWithMagnitudes) size[k] = MulAdd(all(group.sizes[j]), Abs(a), size[k]);
    }
  }
  for (std::size_t k = 0; k < kVectors; ++k) {
    const std::size_t at = i + k * kStep;
    store(group.is_first ? part[k] : load(sums + at) + part[k], sums + at);
    if constexpr (kWithMagnitudes) {
      store(group.is_first ? size[k] : load(magnitudes + at) + size[k], magnitudes + at);
    }
  }
}

template <bool kWithMagnitudes>
void add_group(const RowGroup &group, std::size_t size, double *sums, double *magnitudes) {
  std::size_t i = 0;
  for (; i + 4 * kStep <= size; i += 4 * kStep) {
    add_group_at<kWithMagnitudes, 4>(group, i, sums, magnitudes);
  }
  for (; i < size; i += kStep) add_group_at<kWithMagnitudes, 1>(group, i, sums, magnitudes);
}

// Writes Σⱼ weightⱼ·aⱼᵢ for each variable and, if they are asked for, the sums Σⱼ |weightⱼ·aⱼᵢ|.
inline void multiply_transposed(const Panel &panel, Combination terms, Combination magnitudes) {
  const bool has_magnitudes = magnitudes.sums != nullptr;
  RowGroup group;
  group.is_first = true;
  for (std::size_t j = 0; j < panel.rows.size() || group.is_first; group.is_first = false) {
    for (group.count = 0; j < panel.rows.size() && group.count < kRowsAtOnce; ++j) {
      const double weight = terms.weights[panel.numbers[j]];
      const double size = has_magnitudes ? std::abs(magnitudes.weights[panel.numbers[j]]) : 0;
      group.rows[group.count] = panel.row(j);
      group.weights[group.count] = weight;
      group.sizes[group.count] = size;
      group.count += static_cast<std::size_t>((weight != 0) | (size != 0));
    }
    (has_magnitudes ? add_group<true> : add_group<false>)(group, padded(panel.size), terms.sums,
                                                          magnitudes.sums);
  }
}

template <std::size_t kRows>
HWY_INLINE void multiply_rows(const Panel &panel, std::size_t first, const double *xs,
                              double *totals, double *magnitudes) {
  std::array<const double *, kRows> rows;
  std::array<Vec, kRows> total;
  std::array<Vec, kRows> size;
  for (std::size_t k = 0; k < kRows; ++k) {
    rows[k] = panel.row(first + k);
    total[k] = size[k] = all(0);
  }
  for (std::size_t i = 0; i < panel.size; i += kStep) {
    const Vec x = load(xs + i);
    for (std::size_t k = 0; k < kRows; ++k) {
      const Vec term = load(rows[k] + i) * x;
      total[k] = total[k] + term;
      size[k] = size[k] + Abs(term);
    }
  }
  for (std::size_t k = 0; k < kRows; ++k) {
    totals[first + k] += sum(total[k]);
    magnitudes[first + k] += sum(size[k]);
  }
}

// Adds Σᵢ aⱼᵢxᵢ to each row's total, and Σᵢ |aⱼᵢxᵢ| to its magnitude.
inline void multiply(const Panel &panel, const double *x, double *totals, double *magnitudes) {
  std::size_t j = 0;
  for (; j + 4 <= panel.rows.size(); j += 4) multiply_rows<4>(panel, j, x, totals, magnitudes);
  for (; j < panel.rows.size(); ++j) multiply_rows<1>(panel, j, x, totals, magnitudes);
}

constexpr std::size_t kSide = kStep == kLanes ? 4 : 3;  // As the registers allow.

// Adds Σᵢ weightᵢ·aⱼᵢ·aₖᵢ to a square of the Gram matrix, from row j and column k on.
HWY_INLINE void add_gram_square(const Panel &panel, const double *weights, std::size_t j,
                                std::size_t k, const Triangle &gram) {
  std::array<const double *, kSide> left;
  std::array<const double *, kSide> right;
  std::array<std::array<Vec, kSide>, kSide> sums;
  for (std::size_t r = 0; r < kSide; ++r) {
    left[r] = panel.row(std::min(j + r, gram.size - 1));
    right[r] = panel.row(std::min(k + r, gram.size - 1));
    for (Vec &entry : sums[r]) entry = all(0);
  }
  for (std::size_t i = 0; i < panel.size; i += kStep) {
    for (std::size_t r = 0; r < kSide; ++r) {
      const Vec weighted = load(weights + i) * load(left[r] + i);
      for (std::size_t s = 0; s < kSide; ++s)
        sums[r][s] = MulAdd(weighted, load(right[s] + i), sums[r][s]);
    }
  }
  for (std::size_t r = 0; r < kSide; ++r) {
    for (std::size_t s = 0; s < kSide; ++s) {
      if (j + r <= k + s && k + s < gram.size) gram.row(j + r)[k + s] += sum(sums[r][s]);
    }
  }
}

// Adds all of a panel's variables, with these weights, to the Gram matrix.
inline void add_to_gram(const Panel &panel, const double *weights, const Triangle &gram) {
  for (std::size_t j = 0; j < gram.size; j += kSide) {
    for (std::size_t k = j; k < gram.size; k += kSide) add_gram_square(panel, weights, j, k, gram);
  }
}

// One vector's worth of a panel's bounds, with true infinities.
struct Bounds {
  HWY_INLINE Bounds(const Panel &panel, std::size_t i)
      : lower(load(panel.lower + i)), upper(load(panel.upper + i)) {
    lower = IfThenElse(lower > all(-kInfiniteBound), lower, all(-kInfinity));
    upper = IfThenElse(upper < all(kInfiniteBound), upper, all(kInfinity));
  }

  // Whether a reduced cost asks x to move where it has room to.
  [[nodiscard]] HWY_INLINE Mask allow_descent(Vec x, Vec gradient) const {
    return Or(And(gradient > all(0), x > lower), And(gradient < all(0), x < upper));
  }

  Vec lower, upper;
};

// Fills a list, one vector of the panel at a time.
class ChangeWriter {
 public:
  HWY_INLINE explicit ChangeWriter(Changes &changes) : changes_(changes) {}
  HWY_INLINE ~ChangeWriter() { changes_.count = count_; }

  HWY_INLINE void add(std::size_t i, Mask chosen, Vec amounts) {
    constexpr hn::RebindToSigned<Tag> kPlaceTag;
    const Packer packer(chosen);
    const auto places =
        LoadU(kPlaceTag, packer.lanes()) + Set(kPlaceTag, static_cast<std::int64_t>(i));
    StoreU(places, kPlaceTag, changes_.places.data() + count_);
    store(packer.pack(amounts), changes_.amounts.data() + count_);
    count_ += packer.count();
  }

 private:
  Changes &changes_;
  std::size_t count_ = 0;
};

// Turns what `multiply_transposed` wrote into the reduced costs and the sums of their terms'
// magnitudes.
inline Stationarity examine_prices(const Panel &piece, const double *xs, double *gradients,
                                   double *scales) {
  const Panel panel = piece;
  Vec cost = all(0);
  Vec violation = all(0);
  Mask within = hn::FirstN(kTag, kStep);
  Mask sure = within;
  for (std::size_t i = 0; i < padded(panel.size); i += kStep) {
    const Bounds bounds(panel, i);
    const Vec x = load(xs + i);
    const Vec c = load(panel.c + i);
    const Vec dx = load(panel.d + i) * x;
    const Vec gradient = (dx - c) - load(gradients + i);
    const Vec scale = (Abs(dx) + Abs(c)) + load(scales + i);
    store(gradient, gradients + i);
    store(scale, scales + i);

    const Mask in_range = And(scale >= all(kSafeScale), scale < all(kInfinity));
    const Mask violated = And(in_range, bounds.allow_descent(x, gradient));
    violation = Max(violation, IfThenElseZero(violated, Abs(gradient) / scale));
    within = And(within, And(bounds.lower <= x, x <= bounds.upper));
    sure = And(sure, Or(in_range, bounds.lower == bounds.upper));
    cost = MulAdd(MulSub(all(0.5), dx, c), x, cost);
  }
  return {sum(cost), AllTrue(kTag, within) ? most(violation) : kInfinity, !AllTrue(kTag, sure)};
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
