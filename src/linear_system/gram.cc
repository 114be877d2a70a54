#include "linear_system/gram.h"

#include <algorithm>
#include <array>

#include "kernels/kernels.h"
#include "linear_system/cholesky.h"

namespace r1qkp {

GramBuilder::GramBuilder(const Matrix &matrix)
    : m_(matrix.dense_rows().size()),
      stride_(padded(m_)),
      batches_(matrix.pool(), matrix.members() * kProductBatch * stride_) {
  std::fill(batches_.begin(), batches_.end(), 0);
}

void GramBuilder::add(const Panel &panel, Share share, const Changes &changes, double *gram) const {
  // If most are listed, gathering them would take longer than the products of the others.
  if (changes.count > kProductBatch && changes.count * (m_ + 32) > panel.size * (m_ + 4)) {
    std::array<double, kBlockSize> weights;
    std::fill_n(weights.begin(), padded(panel.size), 0);
    for (std::size_t t = 0; t < changes.count; ++t) weights[changes.places[t]] = changes.amounts[t];
    return model_kernels().add_to_gram(panel, weights.data(), {m_, stride_, gram});
  }
  double *batch = batches_.data() + share.member * kProductBatch * stride_;
  for (std::size_t first = 0; first < changes.count; first += kProductBatch) {
    const std::size_t size = std::min(kProductBatch, changes.count - first);
    const std::int64_t *places = &changes.places[first];
    for (std::size_t j = 0; j < m_; ++j) {
      const double *row = panel.row(j);
      for (std::size_t t = 0; t < size; ++t) batch[t * stride_ + j] = row[places[t]];
    }
    model_kernels().add_products({m_, stride_, gram}, 0, m_,
                                 {size, batch, &changes.amounts[first]});
  }
}

void find_gram_of_rows(const Model &model, std::span<const double> weights, const Triangle &gram,
                       const Context &context) {
  constexpr std::size_t kRowsBetweenPolls = 256;
  std::fill_n(gram.entries, gram.size * gram.stride, 0);
  const Array<double> room(context.pool, kProductBatch * gram.stride);
  OuterProducts products(gram, 0, room.data());
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (j % kRowsBetweenPolls == 0) context.monitor.poll();
    const Row &row = model.rows[j];
    if (weights[j] == 0 || row.a.empty()) continue;
    if (row.is_sparse()) {
      row.for_each_entry(model.n, [&](std::size_t i, double a) {
        row.for_each_entry(model.n, [&](std::size_t k, double other) {
          if (k >= i) gram.row(i)[k] += weights[j] * a * other;
        });
      });
    } else if (row.a.is_constant()) {
      std::fill_n(products.next(weights[j]), model.n, row.a[0]);
    } else {
      std::copy_n(row.a.from(0), model.n, products.next(weights[j]));
    }
  }
  products.flush();
}

}  // namespace r1qkp
