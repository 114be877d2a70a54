// The judge of relaxed answers can tell right from wrong.
#include <gtest/gtest.h>

#include <string>

#include "each_shape.h"

namespace r1qkp::test {
namespace {

// Minimize ½x₀² + ½x₁², with x₀ + x₁ = 1 and x₀ + x₁ = 3. Both rows must move to 2.
std::string fault_in_relaxing_to(double x0, double x1, double row_tolerance) {
  const SparseVector sum{{0, 1}, {1, 1}};
  const SparseInstance model({2, {1}}, {}, {{sum, 1, 1}, {sum, 3, 3}});
  ModelAnswer answer(model);
  answer.status = R1QKP_RELAXED;
  answer.x = {x0, x1};
  answer.multipliers = {x0, 0};
  answer.result = {(x0 * x0 + x1 * x1) / 2, x0, 0, 0, -1, "moved"};
  const std::string fault = find_fault(model, answer, row_tolerance);
  return fault.substr(0, fault.find('\n'));
}

TEST(Judge, AcceptsOnlyTheOptimumWithTheLeastMisses) {
  EXPECT_EQ(fault_in_relaxing_to(1, 1, kInfinity), "");
  EXPECT_EQ(fault_in_relaxing_to(1, 1, 1), "");
  EXPECT_EQ(fault_in_relaxing_to(1, 1, 0.999), "a miss is above the row tolerance");
  EXPECT_EQ(fault_in_relaxing_to(1, 1, 0), "the rows were moved without a row tolerance");
  EXPECT_EQ(fault_in_relaxing_to(1 + 1e-9, 1 + 1e-9, kInfinity),
            "moving x[0] would lessen the squared misses");
  EXPECT_EQ(fault_in_relaxing_to(1.5, 0.5, kInfinity), "x is not optimal for the moved rows");
}

}  // namespace
}  // namespace r1qkp::test
