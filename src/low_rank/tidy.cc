#include "low_rank/tidy.h"

#include <cmath>

#include "kernels/kernels.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

Landed copy_without_noise(const ProximalMethod &method, Sizes threshold, Point to) {
  const Scales &scales = method.scales();
  Landed count;
  count.x = method.matrix().sum([&](const Panel &panel) {
    std::size_t landed = 0;
    panel.write(to.x, [&](double *x) {
      landed = model_kernels().land(panel, &method.x()[panel.first], &method.units()[panel.first],
                                    threshold.x * scales.x, x);
    });
    return landed;
  });
  for (std::size_t j = 0; j < to.y.size(); ++j) {
    const double y = method.y()[j];
    const bool lands = std::abs(y) < threshold.y * scales.price * scales.rows[j] && y != 0;
    to.y[j] = lands ? 0 : y;
    count.y += static_cast<std::size_t>(lands);
  }
  return count;
}

std::array<Sizes, 6> noise_thresholds(const ProximalMethod &method) {
  const Sizes rounding{tuning::kTidyShare * method.size().x, tuning::kTidyShare * method.size().y};
  const Sizes past{tuning::kTidyShare * method.peak_size().x,
                   tuning::kTidyShare * method.peak_size().y};
  // If the point is right already, a long last move says nothing about it.
  const Sizes move = method.least_error() <= kAcceptedError
                         ? rounding
                         : Sizes{2 * method.last_move().x, 2 * method.last_move().y};
  const Sizes larger{std::max(past.x, move.x), std::max(past.y, move.y)};
  const Sizes smaller{std::min(rounding.x, move.x), std::min(rounding.y, move.y)};
  return {{larger, {larger.x, smaller.y}, {smaller.x, larger.y}, rounding, smaller, {}}};
}

}  // namespace r1qkp::low_rank
