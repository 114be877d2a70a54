// The kernel that finds the untidy variables of an answer. rank_one/tidy.h says what those are.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

HWY_INLINE Mask is_near_bound(const Variables &v, Vec gap, Dual dual, Totals magnitudes) {
  const Vec in_price = all(kRoundingGap) * v.price_scale(dual);
  const Vec stiffness = MulAdd(v.q, v.q, v.d);
  const Mask by_price = And(stiffness > all(0), stiffness * gap < in_price);
  const Mask by_sums = And(Abs(v.q) * gap <= all(kRoundingGap * magnitudes.load),
                           Abs(v.a) * gap <= all(kRoundingGap * magnitudes.row));
  const Mask is_trace = gap < all(kLeastDitherScale);
  return And(gap > all(0), Or(Or(by_price, is_trace), And(by_sums, v.d * gap <= in_price)));
}

// A variable whose terms are minute may be one too, for all that a plain double can tell.
HWY_INLINE Mask may_be_stray(const Variables &v, Vec x, Dual dual) {
  const Vec scale = v.price_scale(dual);
  const Vec gradient = MulSub(v.d, x, v.price(dual));
  const Mask can_follow = IfThenElse(gradient < all(0), v.upper - x, x - v.lower) > all(0);
  const Mask is_minute = And(scale + v.d > all(0), scale + v.d < all(kSafeScale));
  return Or(is_minute, And(can_follow, Abs(gradient) > all(4 * kRoundingGap) * scale));
}

// Writes their indices to `listed`, and returns how many there are. The magnitudes are the sums'.
inline std::size_t list_untidy(const Block &piece, const double *xs, Dual dual, Totals magnitudes,
                               bool has_strays, std::uint64_t *listed) {
  const Block block = piece;
  std::size_t count = 0;
  for (std::size_t i = 0; i < block.size; i += kStep) {
    const Vec x = load(xs + i);
    const Vec gap = Min(Min(x - load(block.lower + i), load(block.upper + i) - x), Abs(x));
    // In a linear problem nearly all are on their bounds, and the other arrays need not be read.
    if (!has_strays && AllFalse(kTag, gap > all(0))) continue;
    const Variables v(block, i);
    Mask untidy = is_near_bound(v, gap, dual, magnitudes);
    if (has_strays) untidy = Or(untidy, may_be_stray(v, x, dual));
    if (AllFalse(kTag, untidy)) continue;
    const Packer packer(untidy);
    for (std::size_t k = 0; k < packer.count(); ++k) {
      listed[count++] = block.first + i + static_cast<std::size_t>(packer.lanes()[k]);
    }
  }
  return count;
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
