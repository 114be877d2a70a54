#include "support/sparse_instance.h"

#include <numeric>
#include <ostream>

namespace r1qkp::test {
namespace {

constexpr std::size_t kMostSparseEntriesPrinted = 200;

SparseVector without_zeros(const Values &values, std::size_t n) {
  SparseVector vector;
  for (std::size_t i = 0; i < n; ++i) {
    if (entry(values, i) != 0) vector.push_back({i, entry(values, i)});
  }
  return vector;
}

Values with_zeros(const SparseVector &vector, std::size_t n) {
  Values values(n);
  for (const auto &[i, value] : vector) values[i] = value;
  return values;
}

// Fisher and Yates's method, since std::shuffle differs between C++ libraries.
template <class T>
void shuffle(Random &random, std::vector<T> &items) {
  for (std::size_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[random.index(left)]);
  }
}

void print_vector(std::ostream &out, const SparseVector &vector) {
  out << "{";
  for (const SparseEntry &term : vector) {
    out << (&term == vector.data() ? "{" : ", {") << term.index << ", " << literal(term.value)
        << "}";
  }
  out << "}";
}

}  // namespace

ModelAnswer::ModelAnswer(const SparseInstance &model)
    : x(model.dense.n, kNan),
      multipliers(model.row_count(), kNan),
      aggregates(model.factor_count(), kNan) {}

SparseInstance all_sparse(const SparseInstance &model) {
  const ModelInstance &dense = model.dense;
  SparseInstance sparse({dense.n, dense.d, dense.c, dense.lower, dense.upper});
  for (const Values &factor : dense.factors) {
    sparse.factors.push_back(without_zeros(factor, dense.n));
  }
  for (const ModelRow &row : dense.rows) {
    sparse.rows.push_back({without_zeros(row.a, dense.n), row.b_lower, row.b_upper});
  }
  sparse.factors.insert(sparse.factors.end(), model.factors.begin(), model.factors.end());
  sparse.rows.insert(sparse.rows.end(), model.rows.begin(), model.rows.end());
  return sparse;
}

ModelInstance densified(const SparseInstance &model) {
  ModelInstance dense = model.dense;
  for (const SparseVector &factor : model.factors) {
    dense.factors.push_back(with_zeros(factor, dense.n));
  }
  for (const SparseRow &row : model.rows) {
    dense.rows.push_back({with_zeros(row.a, dense.n), row.b_lower, row.b_upper});
  }
  return dense;
}

SparseInstance shuffled(Random &random, const SparseInstance &model) {
  SparseInstance sparse = all_sparse(model);
  ModelInstance &variables = sparse.dense;
  std::vector<std::size_t> places(variables.n);
  std::iota(places.begin(), places.end(), 0);
  shuffle(random, places);
  for (Values *values : {&variables.d, &variables.c, &variables.lower, &variables.upper}) {
    if (values->size() != variables.n) continue;
    const Values before = *values;
    for (std::size_t i = 0; i < variables.n; ++i) (*values)[places[i]] = before[i];
  }
  const auto renumber = [&](SparseVector &vector) {
    for (SparseEntry &term : vector) term.index = places[term.index];
    shuffle(random, vector);
  };
  for (SparseVector &factor : sparse.factors) renumber(factor);
  for (SparseRow &row : sparse.rows) renumber(row.a);
  shuffle(random, sparse.factors);
  shuffle(random, sparse.rows);
  return sparse;
}

void CompressedRows::add(const SparseVector &vector) {
  for (const auto &[i, value] : vector) {
    indices.push_back(static_cast<std::int32_t>(i));
    values.push_back(value);
  }
  starts.push_back(static_cast<std::int32_t>(indices.size()));
}

r1qkp_sparse_matrix CompressedRows::view() const {
  const std::size_t count = starts.size() - 1;
  return {count, count == 0 ? nullptr : starts.data(), indices.data(), array_of(values)};
}

SparseView::SparseView(const SparseInstance &model, Repeats repeats) : dense_(model.dense) {
  for (const SparseVector &factor : model.factors) factors_.add(factor);
  for (const SparseRow &row : model.rows) {
    rows_.add(row.a);
    b_lower_.push_back(row.b_lower);
    b_upper_.push_back(row.b_upper);
  }
  if (repeats == Repeats::kOnce) {
    for (Values *values : {&factors_.values, &rows_.values, &b_lower_, &b_upper_}) {
      *values = shortened(*values);
    }
  }
  model_ = {*dense_.get(), factors_.view(), rows_.view(), array_of(b_lower_), array_of(b_upper_)};
}

std::ostream &operator<<(std::ostream &out, const SparseInstance &model) {
  out << model.dense;
  std::size_t size = model.factors.size() + model.rows.size();
  if (size == 0) return out;
  for (const SparseVector &factor : model.factors) size += factor.size();
  for (const SparseRow &row : model.rows) size += row.a.size();
  if (size > kMostSparseEntriesPrinted) {
    return out << ", and " << model.factors.size() << " sparse factors and " << model.rows.size()
               << " sparse rows";
  }
  out << ", {";
  for (const SparseVector &factor : model.factors) {
    print_vector(out << (&factor == model.factors.data() ? "" : ", "), factor);
  }
  out << "}, {";
  for (const SparseRow &row : model.rows) {
    print_vector(out << (&row == model.rows.data() ? "{" : ", {"), row.a);
    out << ", " << literal(row.b_lower) << ", " << literal(row.b_upper) << "}";
  }
  return out << "}";
}

}  // namespace r1qkp::test
