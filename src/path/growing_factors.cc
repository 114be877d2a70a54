#include "path/growing_factors.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/kernels.h"
#include "path/tuning.h"

namespace r1qkp::path {

bool GrowingFactors::append(double *entries, double diagonal) {
  const std::size_t last = size();
  double pivot = diagonal;
  double terms = std::abs(diagonal);
  for (std::size_t j = 0; j < last; ++j) {
    const double *row = triangle().row(j);
    const double head = entries[j];
    for (std::size_t k = j + 1; k < last; ++k) entries[k] -= head * row[k];
    entries[j] = head / pivots_[j];
    pivot -= head * entries[j];
    terms += std::abs(head * entries[j]);
  }
  if (!(std::abs(pivot) > kLeastPivotShare * terms)) return false;

  if (last == padded(last)) lay_out(last + 1, last);
  *pivots_.extend(1) = pivot;
  const Triangle grown = triangle();
  for (std::size_t j = 0; j < last; ++j) grown.row(j)[last] = entries[j];
  std::fill_n(grown.row(last), grown.stride, 0);
  grown.row(last)[last] = 1;
  return true;
}

// The later rows take over the part of the matrix that row k stood for.
bool GrowingFactors::remove(std::size_t k) {
  const std::size_t count = size() - 1;
  const double weight = pivots_[k];
  vector_.resize(padded(count));
  std::fill(vector_.begin(), vector_.end(), 0);
  std::copy(triangle().row(k) + k + 1, triangle().row(k) + size(), vector_.begin() + k);
  lay_out(count, k);
  std::copy(pivots_.begin() + k + 1, pivots_.end(), pivots_.begin() + k);
  pivots_.resize(count);

  spare_.resize(count);
  std::copy(pivots_.begin(), pivots_.end(), spare_.begin());
  model_kernels().rotate_in(triangle(), pivots_.data(), vector_.data(), weight);
  return std::equal(pivots_.begin(), pivots_.end(), spare_.begin(), [](double now, double before) {
    return std::abs(now) > kLeastPivotShare * std::abs(before) && std::isfinite(now);
  });
}

void GrowingFactors::lay_out(std::size_t count, std::size_t k) {
  const Triangle from = triangle();
  const std::size_t stride = padded(count);
  spare_.resize(stride * stride);
  double *to = spare_.data();
  for (std::size_t j = 0; j < from.size; ++j) {
    if (j == k) continue;
    const double *row = from.row(j);
    double *end = std::copy_n(row, k, to);
    if (k < from.size) end = std::copy(row + k + 1, row + from.size, end);
    to += stride;
    std::fill(end, to, 0);
  }
  std::swap(entries_, spare_);
}

void GrowingFactors::solve(double *vector) const {
  model_kernels().solve_triangles(triangle(), pivots_.data(), vector);
}

}  // namespace r1qkp::path
