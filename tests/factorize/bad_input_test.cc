// Each refusal names its cause, and any cure that it names works.
#include <gtest/gtest.h>

#include <cstddef>
#include <cstdint>
#include <string>

#include "matrices.h"
#include "support/allocations.h"

namespace r1qkp::test {
namespace {

void expect_refusal(const Matrix &matrix, const std::string &message, std::int64_t index,
                    double tolerance = 0) {
  const Factors factors = factorize(matrix, tolerance);
  EXPECT_EQ(factors.status, R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(factors.message(), message);
  EXPECT_EQ(factors.result.index, index);
  EXPECT_EQ(factors.count, 0);
  EXPECT_TRUE(std::isnan(factors.result.error));
}

// The number that follows these words in the message.
double number_after(const std::string &words, const Factors &factors) {
  const std::size_t at = factors.message().find(words);
  return at == std::string::npos ? kNan : std::stod(factors.message().substr(at + words.size()));
}

TEST(BadMatrix, HasItsBadEntryNamed) {
  expect_refusal({2, {1, 0, kNan, 1}}, "matrix[1][0] is NaN", 2);
  expect_refusal(
      {2, {1, -kInfinity, 0, 1}},
      "matrix[0][1] = -inf is above 1e59 in magnitude, so no model could take its factors", 1);
  expect_refusal(
      {1, {1e70}},
      "matrix[0][0] = 1e+70 is above 1e59 in magnitude, so no model could take its factors", 0);
}

TEST(BadMatrix, WithABadDiagonalIsRefusedUnderAnyTolerance) {
  for (const double tolerance : {0.0, kInfinity}) {
    expect_refusal({2, {1, 0, 0, -1e-20}},
                   "matrix[1][1] = -1e-20 is negative, but is on the diagonal", 3, tolerance);
    expect_refusal({2, {0, 1, 1, 0}}, "matrix[0][1] = 1 must be 0, since matrix[0][0] is", 1,
                   tolerance);
    expect_refusal({2, {1, 1e-30, 0, 0}}, "matrix[0][1] = 1e-30 must be 0, since matrix[1][1] is",
                   1, tolerance);
  }
}

TEST(BadMatrix, ThatIsNotSymmetricGetsTheSizeOfTheMiss) {
  expect_refusal({2, {4, 1, 0, 1}},
                 "matrix[0][1] is off by 0.25 of its scale: not symmetric; even a tolerance of 0.1 "
                 "is too little",
                 1);
  expect_refusal({2, {1, 0.333333, 1.0 / 3, 1}},
                 "matrix[0][1] is off by 1.7e-07 of its scale: not symmetric; a tolerance of 1e-06 "
                 "would do",
                 1);
}

TEST(BadMatrix, ThatIsIndefiniteGetsTheSizeOfTheMiss) {
  expect_refusal({2, {1, 2, 2, 1}},
                 "matrix[0][1] is off by 1 of its scale: not semidefinite; even a tolerance of 0.1 "
                 "is too little",
                 1);
  // No one correlation is impossible here.
  expect_refusal({3, {1, 0.9, 0.9, 0.9, 1, -0.9, 0.9, -0.9, 1}},
                 "matrix[2][2] is off by 15 of its scale: not semidefinite; even a tolerance of "
                 "0.15 is too little",
                 8, 0.15);
}

TEST(BadMatrix, WhoseCorrelationsOverflowIsRefused) {
  for (const std::size_t n : {2, 5, 40}) {
    for (const double variance : {5e-324, 1e-150, 1e-60}) {
      const Factors factors = factorize(
          tabulated(n, [&](std::size_t i, std::size_t j) { return i == j ? variance : 1e50; }));
      EXPECT_EQ(factors.status, R1QKP_INVALID_ARGUMENT);
      EXPECT_TRUE(factors.message().ends_with("is too little")) << factors.message();
    }
  }
}

TEST(BadMatrix, ThatWasTypedIsToldAToleranceThatWorks) {
  Random random(1);
  for (const int digits : {3, 6, 9}) {
    for (const std::size_t n : {8, 12, 30, 75}) {
      const Matrix matrix = typed(covariance_of_rank(random, n, n / 3), digits);
      const Factors refused = factorize(matrix);
      ASSERT_EQ(refused.status, R1QKP_INVALID_ARGUMENT);
      const double tolerance = number_after("; a tolerance of ", refused);
      ASSERT_LE(tolerance, 101 * std::pow(10.0, -digits)) << refused.message();
      const double error = good_factors(matrix, tolerance).result.error;
      EXPECT_NEAR(number_after("is off by ", refused), error, error / 20);
    }
  }
}

TEST(BadArguments, AreNamed) {
  Values memory{1, 0, 0, 1, 0, 0, 0, 0};
  std::size_t count = 0;
  const auto message_for = [](const double *matrix, std::size_t n, double tolerance,
                              double *factors, std::size_t *factor_count) {
    r1qkp_result result;
    const r1qkp_status status =
        r1qkp_factorize(matrix, n, tolerance, factors, factor_count, &result);
    EXPECT_EQ(status, result.message[0] == '\0' ? R1QKP_OK : R1QKP_INVALID_ARGUMENT);
    return std::string(result.message);
  };
  double *matrix = memory.data();
  EXPECT_EQ(message_for(matrix, 2, 0, matrix + 4, &count), "");
  EXPECT_EQ(message_for(nullptr, 2, 0, matrix + 4, &count), "matrix is NULL");
  EXPECT_EQ(message_for(matrix, 2, 0, nullptr, &count), "factors is NULL");
  EXPECT_EQ(message_for(matrix, 2, 0, matrix + 4, nullptr), "factor_count is NULL");
  EXPECT_EQ(message_for(matrix, 2, -1, matrix + 4, &count), "tolerance = -1 is negative");
  EXPECT_EQ(message_for(matrix, 2, kNan, matrix + 4, &count), "tolerance is NaN");
  EXPECT_EQ(message_for(matrix, 2, 0, matrix + 3, &count), "factors overlaps matrix");
  EXPECT_EQ(message_for(matrix + 3, 2, 0, matrix, &count), "factors overlaps matrix");
  // The square of this n wraps round to 0.
  EXPECT_EQ(message_for(matrix, std::size_t{1} << 32U, 0, matrix + 4, &count),
            "n = 4294967296 is too large for any matrix");
}

TEST(OutOfMemory, InAFactorizationIsReportedAndLeaksNothing) {
  Random random(2);
  const Matrix matrix = covariance_of_rank(random, 200, 5);
  Values factors(matrix.entries.size());
  const std::int64_t bytes_before = live_bytes();
  for (std::int64_t turn = 0;; ++turn) {
    std::size_t count = 1;
    r1qkp_result result;
    const AllocationWatch watch(turn, 1);
    const r1qkp_status status =
        r1qkp_factorize(matrix.entries.data(), 200, 0, factors.data(), &count, &result);
    ASSERT_EQ(live_bytes(), bytes_before);
    if (watch.requests() <= turn) {
      EXPECT_GT(turn, 0);
      EXPECT_EQ(count, 5);
      return;
    }
    ASSERT_EQ(status, R1QKP_OUT_OF_MEMORY);
    ASSERT_STREQ(result.message, "out of memory, with n = 200");
    ASSERT_EQ(count, 0);
  }
}

}  // namespace
}  // namespace r1qkp::test
