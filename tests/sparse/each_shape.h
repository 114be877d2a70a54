// What the tests of sparse models share.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

#include "support/model_judge.h"
#include "support/shape_families.h"

namespace r1qkp::test {

// With this size a model has more factors and rows than a wide one may, unless it is a table.
inline constexpr std::size_t kManyBlocks = 2500;

inline std::ostream &operator<<(std::ostream &out, const ShapeFamily &family) {
  return out << family.name;
}

class EachShape : public testing::TestWithParam<ShapeFamily> {
 protected:
  // The same for any test that asks, so that a fault is easy to repeat.
  static SparseInstance model_of(std::size_t size, std::uint64_t seed = 0) {
    Random random(1000 * size + seed);
    return GetParam().generate(random, size);
  }
};

INSTANTIATE_TEST_SUITE_P(Sparse, EachShape, testing::ValuesIn(kShapeFamilies),
                         [](const auto &family) { return family.param.name; });

// Takes a dense or a sparse model.
template <class Stated>
ModelAnswer judged(const Stated &model, r1qkp_status expected = R1QKP_OK,
                   const Solver &solver = Solver()) {
  ModelAnswer answer = solve(model, solver);
  EXPECT_EQ(answer.status, expected) << answer << "\n  model: " << model;
  if (answer.status == expected) {
    EXPECT_EQ(find_fault(model, answer), "");
  }
  return answer;
}

// Small ones of every shape and status.
inline std::vector<SparseInstance> mixed_shapes(Random &random, std::size_t count) {
  std::vector<SparseInstance> models;
  for (; count > 0; --count) {
    const ShapeFamily &family = kShapeFamilies[random.index(kShapeFamilies.size())];
    const SparseInstance model = family.generate(random, 1 + random.index(12));
    models.push_back(random.chance(0.6)   ? model
                     : random.chance(0.5) ? with_conflict(random, model)
                                          : with_ray(random, model));
  }
  return models;
}

inline bool mentions(const r1qkp_result &result, const std::string &words) {
  return std::string(result.message).find(words) != std::string::npos;
}

}  // namespace r1qkp::test
