// The answer does not depend on the host's locale, its floating-point settings or where it has put
// the arrays.
#include <gtest/gtest.h>
#include <sys/mman.h>

#include <algorithm>
#include <cfenv>
#include <clocale>
#include <cstddef>
#include <cstdlib>
#include <deque>
#include <limits>
#include <locale>
#include <string>
#include <vector>

#if defined(__x86_64__)
#include <pmmintrin.h>
#endif

#include "support/families.h"
#include "support/fenced_array.h"
#include "support/solver.h"
#include "trust/hard_families.h"

namespace r1qkp::test {
namespace {

struct GermanDigits : std::numpunct<char> {
  [[nodiscard]] char do_decimal_point() const override { return ','; }
  [[nodiscard]] char do_thousands_sep() const override { return '.'; }
  [[nodiscard]] std::string do_grouping() const override { return "\3"; }
};

// NOLINTBEGIN(concurrency-mt-unsafe): the test has one thread.
TEST(Locale, DoesNotChangeTheMessages) {
  Instance crossed{.n = 2000, .upper = std::vector<double>(2000, 1)};
  crossed.upper[1234] = -1234.5;
  const auto messages = [&] {
    return std::string(Solver().solve(crossed).result.message) +
           Solver().solve(paper_example(7000.5)).result.message;
  };
  const std::string expected = messages();
  ASSERT_NE(expected.find("upper[1234] = -1234.5"), std::string::npos) << expected;
  ASSERT_NE(expected.find("7000.5"), std::string::npos) << expected;

  const std::locale original = std::locale::global({std::locale::classic(), new GermanDigits});
  setenv("LOCPATH", R1QKP_LOCALES, 1);
  EXPECT_NE(std::setlocale(LC_NUMERIC, "de_DE"), nullptr);
  EXPECT_EQ(std::to_string(0.5), "0,500000");
  EXPECT_EQ(messages(), expected);
  std::locale::global(original);
}
// NOLINTEND(concurrency-mt-unsafe)

// What the host can see of its floating-point settings.
std::vector<int> arithmetic_settings() {
#if defined(__x86_64__)
  return {std::fegetround(), fegetexcept(), static_cast<int>(_mm_getcsr() & ~_MM_EXCEPT_MASK)};
#else
  std::fenv_t state;
  std::fegetenv(&state);
  return {static_cast<int>(state.__fpcr)};
#endif
}

// Solves with each method, and measures an answer.
std::vector<Answer> answers_to(const Instance &problem) {
  std::vector<Answer> answers{Solver(R1QKP_METHOD_AUTO, 2).solve(problem)};
  if (problem.n < 100) answers.push_back(Solver(R1QKP_METHOD_TWO_PHASE).solve(problem));
  if (answers[0].status == R1QKP_OK) {
    Answer costs = answers[0];
    const r1qkp_problem view = problem.view();
    costs.status = r1qkp_reduced_costs(&view, answers[0].x.data(), answers[0].result.multiplier,
                                       kNan, costs.x.data(), &costs.result);
    answers.push_back(costs);
  }
  return answers;
}

template <class Change>
void expect_same_answers_after(Change change_settings) {
  Random random(1);
  std::vector<Instance> problems{
      separable(random, 600'000), {.n = 1, .c = {kNan}}, {.n = 1, .d = {-5e-324}}};
  for (const auto generate : {continuous, ranged, subnormal, wide}) {
    for (const std::size_t n : {1, 2, 3, 5, 8, 30}) problems.push_back(generate(random, n));
  }
  for (const Instance &problem : problems) {
    const std::vector<Answer> expected = answers_to(problem);
    change_settings();
    const std::vector<int> before = arithmetic_settings();
    std::feclearexcept(FE_ALL_EXCEPT);
    const std::vector<Answer> answers = answers_to(problem);
    const int raised = std::fetestexcept(FE_ALL_EXCEPT);
    const std::vector<int> after = arithmetic_settings();
    std::fesetenv(FE_DFL_ENV);
    EXPECT_TRUE(std::ranges::equal(answers, expected, identical)) << problem;
    EXPECT_EQ(after, before);
    EXPECT_EQ(raised, 0);
  }
}

TEST(HostArithmetic, MayRoundInAnyDirection) {
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    expect_same_answers_after([mode] { ASSERT_EQ(std::fesetround(mode), 0); });
  }
}

TEST(HostArithmetic, MayFlushSubnormalsToZero) {
  expect_same_answers_after([] {
#if defined(__x86_64__)
    _mm_setcsr(_mm_getcsr() | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
#else
    std::fenv_t state;
    std::fegetenv(&state);
    state.__fpcr |= 1U << 24U;
    std::fesetenv(&state);
#endif
    const volatile double least_normal = std::numeric_limits<double>::min();
    ASSERT_EQ(least_normal / 2, 0);
  });
}

TEST(HostArithmetic, MayTrapExceptions) {
  std::feclearexcept(FE_ALL_EXCEPT);
  if (feenableexcept(FE_INVALID) < 0) GTEST_SKIP() << "This processor cannot trap.";
  std::fesetenv(FE_DFL_ENV);
  expect_same_answers_after([] {
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_ALL_EXCEPT);
  });
}

// The inputs are read-only, so a write to one is fatal too.
void expect_same_answers_when_fenced(const Instance &problem, std::size_t gap) {
  std::deque<FencedArray<double>> inputs;
  const auto fenced = [&](const std::vector<double> &values) {
    return values.empty() ? nullptr : inputs.emplace_back(values, gap, PROT_READ).data();
  };
  const r1qkp_problem view{
      problem.n,         fenced(problem.d),     fenced(problem.q),     fenced(problem.c),
      fenced(problem.a), fenced(problem.lower), fenced(problem.upper), problem.b_lower,
      problem.b_upper};
  const std::vector<Answer> expected = answers_to(problem);
  ASSERT_EQ(expected[0].status, R1QKP_OK);
  const FencedArray output(std::vector<double>(problem.n), gap, PROT_READ | PROT_WRITE);
  Answer answer{.x = std::vector<double>(problem.n)};
  const auto expect = [&](r1qkp_status status, const Answer &unfenced) {
    answer.status = status;
    output.copy_to(answer.x);
    EXPECT_TRUE(identical(answer, unfenced)) << problem << " with a gap of " << gap;
  };
  expect(r1qkp_solver_solve(Solver().get(), &view, output.data(), &answer.result), expected[0]);
  if (problem.n < 100) {
    expect(r1qkp_solver_solve(Solver(R1QKP_METHOD_TWO_PHASE).get(), &view, output.data(),
                              &answer.result),
           expected[1]);
  }
  expect(r1qkp_reduced_costs(&view, fenced(expected[0].x), expected[0].result.multiplier, kNan,
                             output.data(), &answer.result),
         expected.back());
}

TEST(Arrays, AreNotWrittenOrReadPastTheirEnds) {
  Random random(2);
  for (const auto generate : {type_1, portfolio, nonnegative}) {
    for (const std::size_t n : {1, 2, 3, 4, 5, 7, 8, 9, 15, 17, 31, 63, 255, 513, 1023, 20'001}) {
      expect_same_answers_when_fenced(generate(random, n), 0);
    }
  }
}

TEST(Arrays, MayHaveAnyAlignment) {
  Random random(3);
  for (const auto generate : {continuous, separable}) {
    for (const std::size_t n : {16, 10'000}) {
      const Instance problem = generate(random, n);
      for (const std::size_t gap : {1, 2, 4, 7, 8, 20, 24, 56})
        expect_same_answers_when_fenced(problem, gap);
    }
  }
}

}  // namespace
}  // namespace r1qkp::test
