// Each refusal of a sparse model names its place, and no array is read past its end.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "each_shape.h"
#include "support/fenced_array.h"

namespace r1qkp::test {
namespace {

// A valid model with a dense row, whose sparse arrays a test can spoil.
struct Arrays {
  CompressedRows factors{{0, 2, 5}, {0, 1, 2, 3, 4}, {1, 2, 1, 2, 3}}, rows = factors;
  Values b_lower{1, 1}, b_upper{1, 2};

  [[nodiscard]] r1qkp_sparse_model view() const {
    static constexpr double kOne = 1;
    static constexpr r1qkp_row kBudget{{&kOne, 1}, 0, 100};
    return {{.n = 9, .rows = &kBudget, .row_count = 1},
            factors.view(),
            rows.view(),
            array_of(b_lower),
            array_of(b_upper)};
  }
};

void expect_refusal(const r1qkp_sparse_model *model, const std::string &message,
                    std::int64_t index = -1) {
  Values x(9);
  const r1qkp_solution room{x.data(), nullptr, nullptr};
  r1qkp_result result;
  EXPECT_EQ(r1qkp_solver_solve_sparse(Solver().get(), model, &room, &result),
            R1QKP_INVALID_ARGUMENT);
  EXPECT_TRUE(mentions(result, message)) << result.message;
  EXPECT_EQ(result.index, index) << message;
  EXPECT_EQ(r1qkp_check_sparse(model, &room, nullptr, &result), R1QKP_INVALID_ARGUMENT);
  EXPECT_TRUE(mentions(result, message)) << result.message;
}

void expect_refusal(const r1qkp_sparse_model &model, const std::string &message,
                    std::int64_t index = -1) {
  expect_refusal(&model, message, index);
}

// Spoils the factors, and then the rows. Each @ in the message stands for the name of the one.
void expect_refusal_of_either(const std::function<void(CompressedRows &)> &spoil,
                              const std::string &message, std::int64_t index = -1) {
  for (const auto &[name, matrix] :
       {std::pair{"factors", &Arrays::factors}, std::pair{"rows", &Arrays::rows}}) {
    Arrays arrays;
    spoil(arrays.*matrix);
    std::string named;
    for (const char letter : message) named += letter == '@' ? name : std::string(1, letter);
    expect_refusal(arrays.view(), named, index);
  }
}

TEST(BadSparseModel, StartsFromOneThatIsValid) {
  const Arrays arrays;
  const r1qkp_sparse_model model = arrays.view();
  Values x(9);
  const r1qkp_solution room{x.data(), nullptr, nullptr};
  EXPECT_EQ(r1qkp_solver_solve_sparse(Solver().get(), &model, &room, nullptr), R1QKP_OK);
}

TEST(BadSparseModel, HasItsBadIndexNamed) {
  expect_refusal_of_either([](CompressedRows &m) { m.indices[3] = 9; },
                           "@.indices[3] = 9 is out of range", 3);
  expect_refusal_of_either([](CompressedRows &m) { m.indices[0] = -1; },
                           "@.indices[0] = -1 is out of range", 0);
  expect_refusal_of_either([](CompressedRows &m) { m.indices[4] = INT32_MIN; },
                           "@.indices[4] = -2147483648 is out of range", 4);
  expect_refusal_of_either([](CompressedRows &m) { m.indices[3] = 2; },
                           "@.indices[3] = 2 stands twice in vector 1", 3);
  expect_refusal_of_either([](CompressedRows &m) { m.indices[4] = 2; },
                           "@.indices[4] = 2 stands twice in vector 1", 4);
}

TEST(BadSparseModel, WithAnIndexTwiceIsRefusedEvenIfItsValueIsZero) {
  expect_refusal_of_either(
      [](CompressedRows &m) {
        m.indices[4] = 2;
        m.values[4] = 0;
      },
      "@.indices[4] = 2 stands twice in vector 1", 4);
}

TEST(BadSparseModel, HasItsBadStartNamed) {
  expect_refusal_of_either([](CompressedRows &m) { m.starts[0] = 1; },
                           "@.starts[0] = 1, but must be 0", 0);
  expect_refusal_of_either([](CompressedRows &m) { m.starts[1] = -1; },
                           "@.starts[0] = 0 is above @.starts[1] = -1", 1);
  // Reading the first vector before looking at the next start would run far past the arrays.
  expect_refusal_of_either([](CompressedRows &m) { m.starts[1] = INT32_MAX; },
                           "@.starts[1] = 2147483647 is above @.starts[2] = 5", 2);
}

TEST(BadSparseModel, HasItsBadValueNamed) {
  expect_refusal_of_either([](CompressedRows &m) { m.values[3] = kNan; }, "@.values[3] is NaN", 3);
  expect_refusal_of_either([](CompressedRows &m) { m.values[4] = -2e30; },
                           "@.values[4] = -2e+30 is above 1e30", 4);
  expect_refusal_of_either([](CompressedRows &m) { m.values = {kInfinity}; },
                           "@.values[0] = inf is above 1e30", 0);
}

TEST(BadSparseModel, WithTooFewOrTooManyValuesGivesBothSizes) {
  expect_refusal_of_either([](CompressedRows &m) { m.values.clear(); },
                           "@.values has size 0, but must have size 1, or 5");
  expect_refusal_of_either([](CompressedRows &m) { m.values.resize(4); },
                           "@.values has size 4, but must have size 1, or 5");
  expect_refusal_of_either([](CompressedRows &m) { m.values.resize(9); },
                           "@.values has size 9, but must have size 1, or 5");
}

TEST(BadSparseModel, HasItsBadRowBoundNamed) {
  expect_refusal(Arrays{.b_lower = {}, .b_upper = {}}.view(),
                 "the sparse rows have neither b_lower nor b_upper");
  expect_refusal(Arrays{.b_upper = {1, 1, 1}}.view(),
                 "b_upper has size 3, but must have size 1, or 2");
  expect_refusal(Arrays{.b_lower = {0, kNan}}.view(), "b_lower[1] is NaN", 1);
  expect_refusal(Arrays{.b_lower = {0, 3}}.view(), "b_lower[1] = 3 is above b_upper[1] = 2", 1);
  expect_refusal(Arrays{.b_lower = {1e20}, .b_upper = {}}.view(),
                 "b_lower[0] = 1e+20 is a lower bound of +infinity", 0);
  expect_refusal(Arrays{.b_lower = {}, .b_upper = {0, -kInfinity}}.view(),
                 "b_upper[1] = -inf is an upper bound of -infinity", 1);
}

TEST(BadSparseModel, HasABadEntryOfItsDensePartNamed) {
  const Arrays arrays;
  const Values d{1, 1, 1, 1, 1, 1, 1, 1, kNan};
  r1qkp_sparse_model model = arrays.view();
  model.dense.d = array_of(d);
  expect_refusal(model, "d[8] is NaN", 8);
}

TEST(BadSparseModel, WithANullPointerNamesIt) {
  expect_refusal(nullptr, "model is NULL");
  const Arrays arrays;
  const auto expect = [&](const auto &spoil, const std::string &message) {
    r1qkp_sparse_model model = arrays.view();
    spoil(model);
    expect_refusal(model, message);
  };
  expect([](auto &model) { model.rows.starts = nullptr; }, "rows.starts is NULL");
  expect([](auto &model) { model.factors.indices = nullptr; }, "factors.indices is NULL");
  expect([](auto &model) { model.rows.values.values = nullptr; }, "rows.values is NULL");
  expect([](auto &model) { model.b_upper.values = nullptr; }, "b_upper is NULL");
  expect([](auto &model) { model.rows.count = SIZE_MAX; },
         "rows.count = 18446744073709551615 is above");
}

TEST(BadSparseModel, WhoseOutputsOverlapItsArraysNamesThem) {
  Arrays arrays;
  arrays.rows.indices.reserve(100);
  arrays.factors.starts.reserve(100);
  const r1qkp_sparse_model model = arrays.view();
  Values x(9);
  const auto message_for = [&](void *multipliers, void *aggregates) {
    const r1qkp_solution room{x.data(), static_cast<double *>(multipliers),
                              static_cast<double *>(aggregates)};
    r1qkp_result result;
    r1qkp_solver_solve_sparse(Solver().get(), &model, &room, &result);
    return std::string(result.message);
  };
  EXPECT_EQ(message_for(&arrays.rows.values[2], nullptr), "multipliers overlaps rows.values");
  EXPECT_EQ(message_for(nullptr, arrays.b_upper.data()), "aggregates overlaps b_upper");
  EXPECT_EQ(message_for(&arrays.rows.indices[4], nullptr), "multipliers overlaps rows.indices");
  EXPECT_EQ(message_for(nullptr, &arrays.factors.starts[2]), "aggregates overlaps factors.starts");
  // The sparse rows count towards the size of `multipliers`.
  Values memory(5);
  EXPECT_EQ(message_for(&memory[0], &memory[2]), "multipliers overlaps aggregates");
  EXPECT_EQ(message_for(&memory[0], &memory[3]), "");
}

TEST(SparseModel, IsUnsupportedByTheTwoPhaseMethod) {
  Random random(1);
  EXPECT_EQ(solve(offers(random, 3), Solver(R1QKP_METHOD_TWO_PHASE)).status, R1QKP_UNSUPPORTED);
}

// Read-only copies of arrays, each of which ends `gap` bytes before a page that cannot be touched.
class Fences {
 public:
  explicit Fences(std::size_t gap) : gap_(gap) {}

