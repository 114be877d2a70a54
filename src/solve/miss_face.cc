#include "solve/miss_face.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "certificate/certificate.h"

namespace r1qkp {
namespace {

// Of its terms. A smaller miss or slope may be only the error that the witness is allowed.
constexpr double kClearShare = 0x1p-38;

// How far each row's sum at x must rise to meet its bounds, and how much of that is in doubt.
struct Misses {
  Misses(const Matrix &stated, std::span<const double> x, double share)
      : amounts(stated.m(), &stated.pool()), doubts(stated.m(), &stated.pool()) {
    Vector<double> sums(2 * stated.m(), &stated.pool());
    stated.multiply(x, sums);
    for (std::size_t j = stated.model().factor_count; j < stated.m(); ++j) {
      const Row &row = stated.model().rows[j];
      amounts[j] = std::clamp(sums[j], row.b_lower, row.b_upper) - sums[j];
      doubts[j] = share * (sums[stated.m() + j] + std::abs(amounts[j]));
    }
  }

  // For each variable: positive if raising it would clearly lessen the squared misses, negative if
  // lowering it would, and else 0.
  [[nodiscard]] std::array<double, kBlockSize> slopes(const Matrix &stated,
                                                      const Panel &panel) const {
    std::array<double, kBlockSize> sums;
    std::array<double, kBlockSize> doubt;
    stated.multiply_transposed(panel, {amounts.data(), sums.data()}, {doubts.data(), doubt.data()});
    for (std::size_t k = 0; k < panel.size; ++k)
      sums[k] = std::abs(sums[k]) > doubt[k] ? sums[k] : 0;
    return sums;
  }

  Vector<double> amounts, doubts;
};

double stop_for(double slope, const Panel &panel, std::size_t k) {
  return slope > 0 ? panel.upper[k] : panel.lower[k];
}

}  // namespace

bool has_least_misses(const Matrix &stated, std::span<const double> x) {
  const Misses misses(stated, x, 2 * kClearShare);
  return stated.sum([&](const Panel &panel) {
    const std::array slopes = misses.slopes(stated, panel);
    std::size_t movable = 0;
    for (std::size_t k = 0; k < panel.size; ++k) {
      movable += slopes[k] != 0 && x[panel.first + k] != stop_for(slopes[k], panel, k) ? 1 : 0;
    }
    return movable;
  }) == 0;
}

MissFace::MissFace(const Matrix &stated, const Model &moved, Point witness)
    : moved_(moved),
      pool_(stated.pool()),
      weights_(pool_, stated.m()),
      lower_(pool_, stated.n()),
      upper_(pool_, stated.n()),
      slopes_(pool_, stated.n()),
      rows_(pool_, stated.m()),
      model_(moved) {
  const Misses misses(stated, witness.x, kClearShare);
  std::copy(witness.y.begin(), witness.y.end(), weights_.begin());
  for (std::size_t j = 0; j < stated.m(); ++j) {
    Row &row = rows_[j] = moved.rows[j];
    if (std::abs(misses.amounts[j]) <= misses.doubts[j] || row.b_lower == row.b_upper) continue;
    row.b_lower = row.b_upper = misses.amounts[j] > 0 ? row.b_lower : row.b_upper;
    is_restricted_ = true;
  }
  const std::size_t fixed = stated.sum([&](const Panel &panel) {
    const std::array slopes = misses.slopes(stated, panel);
    std::array<double, kBlockSize> prices;
    stated.multiply_transposed(panel, {weights_.data(), prices.data()});
    std::size_t count = 0;
    for (std::size_t k = 0, i = panel.first; k < panel.size; ++k, ++i) {
      const bool is_stopped = slopes[k] * prices[k] > 0 && panel.lower[k] < panel.upper[k] &&
                              witness.x[i] == stop_for(slopes[k], panel, k);
      lower_[i] = is_stopped ? witness.x[i] : panel.lower[k];
      upper_[i] = is_stopped ? witness.x[i] : panel.upper[k];
      slopes_[i] = is_stopped ? prices[k] : 0;
      count += is_stopped ? 1 : 0;
    }
    return count;
  });
  is_restricted_ = is_restricted_ || fixed > 0;
  model_.lower = lower_.span();
  model_.upper = upper_.span();
  model_.rows = rows_.span();
}

std::optional<Outcome> MissFace::lift(Point optimum) const {
  const Matrix matrix(moved_, pool_);
  Certificate certificate(matrix);
  const Array<double> gradients(pool_, padded(moved_.n));
  const Array<double> terms(pool_, gradients.size());
  certificate.evaluate(optimum.x, optimum.y, gradients.data(), terms.data());
  double least = 0;
  for (std::size_t i = 0; i < moved_.n; ++i) {
    if (slopes_[i] != 0) least = std::max(least, gradients[i] / slopes_[i]);
  }
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    const bool was_tightened =
        rows_[j].b_lower == rows_[j].b_upper && moved_.rows[j].b_lower < moved_.rows[j].b_upper;
    if (was_tightened && weights_[j] != 0) least = std::max(least, -optimum.y[j] / weights_[j]);
  }
  // Twice the least, so that no sign is left to rounding.
  for (std::size_t j = 0; j < rows_.size(); ++j) optimum.y[j] += 2 * least * weights_[j];
  const Outcome measured = certificate.measure(optimum.x, optimum.y);
  return measured.result.error <= kAcceptedError ? std::optional(certify(measured)) : std::nullopt;
}

}  // namespace r1qkp
