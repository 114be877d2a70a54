#include "api/sparse_arguments.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <utility>

#include "api/arguments.h"
#include "certificate/validation.h"
#include "matrix/storage.h"

namespace r1qkp {
namespace {

Entry entry_of(const char *name, std::span<const std::int32_t> array, std::size_t k) {
  return {name, k, static_cast<double>(array[k])};
}

Outcome check_starts(std::span<const std::int32_t> starts, const char *name) {
  if (starts[0] != 0) return invalid(entry_of(name, starts, 0), ", but must be 0");
  const auto k =
      static_cast<std::size_t>(std::is_sorted_until(starts.begin(), starts.end()) - starts.begin());
  if (k == starts.size()) return {};
  return invalid(entry_of(name, starts, k - 1), " is above ", entry_of(name, starts, k));
}

// Of an array that has one number for each of `count` things, or one for all.
Outcome check_size(const r1qkp_array &array, const char *name, std::size_t count,
                   const char *thing) {
  if (array.values == nullptr && array.size > 0) return is_null(name, "has size ", array.size);
  if (array.size == count || array.size == 1) return {};
  return invalid(name, " has size ", array.size, ", but must have size 1, or ", count,
                 ": one for each ", thing);
}

std::size_t entry_count(const r1qkp_sparse_matrix &matrix) {
  std::int32_t count = 0;
  if (matrix.count > 0)
    std::memcpy(&count, static_cast<const void *>(matrix.starts + matrix.count), sizeof count);
  return static_cast<std::size_t>(count);
}

}  // namespace

template <class T>
std::span<const T> SparseArguments::aligned(const T *values, std::size_t size) {
  if (size == 0 || reinterpret_cast<std::uintptr_t>(values) % alignof(T) == 0)
    return {values, size};
  void *copy = copies_.emplace_back(pool_, size * sizeof(T)).data();
  std::memcpy(copy, static_cast<const void *>(values), size * sizeof(T));
  return {static_cast<const T *>(copy), size};
}

Outcome SparseArguments::admit(std::span<Row> factors, std::span<Row> rows) {
  Outcome outcome = admit_matrix(stated_.factors, kOfFactors, factors);
  if (outcome.ok()) outcome = admit_matrix(stated_.rows, kOfRows, rows);
  return outcome.ok() && !rows.empty() ? admit_bounds(rows) : outcome;
}

// Each vector becomes a factor.
Outcome SparseArguments::admit_matrix(const r1qkp_sparse_matrix &matrix, const Names &names,
                                      std::span<Row> vectors) {
  if (matrix.count == 0) return {};
  if (matrix.starts == nullptr) return is_null(names.starts, "the count is ", matrix.count);
  const std::span<const std::int32_t> starts = aligned(matrix.starts, matrix.count + 1);
  if (const Outcome outcome = check_starts(starts, names.starts); !outcome.ok()) return outcome;
  const std::size_t count = entry_count(matrix);
  if (count > 0 && matrix.indices == nullptr)
    return is_null(names.indices, "there are ", count, " entries");
  if (const Outcome outcome = check_size(matrix.values, names.values, count, "entry");
      !outcome.ok())
    return outcome;

  const std::span<const std::int32_t> indices = aligned(matrix.indices, count);
  if (const Outcome outcome = check_indices(starts, indices, names.indices); !outcome.ok())
    return outcome;
  const std::span<const double> values = aligned(matrix.values.values, matrix.values.size);
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!is_valid_coefficient(values[k])) return validate_coefficient({names.values, k, values[k]});
  }

  for (std::size_t j = 0; j < vectors.size(); ++j) {
    const std::size_t first = starts[j];
    const std::size_t size = starts[j + 1] - first;
    vectors[j] = Row::factor(size == 0            ? Column{}
                             : values.size() == 1 ? Column::constant(values)
                                                  : values.subspan(first, size));
    vectors[j].indices = size > 0 ? &indices[first] : &kNoIndices;
    vectors[j].count = size;
  }
  return {};
}

