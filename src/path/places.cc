#include "path/places.h"

#include <algorithm>
#include <cmath>

#include "low_rank/scaling/scales.h"
#include "path/tuning.h"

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

// A variable that is linear, or is so but for noise, gets the curvature that the others have for
// entries of its size.
void Places::find_variables_units() {
  for (std::size_t i = 0; i < n(); ++i) units_[i] = curvature(i);
  for (const Row &factor : model().rows.first(model().factor_count)) {
    factor.for_each_entry(n(), [&](std::size_t i, double q) { units_[i] += q * q; });
  }
  const low_rank::Scales scales = low_rank::find_scales(matrix_);
  const Array<double> sizes = zeros();
  for (std::size_t j = 0; j < m(); ++j) {
    model().rows[j].for_each_entry(
        n(), [&](std::size_t i, double a) { sizes[i] += scales.rows[j] * std::abs(a); });
  }
  Array<double> ratios(pool());
  for (std::size_t i = 0; i < n(); ++i) {
    units_[i] = std::sqrt(units_[i]);
    is_curved_ = is_curved_ || units_[i] > 0;
    if (units_[i] > 0 && sizes[i] > 0) *ratios.extend(1) = units_[i] / sizes[i];
  }
  if (ratios.size() == 0) *ratios.extend(1) = std::sqrt(scales.price / scales.x);
  const double least = kLeastUnitShare * *std::max_element(ratios.begin(), ratios.end());
  double *end = std::remove_if(ratios.begin(), ratios.end(), [&](double r) { return r < least; });
  double *median = ratios.begin() + (end - ratios.begin()) / 2;
  std::nth_element(ratios.begin(), median, end);
  for (std::size_t i = 0; i < n(); ++i) {
    if (units_[i] == 0 || units_[i] < least * sizes[i])
      units_[i] = *median * (sizes[i] > 0 ? sizes[i] : 1);
  }
}

void Places::find_rows_units() {
  for (std::size_t j = 0; j <= m(); ++j) {
    const Row row = j < m() ? model().rows[j] : Row{gain_};
    double largest = std::sqrt(row.softness);
    row.for_each_entry(n(), [&](std::size_t i, double a) {
      largest = std::max(largest, std::abs(a) / units_[i]);
    });
    units_[of_row(j)] = largest > 0 ? 1 / largest : 1;
  }
}

}  // namespace r1qkp::path
