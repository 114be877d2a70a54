// Smooth data give lines that are all tangents of one curve, and to follow the edges would be to
// visit every one. So after a few turns the same way, Newton's method skips them. With the best
// λ at each s, the dual's slope is a falling function of s alone, and secant steps close in on its
// root until that is a few edges off.
#include <cmath>
#include <utility>

#include "rank_one/newton/newton.h"

namespace r1qkp::rank_one {

void Newton::search_by_secants(Bracket &bracket, Totals allowed, int limit) {
  const double edge_length = std::abs(std::exchange(walk_, {}).stride);
  int repeats = 0;
  while (iterations_ < limit) {
    while (iterations_ < limit && step({kInfinity, allowed.row}, true)) ++iterations_;
    const double slope = gradient(tally_).s;
    if (!(std::abs(slope) > allowed.load)) return;
    // Along one line the slope changes only by the settled curvature, and a search does better
    // there.
    const double qq = stage_.curvature.qq;
    const auto last = bracket.add({dual_.s, slope});
    const bool is_same_line =
        last && std::abs(slope - last->value) <=
                    qq * std::abs(dual_.s - last->at) + 4 * gradient(tally_).rounding.load;
    if (is_same_line && ++repeats > (bracket.is_closed() ? 2 : 0)) return;

    // The dual is at least as curved as the settled variables make it, which bounds the distance.
    const double next = bracket.next(16 * edge_length, std::abs(slope) / qq);
    if (!(std::abs(next - dual_.s) > edge_length / 8)) return;
    const Direction across_lines{{1, 0}, next - dual_.s, 0};
    const Tally tally = kernels_.take_full_step(iterate_, across_lines, spare_);
    std::swap(iterate_.z, spare_);
    move(across_lines, 1, tally);
    edge_.reset();
    ++iterations_;
  }
}

}  // namespace r1qkp::rank_one
