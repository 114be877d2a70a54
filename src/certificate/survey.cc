#include "certificate/survey.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "certificate/proofs.h"
#include "certificate/validation.h"
#include "kernels/kernels.h"

namespace r1qkp {
namespace {

Outcome validate_shape(const Matrix &matrix) {
  if (matrix.m() <= kMostLinkingRows || matrix.n() <= kMostTallVariables) return {};
  const Partition &partition = matrix.partition();
  // Any few dense rows would make a block, if there is no other.
  const std::size_t linking =
      partition.linking_count - (partition.block_count == 0 ? kMostRowsInBlock : 0);
  if (linking <= kMostLinkingRows) return {};
  return failure(R1QKP_INVALID_ARGUMENT, linking, " of the ", matrix.m(),
                 " factors and rows link, but with over ", kMostTallVariables,
                 " variables the limit is ", kMostLinkingRows);
}

// The least and the most that a row's aᵀx can be within the bounds, and the magnitudes of their
// terms.
struct RowRange {
  double least = 0, most = 0, least_terms = 0, most_terms = 0;
};

// The two ends of each dense row but the first `skipped`, unless some entry is invalid.
std::optional<Array<double>> find_dense_ranges(const Matrix &matrix, std::size_t skipped) {
  // The last counts the panels that are invalid.
  Array<double> ranges(matrix.pool(), 2 * (matrix.dense_rows().size() - skipped) + 1);
  std::fill(ranges.begin(), ranges.end(), 0);
  matrix.add_up(ranges.span(), [&](const Panel &panel, Share, double *sums) {
    const Block own{panel.first, panel.size,    panel.d,     kZeros.data(),
                    panel.c,     kZeros.data(), panel.lower, panel.upper};
    const bool is_valid =
        kernels().is_valid(own) && model_kernels().add_ranges(panel, skipped, sums);
    sums[ranges.size() - 1] += is_valid ? 0 : 1;
  });
  if (ranges[ranges.size() - 1] != 0) return std::nullopt;
  return ranges;
}

// NaN if an entry is invalid.
RowRange range_of(const Model &model, const Row &row) {
  const Column lower = model.lower.empty() ? Column::constant(kZeros) : model.lower;
  const Column upper = model.upper.empty() ? Column::constant(kInfinities) : model.upper;
  RowRange range{};
  bool is_valid = true;
  row.for_each_entry(model.n, [&](std::size_t i, double a) {
    const double at_lower = a * as_bound(lower[i]);
    const double at_upper = a * as_bound(upper[i]);
    const double low = std::min(at_lower, at_upper);
    const double high = std::max(at_lower, at_upper);
    range = {range.least + low, range.most + high, range.least_terms + std::abs(low),
             range.most_terms + std::abs(high)};
    is_valid &= is_valid_coefficient(a);
  });
  return is_valid ? range : RowRange{Outcome::kAbsent};
}

// The weight that would prove the row out of reach, or 0. A miss within the promised error is left
// to the method, which may yet find an answer that keeps the promise.
double weight_against(const Row &row, const RowRange &range) {
  constexpr double kPromise = 1e-12;
  if (row.b_lower - range.most > kPromise * range.most_terms) return 1;
  return range.least - row.b_upper > kPromise * range.least_terms ? -1 : 0;
}

// Calls visit(j, its range) on each row that may be out of reach. Returns false if an entry is
// invalid.
template <class Visit>
bool for_each_range(const Matrix &matrix, const Visit &visit) {
  const Model &model = matrix.model();
  const std::span<const std::uint32_t> dense = matrix.dense_rows();
  const auto skipped = static_cast<std::size_t>(
      std::lower_bound(dense.begin(), dense.end(), model.factor_count) - dense.begin());
  const std::optional<Array<double>> ranges = find_dense_ranges(matrix, skipped);
  if (!ranges) return false;
  const double *next = ranges->data();
  for (std::size_t j = matrix.sparse().empty() ? model.factor_count : 0; j < matrix.m(); ++j) {
    if (model.rows[j].is_sparse()) {
      const RowRange range = range_of(model, model.rows[j]);
      if (std::isnan(range.least)) return false;
      if (j >= model.factor_count) visit(j, range);
    } else if (j >= model.factor_count) {
      const RowRange ends{next[0], next[1], std::abs(next[0]), std::abs(next[1])};
      // The terms are rarely needed, and so are found only for a row that seems out of reach.
      if (weight_against(model.rows[j], ends) != 0) visit(j, range_of(model, model.rows[j]));
      next += 2;
    }
  }
  return true;
}

}  // namespace

Outcome survey(const Matrix &matrix, std::span<double> y) {
  if (const Outcome shape = validate_shape(matrix); !shape.ok()) return shape;
  const Model &model = matrix.model();
  std::size_t first = 0;
  double weight = 0;
  const bool is_valid = for_each_range(matrix, [&](std::size_t j, const RowRange &range) {
    if (weight == 0) weight = weight_against(model.rows[first = j], range);
  });
  if (!is_valid) return validate_arrays(model);
  if (weight == 0) return {};

  const Model alone = model.without_objective(model.rows.subspan(first, 1));
  const std::optional<double> miss = proved_miss(Matrix(alone, matrix.pool()), {&weight, 1}, 0);
  if (!miss) return {};
  std::fill(y.begin(), y.end(), 0);
  y[first] = weight;
  return infeasible_by(model, y, *miss);
}

}  // namespace r1qkp
