// The floating-point filter must never claim more than it knows.
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>

#include "support/random.h"
#include "two_phase/approximate.h"
#include "two_phase/real.h"

namespace r1qkp::two_phase {
namespace {

// Short and long mantissas, from the subnormal range up to where products overflow.
double awkward(test::Random &random) {
  const double mantissa = random.chance(0.5) ? random.integer(-3, 3) : random.uniform(-1, 1);
  return std::ldexp(mantissa, static_cast<int>(random.pick({0, 0, 0, 27, -53, -537, -1070, 600})));
}

TEST(Filter, GivesTheTrueSignUnderCancellationUnderflowAndOverflow) {
  test::Random random(9);
  Pool pool;
  for (int trial = 0; trial < 30'000; ++trial) {
    const double w = awkward(random);
    const double x = awkward(random);
    const double y = awkward(random);
    const double z = awkward(random);
    const double cancelling = random.chance(0.7) ? (w * x + y) * z : awkward(random);
    if (!std::isfinite(cancelling)) continue;
    const int truth = sgn((mpq_class(w) * x + y) * z - cancelling);

    const auto formula = [&](auto as) { return (as(w) * as(x) + as(y)) * as(z) - as(cancelling); };
    ASSERT_EQ(sign_of(formula, pool), truth) << trial;
    const Real real = (Real(w, pool) * x + Real(y, pool)) * z - Real(cancelling, pool);
    ASSERT_EQ(real.exact().sign(), truth) << trial;
    ASSERT_EQ(real.approximate().sign().value_or(truth), truth) << trial;
  }
}

TEST(Filter, SettlesIntegerTiesItself) {
  const AsApproximate as;
  EXPECT_EQ((as(6000) * as(35) - as(2100) * as(100)).sign(), 0);
  EXPECT_FALSE((as(0.1) * as(0.3) - as(0.3) * as(0.1)).sign().has_value());
}

}  // namespace
}  // namespace r1qkp::two_phase
