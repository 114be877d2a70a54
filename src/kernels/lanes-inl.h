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

// One vector's worth of a block.
struct Variables {
  HWY_INLINE Variables(const Block &block, std::size_t i)
      : d(load(block.d + i)),
        q(load(block.q + i)),
        c(load(block.c + i)),
        a(load(block.a + i)),
        lower(load(block.lower + i)),
        upper(load(block.upper + i)) {}

  // r = c + λa − sq
  [[nodiscard]] HWY_INLINE Vec price(Dual dual) const {
    return NegMulAdd(all(dual.s), q, MulAdd(all(dual.lambda), a, c));
  }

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

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
