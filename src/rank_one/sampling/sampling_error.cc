#include "rank_one/sampling/sampling_error.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rank_one/sampling/guess.h"
#include "rank_one/tuning.h"

namespace r1qkp::rank_one {

// Differences of neighbours estimate it, because the draws are spread evenly, and so a trend in the
// data adds no error.
Curvature covariance(const Problem &sample, std::span<const double> x, std::size_t group) {
  Curvature sum;
  Totals last;
  for (std::size_t first = 0; first + group <= x.size(); first += group) {
    Totals term;
    for (std::size_t i = first; i < first + group; ++i) {
      term = term +
             x[i] * Totals{sample.q.empty() ? 0 : sample.q[i], sample.a.empty() ? 0 : sample.a[i]};
    }
    const auto [load, row] = term - (first == 0 ? term : last);
    sum = sum + Curvature{load * load, load * row, row * row};
    last = term;
  }
  return 0.5 * sum;
}

// The slanted edges join points of equal error in the row. So where many lines are parallel, as in
// the paper's families, the edges follow them and cut few.
Region likely_region(Newton &newton, Dual center, const Curvature &covariance,
                     double standard_errors) {
  // The Cholesky factor: the row's error with the part of the load's that goes with it, and the
  // rest. Where q and a are nearly parallel, the subtraction leaves only rounding.
  const auto [qq, aq, aa] = standard_errors * standard_errors * covariance;
  const Totals joint{aa > 0 ? aq / std::sqrt(aa) : 0, std::sqrt(aa)};
  const double load_alone = std::sqrt(std::max(qq - joint.load * joint.load, 0x1p-48 * qq));

  double load_left = 0;  // Of the joint error, once λ has made up for it in the row.
  const auto slice = [&] {
    Slice ends;
    for (const auto &[end, sign] : {std::pair{&ends.first, 1}, {&ends.second, -1}}) {
      *end = newton.solve_for_lambda(sign * joint, tuning::kRoughness * joint.row);
      load_left = std::max(load_left, std::abs(newton.load_residual()));
    }
    return ends;
  };
  const Slice middle = slice();

  const Totals reach{std::hypot(load_left, load_alone), joint.row};
  const auto side = [&](double sign) {
    if (reach.load == 0) return middle;
    newton.solve({sign * reach.load, 0}, tuning::kRoughness * reach);
    return slice();
  };
  const Slice left = side(-1);
  return enclose(center, left, middle, side(1));
}

}  // namespace r1qkp::rank_one
