#include "matrix/sparse_part.h"

#include <algorithm>
#include <cmath>

namespace r1qkp {
namespace {

// A longer sum is taken in halves, which keeps its rounding within the certificate's allowance.
constexpr std::size_t kLongestPlainSum = 128;

struct Dot {
  double total = 0, magnitude = 0;

  void add(double term) {
    total += term;
    magnitude += std::abs(term);
  }
  friend Dot operator+(Dot x, Dot y) { return {x.total + y.total, x.magnitude + y.magnitude}; }
};

// In two interleaved sums, since each addition must wait for the last.
template <class Term>
Dot plain_dot(std::size_t first, std::size_t last, const Term &term) {
  Dot even;
  Dot odd;
  for (; first + 2 <= last; first += 2) {
    even.add(term(first));
    odd.add(term(first + 1));
  }
  if (first < last) even.add(term(first));
  return even + odd;
}

template <class Term>
Dot long_dot(std::size_t first, std::size_t last, const Term &term) {
  if (last - first <= kLongestPlainSum) return plain_dot(first, last, term);
  const std::size_t middle = first + (last - first) / 2;
  return long_dot(first, middle, term) + long_dot(middle, last, term);
}

template <class Term>
Dot dot(std::size_t count, const Term &term) {
  return count <= kLongestPlainSum ? plain_dot(0, count, term) : long_dot(0, count, term);
}

}  // namespace

SparsePart::SparsePart(const Model &model, Pool &pool)
    : model_rows_(model.rows), starts_(pool), rows_(pool), values_(pool), cuts_(pool) {
  const auto is_sparse = [](const Row &row) { return row.is_sparse(); };
  if (std::none_of(model.rows.begin(), model.rows.end(), is_sparse)) return;
  const auto for_each_entry = [&](const auto &visit) {
    for (std::size_t j = 0; j < model.rows.size(); ++j) {
      if (!model.rows[j].is_sparse()) continue;
      model.rows[j].for_each_entry(model.n, [&](std::size_t i, double a) { visit(j, i, a); });
    }
  };
  // A counting sort. While it fills, starts_[i + 1] is where variable i's next entry goes.
  starts_.resize(model.n + 2);
  std::fill(starts_.begin(), starts_.end(), 0);
  for_each_entry([&](std::size_t, std::size_t i, double) { ++starts_[i + 2]; });
  for (std::size_t i = 2; i < starts_.size(); ++i) {
    longest_ = std::max<std::size_t>(longest_, starts_[i]);
    starts_[i] += starts_[i - 1];
  }
  rows_.resize(starts_[model.n + 1]);
  values_.resize(rows_.size());
  for_each_entry([&](std::size_t j, std::size_t i, double a) {
    const std::size_t at = starts_[i + 1]++;
    rows_[at] = static_cast<std::uint32_t>(j);
    values_[at] = a;
  });
}

void SparsePart::share_among(std::size_t members) {
  constexpr std::size_t kCostOfRow = 4;  // In entries.
  const std::size_t share = (entry_count() + kCostOfRow * model_rows_.size()) / members;
  *cuts_.extend(1) = 0;
  for (std::size_t j = 0, work = 0; j < model_rows_.size() && cuts_.size() < members; ++j) {
    if (work + model_rows_[j].count / 2 >= share * cuts_.size()) *cuts_.extend(1) = j;
    work += model_rows_[j].count + kCostOfRow;
  }
  while (cuts_.size() <= members) *cuts_.extend(1) = model_rows_.size();
}

void SparsePart::multiply(std::size_t run, const double *x, double *totals,
                          double *magnitudes) const {
  for (std::size_t j = cuts_[run]; j < cuts_[run + 1]; ++j) {
    const Row &row = model_rows_[j];
    if (row.count == 0) continue;
    const std::int32_t *indices = row.indices;
    const double *a = row.a.from(0);
    const Dot sum =
        row.a.is_constant()
            ? dot(row.count, [=, same = *a](std::size_t k) { return same * x[indices[k]]; })
            : dot(row.count, [=](std::size_t k) { return a[k] * x[indices[k]]; });
    totals[j] += sum.total;
    magnitudes[j] += sum.magnitude;
  }
}

void SparsePart::multiply_transposed(const Panel &panel, Combination terms,
                                     Combination magnitudes) const {
  const std::uint32_t *starts = &starts_[panel.first];
  const std::uint32_t *rows = rows_.data();
  const double *values = values_.data();
  const auto add_for_each = [&](const double *weights, const auto &add) {
    const auto term = [=](std::size_t k) { return weights[rows[k]] * values[k]; };
    for (std::size_t i = 0; i < panel.size; ++i) {
      Dot sum;
      if (longest_ > kLongestPlainSum) {
        sum = long_dot(starts[i], starts[i + 1], term);
      } else {
        for (std::size_t k = starts[i]; k < starts[i + 1]; ++k) sum.add(term(k));
      }
      add(i, sum);
    }
  };
  if (magnitudes.weights == terms.weights) {
    return add_for_each(terms.weights, [&](std::size_t i, Dot sum) {
      terms.sums[i] += sum.total;
      magnitudes.sums[i] += sum.magnitude;
    });
  }
  add_for_each(terms.weights, [&](std::size_t i, Dot sum) { terms.sums[i] += sum.total; });
  if (magnitudes.sums == nullptr) return;
  add_for_each(magnitudes.weights,
               [&](std::size_t i, Dot sum) { magnitudes.sums[i] += sum.magnitude; });
}

}  // namespace r1qkp
