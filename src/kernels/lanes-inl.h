// The vocabulary that the kernels share. Like them, it is included once for each target, by
// kernels.cc alone, and so has no include guard.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, kLanes>;
using Vec = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag kTag;
constexpr std::size_t kStep = hn::MaxLanes(kTag);

HWY_INLINE Vec all(double value) { return hn::Set(kTag, value); }
HWY_INLINE Vec load(const double *from) { return hn::LoadU(kTag, from); }
HWY_INLINE void store(Vec values, double *to) { hn::StoreU(values, kTag, to); }
HWY_INLINE double sum(Vec values) { return hn::GetLane(hn::SumOfLanes(kTag, values)); }
HWY_INLINE double least(Vec values) { return hn::GetLane(hn::MinOfLanes(kTag, values)); }
HWY_INLINE double most(Vec values) { return hn::GetLane(hn::MaxOfLanes(kTag, values)); }
HWY_INLINE Vec clamp(Vec values, Vec lower, Vec upper) { return Min(Max(values, lower), upper); }

// The vector at place i of the values, with `padding` past their end.
HWY_INLINE Vec load_padded(std::span<const double> values, std::size_t i, double padding) {
  const std::size_t count = std::min(values.size() - std::min(i, values.size()), kStep);
#if HWY_MEM_OPS_MIGHT_FAULT
  if (count == kStep) return load(&values[i]);
  std::array<double, kStep> copy;
  for (std::size_t k = 0; k < kStep; ++k) copy[k] = k < count ? values[i + k] : padding;
  return load(copy.data());
#else
  const Mask present = hn::FirstN(kTag, count);
  return IfThenElse(present, MaskedLoad(present, kTag, values.data() + i), all(padding));
#endif
}

// Whole vectors are stored, since a load of one would stall on several smaller stores.
inline void pad_block(Block &block, std::span<Tail, 6> tails) {
  const std::size_t size = block.size;
  const auto copy = [size](const double *&column, Tail &tail, double padding) HWY_ATTR {
    for (std::size_t i = 0; i < kLanes; i += kStep)
      store(load_padded({column, size}, i, padding), &tail[i]);
    column = tail.data();
  };
  copy(block.d, tails[0], 0);
  copy(block.q, tails[1], 0);
  copy(block.c, tails[2], -1);  // So that the padding is never tied.
  copy(block.a, tails[3], 0);
  copy(block.lower, tails[4], 0);
  copy(block.upper, tails[5], 0);
}

// A vector's lanes, one by one.
struct Spilled : std::array<double, kStep> {
  HWY_INLINE explicit Spilled(Vec values) { store(values, data()); }
};

// Moves chosen lanes to the front. Highway 1.0's Compress, as GCC compiles it, copies its table to
// the stack on each call, which is ten times slower.
class Packer {
 public:
  HWY_INLINE explicit Packer(Mask chosen) : count_(CountTrue(kTag, chosen)) {
    std::array<std::uint8_t, 8> bits;
    StoreMaskBits(kTag, chosen, bits.data());
    lanes_ = kChosenLanes[bits[0]].data();
  }

  [[nodiscard]] HWY_INLINE std::size_t count() const { return count_; }
  [[nodiscard]] HWY_INLINE const std::int64_t *lanes() const { return lanes_; }
  [[nodiscard]] HWY_INLINE Vec pack(Vec values) const {
    return TableLookupLanes(values, SetTableIndices(kTag, lanes_));
  }

 private:
  alignas(64) static constexpr auto kChosenLanes = [] {
    std::array<std::array<std::int64_t, kStep>, 1 << kStep> table{};
    for (std::size_t bits = 0; bits < table.size(); ++bits) {
      for (std::size_t lane = 0, count = 0; lane < kStep; ++lane) {
        if ((bits >> lane & 1) != 0) table[bits][count++] = static_cast<std::int64_t>(lane);
      }
    }
    return table;
  }();

  std::size_t count_;
  const std::int64_t *lanes_;
};

// Asks for what a pass will need a little later, which may be past the array's end. The processor's
// own prefetching stops at each page, and whenever the pass pauses between blocks.
HWY_INLINE void fetch_ahead(const double *at) {
  constexpr std::uintptr_t kBytesAhead = 1536;
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(at) + kBytesAhead;
  __builtin_prefetch(reinterpret_cast<const void *>(address));  // NOLINT(performance-no-int-to-ptr)
}

// For a pass that is the first to read its block. A later one finds it in the cache.
HWY_INLINE void fetch_ahead(const Block &block, std::size_t i) {
  for (const double *column : {block.d, block.q, block.c, block.a, block.lower, block.upper}) {
    fetch_ahead(column + i);
  }
}

// One vector's worth of a block.
struct Variables {
  HWY_INLINE Variables(const Block &block, std::size_t i)
      : d(load(block.d + i)),
        q(load(block.q + i)),
        c(load(block.c + i)),
        a(load(block.a + i)),
        lower(load(block.lower + i)),
        upper(load(block.upper + i)) {}
  // Alike but for c, and with no q.
  HWY_INLINE Variables(const Alike &alike, Vec gains)
      : d(all(alike.d)),
        q(all(0)),
        c(gains),
        a(all(alike.a)),
        lower(all(alike.lower)),
        upper(all(alike.upper)) {}

  // r = c + λa − sq
  [[nodiscard]] HWY_INLINE Vec price(Dual dual) const {
    return NegMulAdd(all(dual.s), q, MulAdd(all(dual.lambda), a, c));
  }

  // |c| + |λa| + |sq|, to which the rounding of the price is proportional.
  [[nodiscard]] HWY_INLINE Vec price_scale(Dual dual) const {
    return Abs(c) + Abs(all(dual.lambda) * a) + Abs(all(dual.s) * q);
  }

  // With ±1e20 in place of the infinities.
  [[nodiscard]] HWY_INLINE Vec boxed_lower() const { return Max(lower, all(-kInfiniteBound)); }
  [[nodiscard]] HWY_INLINE Vec boxed_upper() const { return Min(upper, all(kInfiniteBound)); }
  [[nodiscard]] HWY_INLINE Vec weight() const { return all(1) / Max(d, all(kThinCurvature)); }

  Vec d, q, c, a, lower, upper;
};

struct TotalsLanes {
  HWY_INLINE TotalsLanes() : load(all(0)), row(all(0)) {}
  HWY_INLINE void add(Vec qx, Vec ax) {
    load = load + qx;
    row = row + ax;
  }
  [[nodiscard]] HWY_INLINE Totals reduce() const { return {sum(load), sum(row)}; }

  Vec load, row;
};

struct CurvatureLanes {
  HWY_INLINE CurvatureLanes() : qq(all(0)), aq(all(0)), aa(all(0)) {}
  HWY_INLINE void add(Vec w, Vec q, Vec a) {
    qq = MulAdd(w * q, q, qq);
    aq = MulAdd(w * a, q, aq);
    aa = MulAdd(w * a, a, aa);
  }
  [[nodiscard]] HWY_INLINE Curvature reduce() const { return {sum(qq), sum(aq), sum(aa)}; }

  Vec qq, aq, aa;
};

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
