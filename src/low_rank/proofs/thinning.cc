#include "low_rank/proofs/thinning.h"

#include <algorithm>
#include <cmath>

#include "certificate/certificate.h"
#include "certificate/proofs.h"

namespace r1qkp::low_rank {

std::optional<double> thin_conflict(const Matrix &matrix, std::span<double> weights,
                                    double margin) {
  const Model &model = matrix.model();
  const Array<double> sums(matrix.pool(), padded(model.n));
  const Array<double> scales(matrix.pool(), sums.size());
  matrix.for_each([&](const Panel &panel, Share) {
    matrix.multiply_transposed(panel, {weights.data(), &sums[panel.first]},
                               {weights.data(), &scales[panel.first]});
  });
  // The most that variable i can add to the combined row, in which it has this entry.
  const auto most_added = [&](std::size_t i, double sum) {
    const Variable v = model[i];
    const double bound = sum > 0 ? v.upper : v.lower;
    return std::isinf(bound) && std::abs(sum) <= kAcceptedError / 2 * scales[i] ? 0 : sum * bound;
  };
  double gap = 0;
  for (std::size_t j = 0; j < weights.size(); ++j)
    gap += weights[j] * bound_under(model.rows[j], weights[j]);
  for (std::size_t i = 0; i < model.n; ++i) gap -= most_added(i, sums[i]);
  // What is left must not be a tie that rounding decides.
  const double least_gap = std::max(2 * margin, 0x1p-10 * gap);

  Vector<double> thinned(weights.begin(), weights.end(), &matrix.pool());
  bool has_changed = false;
  for (std::size_t j = thinned.size(); j-- > 0;) {
    if (thinned[j] == 0) continue;
    double gap_without = gap - thinned[j] * bound_under(model.rows[j], thinned[j]);
    model.rows[j].for_each_entry(model.n, [&](std::size_t i, double a) {
      gap_without += most_added(i, sums[i]) - most_added(i, sums[i] - thinned[j] * a);
    });
    if (!(gap_without > least_gap && gap_without < kInfinity)) continue;
    model.rows[j].for_each_entry(model.n,
                                 [&](std::size_t i, double a) { sums[i] -= thinned[j] * a; });
    gap = gap_without;
    thinned[j] = 0;
    has_changed = true;
  }
  const std::optional<double> miss =
      has_changed ? proved_miss(matrix, thinned, margin) : std::nullopt;
  if (miss) std::copy(thinned.begin(), thinned.end(), weights.begin());
  return miss;
}

}  // namespace r1qkp::low_rank
