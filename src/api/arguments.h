// The one place where a caller's pointers become a Model and spans that are safe to use.
//
// It checks all but the entries of the arrays, which the rank-one method checks as it reads them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "api/sparse_arguments.h"
#include "model/model.h"
#include "model/outcome.h"
#include "r1qkp/r1qkp.h"
#include "support/array.h"
#include "support/pool.h"

namespace r1qkp {

inline std::uintptr_t address(const void *pointer) {
  return reinterpret_cast<std::uintptr_t>(pointer);
}

inline bool is_aligned(const void *array) { return address(array) % alignof(double) == 0; }

template <class... Parts>
Outcome invalid(const Parts &...message) {
  return failure(R1QKP_INVALID_ARGUMENT, message...);
}

template <class... Parts>
Outcome is_null(const Name &name, const Parts &...although) {
  return invalid(name, " is NULL", sizeof...(although) > 0 ? ", but " : "", although...);
}

// Numbers in the caller's memory, which need not be aligned.
struct Extent {
  const char *name;
  const double *values;
  std::size_t size;
};

inline const r1qkp_model &dense_part(const r1qkp_sparse_model &model) { return model.dense; }
template <class Stated>
const Stated &dense_part(const Stated &stated) {
  return stated;
}

class Arguments {
 public:
  explicit Arguments(Pool &pool) : pool_(pool), copies_(&pool), many_rows_(pool) {}
  Arguments(const Arguments &) = delete;
  Arguments &operator=(const Arguments &) = delete;

  // Call one of these, once. The rest need it to have succeeded.
  Outcome admit(const r1qkp_problem *problem);
  Outcome admit(const r1qkp_model *model);
  Outcome admit(const r1qkp_sparse_model *model);

  // After a model with no factors: takes this one in its place, if only their c differs.
  bool admit_like(const r1qkp_model &model);

  // Takes one more array like c, without checking its entries.
  Outcome admit_beside(const r1qkp_array &array, const char *name, Column &admitted);

  [[nodiscard]] const Model &model() const { return model_; }
  [[nodiscard]] Pool &pool() const { return pool_; }

  // Checks that `output` overlaps neither the model's arrays nor `others`.
  [[nodiscard]] Outcome check_apart(const Extent &output, std::span<const Extent> others) const;

  // Checks that a solution has an x, and that none of its arrays overlaps another or the model's.
  [[nodiscard]] Outcome check_room(const r1qkp_solution *solution) const;

  // The same numbers, copied if they are not aligned for doubles. Empty for NULL.
  std::span<const double> input(const Extent &extent);

  // Room for `size` numbers that are meant for `array`: that itself, if it is aligned.
  std::span<double> room_for(double *array, std::size_t size);
  // Copies them there, unless `array` is NULL or they are there already.
  static void deliver(std::span<const double> values, double *array);

 private:
  Outcome admit_stated();
  [[nodiscard]] bool fits(const r1qkp_array &array) const {
    return array.values == nullptr ? array.size == 0 : array.size == stated_.n || array.size == 1;
  }
  [[nodiscard]] Outcome wrong_size(const r1qkp_array &array, const Name &name) const;
  Column column(const r1qkp_array &array);

  Pool &pool_;
  Vector<Array<double>> copies_;
  r1qkp_array problem_factor_;
  r1qkp_row problem_row_;
  r1qkp_model stated_;
  std::optional<SparseArguments> sparse_;
  // With these, a small rank-one model takes no memory from the pool.
  std::array<Row, 2> few_rows_;
  std::array<double, kBlockSize / 2> few_numbers_;
  std::size_t numbers_taken_ = 0;
  Array<Row> many_rows_;
  Model model_;
};

}  // namespace r1qkp
