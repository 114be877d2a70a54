#include "factorize/cholesky.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "kernels/kernels.h"

namespace r1qkp::factorize {
namespace {

constexpr std::size_t kPanel = 32;
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
// A smaller entry is what rounding leaves of a cancellation, and becomes the 0 that it stands for.
constexpr double kNoise = 4 * kEpsilon;

constexpr auto kMinusOnes = [] {
  std::array<double, kPanel> weights{};
  for (double &weight : weights) weight = -1;
  return weights;
}();

// An odd number of cache lines, so that a column is spread over all the cache's sets.
std::size_t stride_for(std::size_t n) { return n <= kPanel ? padded(n) : padded(n) | kLanes; }

}  // namespace

PivotedCholesky::PivotedCholesky(Square matrix, FactorRoom factors, Pool &pool)
    : matrix_(matrix),
      factors_(factors),
      n_(matrix.n),
      roots_(pool, n_),
      inverse_roots_(pool, n_),
      factor_(pool, n_),
      nonzeros_(pool, n_),
      order_(pool, n_),
      variances_(pool, n_),
      entries_(pool, n_ * stride_for(n_)),
      triangle_{n_, stride_for(n_), entries_.data()} {
  for (std::size_t i = 0; i < n_; ++i) {
    roots_[i] = std::sqrt(matrix(i, i));
    inverse_roots_[i] = roots_[i] > 0 ? 1 / roots_[i] : 0;
    std::size_t count = 0;
    for (std::size_t j = 0; j < n_; ++j) count += matrix(i, j) != 0 ? 1 : 0;
    nonzeros_[i] = count;
  }
}

Attempt PivotedCholesky::factor(double tolerance) { return attempt(less_rounding(tolerance), 0); }

Attempt PivotedCholesky::factor_shifted(double tolerance) {
  const double limit = less_rounding(tolerance);
  return attempt(limit, limit);
}

// The terms of an entry add up to about 1 in magnitude. Each is rounded once for each step of its
// panel, once for each panel, and a few times in scaling.
double PivotedCholesky::less_rounding(double tolerance) const {
  const std::size_t panels = n_ / kPanel + 1;
  const double rounding = kNoise + static_cast<double>(kPanel + panels + 8) * kEpsilon;
  return tolerance * (1 - rounding) - rounding;
}

Attempt PivotedCholesky::attempt(double limit, double shift) {
  load(shift);
  std::size_t first = 0;
  std::size_t k = 0;
  for (; k < n_; ++k) {
    if (k == first + kPanel) finish_panel(std::exchange(first, k), k);
    const std::size_t pivot = best_pivot(k);
    if (!(variances_[pivot] > limit)) break;
    interchange(first, k, pivot);
    eliminate(first, k);
  }
  finish_panel(first, k);
  const Miss worst = worst_left(k, shift);
  return {worst.size <= limit, k, worst};
}

double PivotedCholesky::skew(std::size_t i, std::size_t j) const {
  return std::abs(matrix_(i, j) - matrix_(j, i)) * inverse_roots_[i] * inverse_roots_[j] / 2;
}

// The symmetric part, scaled. A few rows go together, to use whole cache lines of the columns.
void PivotedCholesky::load(double shift) {
  for (std::size_t first = 0; first < n_; first += kLanes) {
    const std::size_t last = std::min(n_, first + kLanes);
    for (std::size_t j = first; j < n_; ++j) {
      for (std::size_t i = first; i < last; ++i) {
        const double upper = matrix_(i, j);
        const double lower = matrix_(j, i);
        triangle_.row(i)[j] = (upper + lower) * inverse_roots_[i] * inverse_roots_[j] / 2;
        if (upper != lower && i < j && skew(i, j) > asymmetry_.size)
          asymmetry_ = {skew(i, j), i, j};
      }
    }
    for (std::size_t i = first; i < last; ++i) {
      std::fill(triangle_.row(i) + n_, triangle_.row(i + 1), 0);
      variances_[i] = triangle_.row(i)[i] = roots_[i] > 0 ? 1 + shift : 0;
    }
  }
  std::iota(order_.begin(), order_.end(), 0);
}

// Of equals it takes the sparsest, whose factor fills the fewest zeros.
std::size_t PivotedCholesky::best_pivot(std::size_t k) const {
  std::size_t best = k;
  double most = variances_[k];
  for (std::size_t j = k + 1; j < n_; ++j) {
    if (!(variances_[j] >= most)) continue;
    if (variances_[j] > most || nonzeros_[order_[j]] < nonzeros_[order_[best]]) {
      best = j;
      most = variances_[j];
    }
  }
  return best;
}

// The rows above the panel have been written out, and are left alone.
void PivotedCholesky::interchange(std::size_t first, std::size_t k, std::size_t pivot) {
  if (pivot == k) return;
  const Triangle &t = triangle_;
  for (std::size_t i = first; i < k; ++i) std::swap(t.row(i)[k], t.row(i)[pivot]);
  std::swap(t.row(k)[k], t.row(pivot)[pivot]);
  for (std::size_t j = k + 1; j < pivot; ++j) std::swap(t.row(k)[j], t.row(j)[pivot]);
  std::swap_ranges(t.row(k) + pivot + 1, t.row(k) + n_, t.row(pivot) + pivot + 1);
  std::swap(variances_[k], variances_[pivot]);
  std::swap(order_[k], order_[pivot]);
}

void PivotedCholesky::eliminate(std::size_t first, std::size_t k) {
  model_kernels().add_products(triangle_, k, k + 1,
                               {k - first, triangle_.row(first), kMinusOnes.data()});
  double *row = triangle_.row(k);
  const double scale = 1 / std::sqrt(row[k]);
  for (std::size_t j = k; j < n_; ++j) {
    const double kept = std::abs(row[j]) <= kNoise ? 0 : row[j];
    row[j] = kept * scale;
    variances_[j] -= row[j] * row[j];
  }
}

void PivotedCholesky::finish_panel(std::size_t first, std::size_t last) {
  model_kernels().add_products(triangle_, last, n_,
                               {last - first, triangle_.row(first), kMinusOnes.data()});
  for (std::size_t j = last; j < n_; ++j) variances_[j] = triangle_.row(j)[j];
  std::fill(factor_.begin(), factor_.end(), 0);
  for (std::size_t k = first; k < last; ++k) {
    const double *row = triangle_.row(k);
    for (std::size_t j = k; j < n_; ++j) factor_[order_[j]] = row[j] * roots_[order_[j]];
    factors_.write(k, factor_.span());
    factor_[order_[k]] = 0;
  }
}

Miss PivotedCholesky::worst_left(std::size_t rank, double shift) const {
  Miss worst = asymmetry_;
  if (rank > 0 && shift > worst.size) worst = {shift, order_[0], order_[0]};
  for (std::size_t k = rank; k < n_; ++k) {
    const double *row = triangle_.row(k);
    const std::size_t i = order_[k];
    for (std::size_t l = k; l < n_ && roots_[i] > 0; ++l) {
      const double left = std::abs(l == k ? row[l] - shift : row[l]);
      if (left + asymmetry_.size <= worst.size) continue;
      // A matrix that is far from semidefinite can overflow.
      const double size = std::isnan(left) ? kInfinity : left + skew(i, order_[l]);
      if (size > worst.size) worst = {size, std::min(i, order_[l]), std::max(i, order_[l])};
    }
  }
  return worst;
}

}  // namespace r1qkp::factorize
