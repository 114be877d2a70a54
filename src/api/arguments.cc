#include "api/arguments.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

#include "certificate/validation.h"
#include "model/names.h"
#include "support/memcheck.h"

namespace r1qkp {
namespace {

// An array of more would fill the 2^48 bytes that processors commonly address.
constexpr std::size_t kMostVariables =
    std::min<std::uint64_t>(PTRDIFF_MAX, std::uint64_t{1} << 47) / sizeof(double);

// Of each kind, dense or sparse, so that all of them can be numbered in 32 bits.
constexpr std::size_t kMostVectors = 1'000'000'000;

struct OwnArray {
  const char *name;
  r1qkp_array r1qkp_model::*stated;
  Column Model::*column;
};

constexpr std::array<OwnArray, 4> kOwnArrays{{{"d", &r1qkp_model::d, &Model::d},
                                              {"c", &r1qkp_model::c, &Model::c},
                                              {"lower", &r1qkp_model::lower, &Model::lower},
                                              {"upper", &r1qkp_model::upper, &Model::upper}}};

bool have_same_bits(const void *x, const void *y) { return std::memcmp(x, y, sizeof(double)) == 0; }

bool are_same(const r1qkp_array &x, const r1qkp_array &y) {
  return x.size == y.size && (x.values == y.values || (x.size == 1 && x.values != nullptr &&
                                                       have_same_bits(x.values, y.values)));
}

bool are_same(const r1qkp_row &x, const r1qkp_row &y) {
  return are_same(x.a, y.a) && have_same_bits(&x.b_lower, &y.b_lower) &&
         have_same_bits(&x.b_upper, &y.b_upper);
}

bool overlap(const Extent &extent, const void *start, std::size_t bytes) {
  return start != nullptr && bytes > 0 &&
         (address(start) - address(extent.values) < extent.size * sizeof(double) ||
          address(extent.values) - address(start) < bytes);
}

bool overlap(const Extent &extent, const r1qkp_array &array) {
  return overlap(extent, array.values, array.size * sizeof(double));
}

Outcome check_count(const char *name, std::size_t count, std::size_t most) {
  return count <= most ? Outcome{} : invalid(name, " = ", count, " is above the limit of ", most);
}

}  // namespace

Outcome Arguments::admit(const r1qkp_problem *problem) {
  if (problem == nullptr) return is_null("problem");
  const auto array = [n = problem->n](const double *values) {
    return r1qkp_array{values, values == nullptr ? 0 : n};
  };
  problem_factor_ = array(problem->q);
  problem_row_ = {array(problem->a), problem->b_lower, problem->b_upper};
  stated_ = {problem->n,
             array(problem->d),
             array(problem->c),
             array(problem->lower),
             array(problem->upper),
             &problem_factor_,
             1,
             &problem_row_,
             1};
  model_.is_stated_as_problem = true;
  return admit_stated();
}

Outcome Arguments::admit(const r1qkp_model *model) {
  if (model == nullptr) return is_null("model");
  stated_ = *model;
  const std::size_t factors = model->factor_count;
  const std::size_t rows = model->row_count;
  if (const Outcome count = check_count("factor_count", factors, kMostVectors); !count.ok())
    return count;
  if (const Outcome count = check_count("row_count", rows, kMostVectors); !count.ok()) return count;
  if (factors > 0 && model->factors == nullptr)
    return is_null("factors", "factor_count = ", factors);
  if (rows > 0 && model->rows == nullptr) return is_null("rows", "row_count = ", rows);
  return admit_stated();
}

Outcome Arguments::admit(const r1qkp_sparse_model *model) {
  if (model == nullptr) return is_null("model");
  Outcome outcome = check_count("factors.count", model->factors.count, kMostVectors);
  if (outcome.ok()) outcome = check_count("rows.count", model->rows.count, kMostVectors);
  if (outcome.ok() && model->factors.count + model->rows.count > 0)
    outcome = check_count("with sparse factors or rows, n", model->dense.n, INT32_MAX);
  if (!outcome.ok()) return outcome;
  sparse_.emplace(*model, pool_);
  return admit(&model->dense);
}

bool Arguments::admit_like(const r1qkp_model &model) {
  const bool is_like = model.n == stated_.n && model.c.size == model.n &&
                       model.c.values != nullptr && is_aligned(model.c.values) &&
                       model.factor_count == 0 && model.row_count == stated_.row_count &&
                       (model.rows != nullptr || model.row_count == 0) &&
                       are_same(model.d, stated_.d) && are_same(model.lower, stated_.lower) &&
                       are_same(model.upper, stated_.upper);
  if (!is_like) return false;
  for (std::size_t j = 0; j < model.row_count && model.rows != stated_.rows; ++j) {
    if (!are_same(model.rows[j], stated_.rows[j])) return false;
  }
  stated_ = model;
  model_.c = std::span(model.c.values, model.n);
  return true;
}

Outcome Arguments::admit_stated() {
  if (stated_.n > kMostVariables) {
    return invalid("n = ", stated_.n, " is above the limit of ", kMostVariables);
  }
  model_.n = stated_.n;
  model_.factor_count = stated_.factor_count + (sparse_ ? sparse_->factor_count() : 0);
  for (const OwnArray &own : kOwnArrays) {
    if (!fits(stated_.*own.stated)) return wrong_size(stated_.*own.stated, own.name);
    model_.*own.column = column(stated_.*own.stated);
  }

  const std::size_t dense_end = model_.factor_count + stated_.row_count;
  const std::size_t m = dense_end + (sparse_ ? sparse_->row_count() : 0);
  if (m > few_rows_.size()) many_rows_.resize(m);
  const std::span<Row> rows(m > few_rows_.size() ? many_rows_.data() : few_rows_.data(), m);
  model_.rows = rows;
  for (std::size_t j = 0; j < stated_.factor_count; ++j) {
    if (!fits(stated_.factors[j]))
      return wrong_size(stated_.factors[j], name_of_coefficients(model_, j));
    rows[j] = Row::factor(column(stated_.factors[j]));
  }
  for (std::size_t j = model_.factor_count; j < dense_end; ++j) {
    const r1qkp_row &row = stated_.rows[j - model_.factor_count];
    if (!fits(row.a)) return wrong_size(row.a, name_of_coefficients(model_, j));
    if (!are_valid_bounds(row.b_lower, row.b_upper)) {
      return validate_row_bounds(model_, j, row.b_lower, row.b_upper);
    }
    rows[j] = {column(row.a), as_bound(row.b_lower), as_bound(row.b_upper)};
  }
  if (!sparse_) return {};
  return sparse_->admit(rows.subspan(stated_.factor_count, sparse_->factor_count()),
                        rows.subspan(dense_end));
}

Outcome Arguments::admit_beside(const r1qkp_array &array, const char *name, Column &admitted) {
  if (!fits(array)) return wrong_size(array, name);
  admitted = column(array);
  return {};
}

Outcome Arguments::wrong_size(const r1qkp_array &array, const Name &name) const {
  if (array.values == nullptr) return is_null(name, "has size ", array.size);
  return invalid(name, " has size ", array.size, ", but must have size n = ", stated_.n,
                 ", or 1, or be NULL");
}

Column Arguments::column(const r1qkp_array &array) {
  if (array.size == 0 || stated_.n == 0) return {};
  if (array.size == stated_.n) return input({"", array.values, array.size});
  double value = 0;
  std::memcpy(&value, array.values, sizeof value);
  if (value == 1) return Column::constant(kOnes);
  const std::span<double> copies = room_for(nullptr, std::min(stated_.n, kBlockSize));
  std::fill(copies.begin(), copies.end(), value);
  return Column::constant(copies);
}

Outcome Arguments::check_apart(const Extent &output, std::span<const Extent> others) const {
  if (output.values == nullptr || output.size == 0) return {};
  for (const OwnArray &own : kOwnArrays) {
    if (overlap(output, stated_.*own.stated)) return invalid(output.name, " overlaps ", own.name);
  }
  const auto overlaps = [&](std::size_t j) {
    return invalid(output.name, " overlaps ", name_of_coefficients(model_, j));
  };
  for (std::size_t j = 0; j < stated_.factor_count; ++j) {
    if (overlap(output, stated_.factors[j])) return overlaps(j);
  }
  for (std::size_t j = 0; j < stated_.row_count; ++j) {
    if (overlap(output, stated_.rows[j].a)) return overlaps(model_.factor_count + j);
  }
  if (sparse_) {
    for (const Bytes &input : sparse_->inputs()) {
      if (overlap(output, input.start, input.size))
        return invalid(output.name, " overlaps ", input.name);
    }
  }
  for (const Extent &other : others) {
    if (overlap(output, {other.values, other.size})) {
      return invalid(output.name, " overlaps ", other.name);
    }
  }
  return {};
}

Outcome Arguments::check_room(const r1qkp_solution *solution) const {
  if (solution == nullptr) return is_null("solution");
  if (solution->x == nullptr && model_.n > 0) return is_null("x");
  const std::array<Extent, 3> outputs{
      {{"x", solution->x, model_.n},
       {"multipliers", solution->multipliers, model_.stated_rows().size()},
       {"aggregates", solution->aggregates, model_.factor_count}}};
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    if (outputs[k].values == nullptr || outputs[k].size == 0) continue;
    const Outcome outcome = check_apart(outputs[k], std::span(outputs).subspan(k + 1));
    if (!outcome.ok()) return outcome;
  }
  return {};
}

std::span<const double> Arguments::input(const Extent &extent) {
  if (extent.values == nullptr) return {};
  if (is_aligned(extent.values)) return {extent.values, extent.size};
  const Array<double> &copy = copies_.emplace_back(pool_, extent.size);
  if (extent.size > 0) {
    std::memcpy(copy.data(), static_cast<const void *>(extent.values),
                extent.size * sizeof(double));
  }
  return copy.span();
}

std::span<double> Arguments::room_for(double *array, std::size_t size) {
  if (array != nullptr && is_aligned(array)) return {array, size};
  if (size > few_numbers_.size() - numbers_taken_) return copies_.emplace_back(pool_, size).span();
  return std::span(few_numbers_)
      .subspan(std::exchange(numbers_taken_, numbers_taken_ + size), size);
}

void Arguments::deliver(std::span<const double> values, double *array) {
  expect_written(values);
  if (array == nullptr || array == values.data() || values.empty()) return;
  std::memcpy(static_cast<void *>(array), values.data(), values.size_bytes());
}

}  // namespace r1qkp
