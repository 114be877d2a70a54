#include "low_rank/reduction/screening.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "kernels/kernels.h"
#include "linear_system/cholesky.h"
#include "linear_system/gram.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

bool can_have_stand_ins(const Matrix &matrix) {
  const std::span<const Row> rows = matrix.model().rows;
  const auto is_constant = [](const Row &row) { return row.a.is_constant(); };
  return matrix.sparse().empty() &&
         std::count_if(rows.begin(), rows.end(), is_constant) <= tuning::kMostConstantRows;
}

}  // namespace

Screening::Screening(const Matrix &matrix, const Guess &guess, std::span<double> x,
                     const Monitor &monitor)
    : matrix_(matrix),
      monitor_(monitor),
      guess_(guess),
      x_(x),
      weights_(matrix.pool(),
               guess.has_many_interior && can_have_stand_ins(matrix) ? padded(matrix.n()) : 0),
      survivors_(matrix.pool(), matrix.n()) {
  const Array<double> sums = settle();
  const std::size_t m = matrix.m();
  const std::size_t stand_ins = weights_.size() > 0 ? m : 0;
  if (static_cast<double>(survivors_.size() + stand_ins) >
      tuning::kMostSurviving * static_cast<double>(matrix.n())) {
    return;
  }
  rest_.emplace(matrix, survivors_.span(), stand_ins);
  for (std::size_t j = 0; j < m; ++j) {
    Row &row = rest_->rows()[j];
    row.b_lower -= sums[j];
    row.b_upper -= sums[j];
    row.moved_terms += sums[m + j];
  }
  if (stand_ins > 0) add_stand_ins(&sums[2 * m]);
}

Array<double> Screening::settle() {
  const ModelKernels &simd = model_kernels();
  const std::size_t m = matrix_.m();
  Vector<std::size_t> counts(matrix_.chunks(), &matrix_.pool());
  const auto settle_panel = [&](const Panel &panel, Share share) {
    Prices prices;
    Changes list;
    double *weights = weights_.size() > 0 ? &weights_[panel.first] : nullptr;
    matrix_.multiply_transposed(panel, {guess_.y.data(), prices.sums.data()},
                                {guess_.radii.data(), prices.radii.data()});
    panel.write(x_, [&](double *x) { simd.settle(panel, prices, x, weights, list); });
    // Each chunk lists its survivors from its own start.
    std::size_t *listed = survivors_.data() + share.chunk * kChunkSize + counts[share.chunk];
    for (std::size_t t = 0; t < list.count; ++t) {
      listed[t] = panel.first + static_cast<std::size_t>(list.places[t]);
    }
    counts[share.chunk] += list.count;
  };
  std::optional<GramBuilder> builder;
  if (weights_.size() > 0) builder.emplace(matrix_);
  Array<double> all_sums(matrix_.pool(), 2 * m + (builder ? builder->size() : 0));
  std::fill(all_sums.begin(), all_sums.end(), 0);
  if (builder) {
    // All the rows are dense, so the one pass can give their Gram matrix too.
    matrix_.add_up(all_sums.span(), [&](const Panel &panel, Share share, double *sums) {
      monitor_.poll();
      settle_panel(panel, share);
      std::array<double, kLanes> tail;
      simd.multiply(panel, panel.read(x_, tail), sums, sums + m);
      Changes interior;
      simd.list_nonzeros(&weights_[panel.first], panel.size, interior);
      builder->add(panel, share, interior, sums + 2 * m);
    });
  } else {
    matrix_.multiply(x_, all_sums.span(), settle_panel);
  }
  std::size_t count = counts.empty() ? 0 : counts[0];
  for (std::size_t chunk = 1; chunk < counts.size(); count += counts[chunk++]) {
    std::memmove(&survivors_[count], &survivors_[chunk * kChunkSize], counts[chunk] * sizeof count);
  }
  survivors_.resize(count);
  return all_sums;
}

// Stand-in k has the entries uₖ and moves by pivotₖ·uₖᵀ(y − the guess's y).
void Screening::add_stand_ins(double *gram) {
  const std::size_t m = matrix_.m();
  const Triangle triangle{m, padded(m), gram};
  const Vector<double> none(m, &matrix_.pool());
  Vector<double> floors(m, &matrix_.pool());
  Vector<double> pivots(m, &matrix_.pool());
  for (std::size_t j = 0; j < m; ++j) floors[j] = kLeastPivot * triangle.row(j)[j];
  factor_by_cholesky(triangle, none, floors, pivots, monitor_);
  for (std::size_t k = 0, i = survivors_.size(); k < m; ++k, ++i) {
    const bool is_kept = pivots[k] > floors[k];
    rest_->d()[i] = is_kept ? 1 / pivots[k] : 0;
    rest_->lower()[i] = is_kept ? -kInfinity : 0;
    rest_->upper()[i] = is_kept ? kInfinity : 0;
    rest_->c()[i] = 0;
    for (std::size_t j = 0; j < m; ++j) {
      if (rest_->a(j) == nullptr) continue;
      rest_->a(j)[i] = j >= k ? triangle.row(k)[j] : 0;
      rest_->c()[i] -= rest_->a(j)[i] * guess_.y[j];
    }
  }
}

void Screening::complete(std::span<const double> x_of_rest, std::span<const double> y) const {
  for (std::size_t k = 0; k < survivors_.size(); ++k) x_[survivors_[k]] = x_of_rest[k];
  if (weights_.size() == 0) return;
  // Adding the shift's effect keeps the rounding that the settled sums had.
  Vector<double> shift(y.begin(), y.end(), &matrix_.pool());
  for (std::size_t j = 0; j < shift.size(); ++j) shift[j] -= guess_.y[j];
  matrix_.for_each([&](const Panel &panel, Share) {
    std::array<double, kBlockSize> rates;
    matrix_.multiply_transposed(panel, {shift.data(), rates.data()});
    double *x = &x_[panel.first];
    const double *weights = &weights_[panel.first];
    for (std::size_t k = 0; k < panel.size; ++k) x[k] += weights[k] * rates[k];
  });
}

}  // namespace r1qkp::low_rank
