// The kernel for a problem with no q.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Writes x at `lambda`, and sums the row.
inline RowSums sum_row(const Block &block, double lambda, bool within_bounds, double *xs) {
  Vec total = all(0);
  Vec magnitude = all(0);
  Vec slope = all(0);
  const Block arrays = block;
  for (std::size_t i = 0; i < arrays.size; i += kStep) {
    const Variables v(arrays, i);
    const Vec w = v.weight();
    const Vec z = w * MulAdd(all(lambda), v.a, v.c);
    const Vec x = within_bounds ? clamp(z, v.lower, v.upper) : z;
    store(x, xs + i);
    total = total + v.a * x;
    magnitude = magnitude + Abs(v.a * x);
    slope = MulAdd(IfThenElseZero(x == z, w * v.a), v.a, slope);
  }
  return {sum(total), sum(magnitude), sum(slope)};
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
