#include "low_rank/reduction/compression.h"

#include <algorithm>
#include <cmath>

#include "linear_system/cholesky.h"
#include "linear_system/gram.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

bool Compression::suits(const Model &model) {
  return model.n > 0 && model.n <= kMostTallVariables &&
         model.factor_count > model.n + tuning::kFactorSurplus;
}

Compression::Compression(const Matrix &whole, const Context &context)
    : whole_(whole),
      entries_(context.pool, whole.n() * padded(whole.n())),
      rows_(context.pool),
      model_(whole.model()) {
  const std::size_t n = model_.n;
  const Array<double> gram(context.pool, entries_.size());
  find_gram_of_rows(model_, Vector<double>(model_.factor_count, 1, &context.pool),
                    {n, padded(n), gram.data()}, context);

  // Dropping a pivot that is small but real would lose far more than its own size. So a singular
  // matrix gets a little more on its diagonal instead, which is no more than its rounding.
  const Triangle triangle{n, padded(n), entries_.data()};
  Vector<double> shifts(n, &context.pool);
  Vector<double> floors(n, &context.pool);
  Vector<double> pivots(n, &context.pool);
  const auto factor = [&](double shift, double floor) {
    std::copy(gram.begin(), gram.end(), entries_.begin());
    for (std::size_t i = 0; i < n; ++i) {
      shifts[i] = triangle.row(i)[i] != 0 ? shift * triangle.row(i)[i] : 1;
      floors[i] = floor * triangle.row(i)[i];
    }
    return factor_by_cholesky(triangle, shifts, floors, pivots, context.monitor);
  };
  if (!factor(0, kLeastPivot)) factor(0x1p-47, 0x1p-50);

  for (std::size_t i = 0; i < n; ++i) {
    if (gram[i * triangle.stride + i] == 0) continue;
    const std::span<double> q(triangle.row(i), n);
    std::fill_n(q.begin(), i, 0);
    for (double &entry : q) entry *= std::sqrt(pivots[i]);
    *rows_.extend(1) = Row::factor(q);
  }
  const std::span<const Row> stated = model_.stated_rows();
  model_.factor_count = rows_.size();
  std::copy(stated.begin(), stated.end(), rows_.extend(stated.size()));
  model_.rows = rows_.span();
}

void Compression::expand(std::span<const double> x, std::span<const double> own,
                         std::span<double> y) const {
  Vector<double> sums(2 * whole_.m(), &whole_.pool());
  if (!x.empty()) whole_.multiply(x, sums);
  const std::size_t count = whole_.model().factor_count;
  for (std::size_t j = 0; j < count; ++j) y[j] = -sums[j];
  const std::span<const double> stated = own.subspan(model_.factor_count);
  std::copy(stated.begin(), stated.end(), y.subspan(count).begin());
}

}  // namespace r1qkp::low_rank