  void move(r1qkp_array &array) { move(array.values, array.size, numbers_); }
  void move(r1qkp_sparse_matrix &matrix) {
    if (matrix.count == 0) return;
    move(matrix.values);
    move(matrix.indices, matrix.starts[matrix.count], integers_);
    move(matrix.starts, matrix.count + 1, integers_);
  }

 private:
  template <class T>
  void move(const T *&array, std::size_t size, std::deque<FencedArray<T>> &copies) {
    if (size > 0)
      array = copies.emplace_back(std::vector(array, array + size), gap_, PROT_READ).data();
  }

  std::size_t gap_;
  std::deque<FencedArray<double>> numbers_;
  std::deque<FencedArray<std::int32_t>> integers_;
};

ModelAnswer solve_fenced(const SparseInstance &model, std::size_t gap) {
  const SparseView view(model);
  r1qkp_sparse_model stated = *view.get();
  Fences fences(gap);
  for (r1qkp_array *array : {&stated.dense.d, &stated.dense.c, &stated.dense.lower,
                             &stated.dense.upper, &stated.b_lower, &stated.b_upper}) {
    fences.move(*array);
  }
  fences.move(stated.factors);
  fences.move(stated.rows);
  ModelAnswer answer(model);
  const FencedArray x(answer.x, gap, PROT_READ | PROT_WRITE);
  const FencedArray multipliers(answer.multipliers, gap, PROT_READ | PROT_WRITE);
  const FencedArray aggregates(answer.aggregates, gap, PROT_READ | PROT_WRITE);
  const r1qkp_solution room{x.data(), multipliers.data(), aggregates.data()};
  answer.status = r1qkp_solver_solve_sparse(Solver().get(), &stated, &room, &answer.result);
  x.copy_to(answer.x);
  multipliers.copy_to(answer.multipliers);
  aggregates.copy_to(answer.aggregates);
  return answer;
}

TEST_P(EachShape, StaysWithinArraysOfAnyAlignment) {
  for (const std::size_t size : {1, 3, 13, 211}) {
    const SparseInstance model = all_sparse(model_of(size));
    const ModelAnswer expected = solve(model);
    for (const std::size_t gap : {0, 1, 4}) {
      EXPECT_TRUE(identical(solve_fenced(model, gap), expected)) << size << ", gap " << gap;
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
