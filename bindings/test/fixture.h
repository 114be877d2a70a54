// What the tests of bindings/native share.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "native/arena.h"
#include "native/model.h"

namespace r1qkp::bindings {

using Numbers = std::vector<double>;
using Integers = std::vector<std::int32_t>;

class Native : public testing::Test {
 protected:
  struct Answer {
    r1qkp_status status;
    r1qkp_result result;
    Numbers x, multipliers, aggregates;
  };

  // These copy their arguments, which then last as long as the test.
  template <class T>
  std::span<const T> keep(const std::vector<T> &items) {
    T *copy = Memory(arena).allocate<T>(items.size());
    std::copy(items.begin(), items.end(), copy);
    return {copy, items.size()};
  }
  r1qkp_array numbers(const Numbers &values) { return {keep(values).data(), values.size()}; }
  Vectors::Indices indices(const Integers &values) { return keep(values); }
  Vectors ones() { return Vectors::arrays(keep<r1qkp_array>({numbers({1})})); }

  Answer solve(const Model &model) {
    Answer answer{
        {}, {}, Numbers(model.n()), Numbers(model.row_count()), Numbers(model.factor_count())};
    answer.status = model.solve(
        solver.get(), {answer.x.data(), answer.multipliers.data(), answer.aggregates.data()},
        answer.result);
    return answer;
  }

  std::string refusal_of(const Statement &statement) {
    try {
      return solve(Model(statement, arena)).result.message;
    } catch (const std::invalid_argument &refusal) {
      return refusal.what();
    }
  }

  static void expect_near(const Numbers &found, const Numbers &expected, double tolerance = 1e-12) {
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      EXPECT_NEAR(found[i], expected[i], tolerance) << "at " << i;
    }
  }

  Arena arena;
  std::unique_ptr<r1qkp_solver, void (*)(r1qkp_solver *)> solver{r1qkp_solver_new(),
                                                                 r1qkp_solver_free};
};

}  // namespace r1qkp::bindings
