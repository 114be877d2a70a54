#include "path/places.h"

#include <algorithm>
#include <cmath>

#include "low_rank/scaling/scales.h"

namespace r1qkp::path {

Places::Places(const Matrix &matrix, Column gain)
    : matrix_(matrix),
      gain_(gain),
      lower_(zeros()),
      upper_(zeros()),
      loads_(zeros()),
      units_(zeros()) {
  for (std::size_t i = 0; i < n(); ++i) {
    const Variable variable = model()[i];
    lower_[i] = variable.lower;
    upper_[i] = variable.upper;
    loads_[i] = gain.empty() ? 0 : -gain[i];
  }
  for (std::size_t j = 0; j < m(); ++j) {
    lower_[of_row(j)] = model().rows[j].b_lower;
    upper_[of_row(j)] = model().rows[j].b_upper;
  }
  find_variables_units();
  find_rows_units();
}

Array<double> Places::zeros() const {
  Array<double> array(pool(), size());
  std::fill(array.begin(), array.end(), 0);
  return array;
}

// A linear variable gets the curvature that the others have for entries of its size.
void Places::find_variables_units() {
  const Array<double> curvatures = zeros();
  for (std::size_t i = 0; i < n(); ++i) curvatures[i] = model()[i].d;
  for (const Row &factor : model().rows.first(model().factor_count)) {
    factor.for_each_entry(n(), [&](std::size_t i, double q) { curvatures[i] += q * q; });
  }
  std::size_t curved = 0;
  for (std::size_t i = 0; i < n(); ++i) {
    units_[i] = std::sqrt(curvatures[i]);
    curved += static_cast<std::size_t>(units_[i] > 0);
  }
  is_curved_ = curved > 0;
  if (curved == n()) return;

  const low_rank::Scales scales = low_rank::find_scales(matrix_);
  const Array<double> sizes = zeros();
  for (std::size_t j = 0; j < m(); ++j) {
    model().rows[j].for_each_entry(
        n(), [&](std::size_t i, double a) { sizes[i] += scales.rows[j] * std::abs(a); });
  }
  Array<double> ratios(pool());
  for (std::size_t i = 0; i < n(); ++i) {
    if (units_[i] > 0 && sizes[i] > 0) *ratios.extend(1) = units_[i] / sizes[i];
  }
  if (ratios.size() == 0) *ratios.extend(1) = std::sqrt(scales.price / scales.x);
  double *median = ratios.begin() + ratios.size() / 2;
  std::nth_element(ratios.begin(), median, ratios.end());
  for (std::size_t i = 0; i < n(); ++i) {
    if (units_[i] == 0) units_[i] = *median * (sizes[i] > 0 ? sizes[i] : 1);
  }
}

void Places::find_rows_units() {
  for (std::size_t j = 0; j < m(); ++j) {
    const Row &row = model().rows[j];
    double largest = std::sqrt(row.softness);
    row.for_each_entry(n(), [&](std::size_t i, double a) {
      largest = std::max(largest, std::abs(a) / units_[i]);
    });
    units_[of_row(j)] = largest > 0 ? 1 / largest : 1;
  }
}

}  // namespace r1qkp::path
