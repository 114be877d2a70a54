#include "statement.h"

#include <span>
#include <stdexcept>

#include "conversions.h"
#include "native/model.h"
#include "native/rank_one.h"

namespace r1qkp::r {
namespace {

using bindings::Vectors;

std::size_t size_of(SEXP problem) {
  const double size = *numbers_from(element(problem, "n"), "n", 1);
  const bool is_length = size >= 0 && size <= static_cast<double>(R_XLEN_T_MAX);
  if (!is_length) {
    Rf_errorcall(R_NilValue, "n must be the length of a vector");
  }
  return static_cast<std::size_t>(size);
}

r1qkp_array array_from(SEXP problem, const char *name, std::size_t n) {
  SEXP vector = element(problem, name);
  if (vector == R_NilValue) {
    return {};
  }
  const std::size_t size = Rf_xlength(vector) == 1 && Rf_isMatrix(vector) == TRUE ? 1 : n;
  return {numbers_from(vector, name, size), size};
}

// Of any length, which bindings/native checks.
r1qkp_array array_from(SEXP list, const char *name) {
  const std::span<const double> numbers = numbers_from(element(list, name), name);
  return {numbers.data(), numbers.size()};
}

Vectors triplets_from(SEXP triplets) {
  const int count = Rf_asInteger(element(triplets, "count"));
  if (count < 0) {
    Rf_errorcall(R_NilValue, "count must be 0 or more");
  }
  return Vectors::triplets(static_cast<std::size_t>(count),
                           integers_from(element(triplets, "vectors"), "vectors"),
                           integers_from(element(triplets, "variables"), "variables"),
                           array_from(triplets, "values"), 1);
}

Vectors block_from(SEXP block, const char *name, std::size_t n) {
  if (TYPEOF(block) == VECSXP) return triplets_from(block);
  const auto count = static_cast<std::size_t>(Rf_ncols(block));
  return Vectors::dense(count, {numbers_from(block, name, n * count), n * count});
}

Vectors design_from(SEXP design, std::size_t n) {
  if (TYPEOF(design) == VECSXP) return triplets_from(design);
  const auto count = static_cast<std::size_t>(Rf_nrows(design));
  return Vectors::dense_by_variable(count, {numbers_from(design, "design", n * count), n * count});
}

template <class T>
const T *kept(const T &value) {
  return new (CallMemory().allocate<T>(1)) T(value);
}

// A problem's factors or its rows: the only one, or several.
std::span<const Vectors> blocks_of(SEXP problem, const char *only, const char *several) {
  const std::size_t n = size_of(problem);
  if (SEXP columns = element(problem, several); columns != R_NilValue) {
    return blocks_from(columns, several, n);
  }
  if (element(problem, only) == R_NilValue) return {};
  return {kept(Vectors::arrays({kept(array_from(problem, only, n)), 1})), 1};
}

std::size_t count_of(std::span<const Vectors> blocks) {
  std::size_t count = 0;
  for (const Vectors &block : blocks) count += block.count();
  return count;
}

std::span<const bindings::Factors> factors_of(SEXP problem, std::size_t n) {
  const std::span<const Vectors> given = blocks_of(problem, "q", "factors");
  auto *factors = CallMemory().allocate<bindings::Factors>(given.size() + 2);
  std::size_t count = 0;
  for (const Vectors &block : given) factors[count++] = {block};
  if (SEXP root = element(problem, "root"); root != R_NilValue) {
    factors[count++] = {block_from(root, "root", n)};
  }
  if (SEXP design = element(problem, "design"); design != R_NilValue) {
    factors[count++] = {design_from(design, n), array_from(problem, "response"),
                        array_from(problem, "weights")};
  }
  return {factors, count};
}

std::span<const bindings::Rows> rows_of(SEXP problem) {
  const std::span<const Vectors> blocks = blocks_of(problem, "a", "rows");
  const std::size_t m = count_of(blocks);
  if (m == 0) return {};
  const double *b = numbers_from(element(problem, "b"), "b", 2 * m);
  auto *rows = CallMemory().allocate<bindings::Rows>(blocks.size());
  for (std::size_t k = 0; k < blocks.size(); b += blocks[k++].count()) {
    rows[k] = {blocks[k], {b, blocks[k].count()}, {b + m, blocks[k].count()}};
  }
  return {rows, blocks.size()};
}

}  // namespace

std::span<const Vectors> blocks_from(SEXP columns, const char *name, std::size_t n) {
  SEXP list = element(columns, "blocks");
  if (TYPEOF(list) != VECSXP) return {kept(block_from(columns, name, n)), 1};
  const auto count = static_cast<std::size_t>(XLENGTH(list));
  auto *blocks = CallMemory().allocate<Vectors>(count);
  for (std::size_t k = 0; k < count; ++k) {
    blocks[k] = block_from(VECTOR_ELT(list, static_cast<R_xlen_t>(k)), name, n);
  }
  return {blocks, count};
}

bindings::Statement statement_from(SEXP problem) {
  const std::size_t n = size_of(problem);
  return {.n = n,
          .d = array_from(problem, "d", n),
          .c = array_from(problem, "c", n),
          .lower = array_from(problem, "lower", n),
          .upper = array_from(problem, "upper", n),
          .factors = factors_of(problem, n),
          .rows = rows_of(problem)};
}

std::size_t given_factor_count(SEXP problem) {
  return count_of(blocks_of(problem, "q", "factors"));
}

r1qkp_problem rank_one_from(SEXP problem) {
  CallMemory memory;
  try {
    return bindings::as_problem(bindings::Model(statement_from(problem), memory).packed().dense,
                                memory);
  } catch (const std::exception &) {  // NOLINT(bugprone-empty-catch): R must not jump from here.
  }
  Rf_errorcall(R_NilValue, "the problem must have at most one factor and one row, both dense");
}

}  // namespace r1qkp::r