Outcome SparseArguments::check_indices(std::span<const std::int32_t> starts,
                                       std::span<const std::int32_t> indices,
                                       const char *name) const {
  const std::size_t n = stated_.dense.n;
  // Each variable's last entry. Rising indices cannot repeat, so most models never need this.
  Array<std::int32_t> last_entries(pool_);
  for (std::size_t j = 0; j + 1 < starts.size(); ++j) {
    const std::span<const std::int32_t> own = indices.subspan(starts[j], starts[j + 1] - starts[j]);
    const bool rises =
        std::adjacent_find(own.begin(), own.end(), std::greater_equal<>()) == own.end();
    if (own.empty() || (rises && own.front() >= 0 && static_cast<std::size_t>(own.back()) < n))
      continue;
    if (last_entries.size() == 0) {
      last_entries.resize(std::min<std::size_t>(n, std::size_t{INT32_MAX} + 1));
      std::fill(last_entries.begin(), last_entries.end(), -1);
    }
    for (std::int32_t k = starts[j]; k < starts[j + 1]; ++k) {
      if (indices[k] < 0 || static_cast<std::size_t>(indices[k]) >= n) {
        return invalid(entry_of(name, indices, k), " is out of range, with n = ", n,
                       "; indices count from 0");
      }
      if (const std::int32_t before = std::exchange(last_entries[indices[k]], k);
          before >= starts[j]) {
        return invalid(entry_of(name, indices, k), " stands twice in vector ", j,
                       "; add up its entries");
      }
    }
  }
  return {};
}

Outcome SparseArguments::admit_bounds(std::span<Row> rows) {
  if (stated_.b_lower.size == 0 && stated_.b_upper.size == 0) {
    return invalid("the sparse rows have neither b_lower nor b_upper");
  }
  for (const auto &[name, array] :
       {std::pair{"b_lower", stated_.b_lower}, {"b_upper", stated_.b_upper}}) {
    if (array.size == 0) continue;
    if (const Outcome outcome = check_size(array, name, rows.size(), "of the sparse rows");
        !outcome.ok())
      return outcome;
  }
  const std::span<const double> lowers = aligned(stated_.b_lower.values, stated_.b_lower.size);
  const std::span<const double> uppers = aligned(stated_.b_upper.values, stated_.b_upper.size);
  for (std::size_t j = 0; j < rows.size(); ++j) {
    const auto bound = [j](const char *name, std::span<const double> values, double absent) {
      const std::size_t k = values.size() > 1 ? j : 0;
      return Entry{name, k, values.empty() ? absent : values[k]};
    };
    const Entry lower = bound("b_lower", lowers, -kInfinity);
    const Entry upper = bound("b_upper", uppers, kInfinity);
    if (!are_valid_bounds(lower.value, upper.value)) {
      Outcome outcome = validate_row_bounds(lower, upper);
      outcome.append(", in the sparse rows");
      outcome.result.index = static_cast<std::int64_t>(j);
      return outcome;
    }
    rows[j] = rows[j].between(as_bound(lower.value), as_bound(upper.value));
  }
  return {};
}

std::array<Bytes, 8> SparseArguments::inputs() const {
  const auto starts = [](const Names &names, const r1qkp_sparse_matrix &matrix) {
    return Bytes{names.starts, matrix.starts,
                 matrix.count > 0 ? (matrix.count + 1) * sizeof *matrix.starts : 0};
  };
  const auto indices = [](const Names &names, const r1qkp_sparse_matrix &matrix) {
    return Bytes{names.indices, matrix.indices, entry_count(matrix) * sizeof *matrix.indices};
  };
  const auto numbers = [](const char *name, const r1qkp_array &array, std::size_t count) {
    return Bytes{name, array.values, count > 0 ? array.size * sizeof *array.values : 0};
  };
  return {starts(kOfFactors, stated_.factors),
          indices(kOfFactors, stated_.factors),
          numbers(kOfFactors.values, stated_.factors.values, factor_count()),
          starts(kOfRows, stated_.rows),
          indices(kOfRows, stated_.rows),
          numbers(kOfRows.values, stated_.rows.values, row_count()),
          numbers("b_lower", stated_.b_lower, row_count()),
          numbers("b_upper", stated_.b_upper, row_count())};
}

}  // namespace r1qkp
