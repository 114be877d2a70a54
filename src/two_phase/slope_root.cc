#include "two_phase/slope_root.h"

#include <algorithm>
#include <cstddef>

#include "two_phase/bisect.h"

namespace r1qkp::two_phase {

Multiplier find_maximizer(const Sweep &sweep) {
  const LineOrder &order = sweep.order();
  const int falling = -sign_of(sweep.towards());
  if (order.slope_sign(sweep.behind(), sweep.towards()) == falling) return sweep.behind();

  const Minimizer first = order.minimize(sweep.behind(), sweep.towards());
  const Minimizer last = order.minimize(sweep.ahead(), opposite(sweep.towards()));
  const auto lines_in_use = [](Minimizer x) { return x.full + (x.has_partial() ? 1 : 0); };
  const std::size_t begin = std::min(first.full, last.full);
  const std::size_t end = std::max(lines_in_use(first), lines_in_use(last));
  const auto falls = [&](std::size_t k) { return order.residual(k).exact().sign() == falling; };
  const bool falls_at_end = falls(end);
  const std::size_t k =
      first_true(begin, end, [&](std::size_t j) { return falls(j + 1) == falls_at_end; });

  // Line k takes up the residual r with δ = r·q / a, and its cost (c + λa) / q is then U + δ.
  const Line &line = order[k];
  const Exact aggregate_times_a =
      order.aggregate(k).exact() * line.a + order.residual(k).exact() * line.q;
  return Multiplier({aggregate_times_a * line.q - line.c.exact() * line.a,
                     Exact(line.a, line.c.pool()) * line.a});
}

}  // namespace r1qkp::two_phase
