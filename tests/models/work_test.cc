// How much work a solve does, by its counts, and what it keeps when that work is cut short.
#include <gtest/gtest.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>

#include "api/arguments.h"
#include "internal/counts.h"
#include "solve/solve.h"
#include "support/model_families.h"
#include "support/model_judge.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

// Lets a solve poll so many times, with no pause between calls, and then cancels it.
struct CutShort {
  CutShort(const ModelInstance &model, std::size_t polls) : answer(model), polls_left(polls) {
    const auto callback = [](double, void *context) {
      auto &self = *static_cast<CutShort *>(context);
      self.was_cancelled = self.polls_left-- == 0;
      return self.was_cancelled ? 1 : 0;
    };
    Watch watch({callback, this}, 1, std::chrono::milliseconds(0));
    Workspace workspace;
    const ModelView view(model);
    Arguments arguments(workspace.pool);
    arguments.admit(view.get());
    Values y(model.factors.size() + model.rows.size());
    const Outcome outcome = r1qkp::solve(arguments.model(), {answer.x, y}, {}, watch, workspace);
    answer.status = outcome.status;
    outcome.copy_to(answer.result);
    const auto first_row = y.begin() + std::ssize(model.factors);
    std::transform(y.begin(), first_row, answer.aggregates.begin(), aggregate_of);
    std::copy(first_row, y.end(), answer.multipliers.begin());
  }

  ModelAnswer answer;
  std::size_t polls_left;
  bool was_cancelled = false;
};

// Cancels at every poll in turn, and counts the verdicts that came in spite of it.
int verdicts_kept(const ModelInstance &model) {
  int count = 0;
  for (std::size_t polls = 0;; ++polls) {
    const CutShort run(model, polls);
    if (!run.was_cancelled) return count;
    if (run.answer.status == R1QKP_TIME_LIMIT) continue;
    EXPECT_EQ(find_fault(model, run.answer), "") << polls;
    ++count;
  }
}

TEST(Cancelling, KeepsAPointThatHasPassedTheCertificate) {
  Random random(1);
  int count = 0;
  for (int k = 0; k < 12; ++k) count += verdicts_kept(any_portfolio(random, 100));
  EXPECT_GT(count, 0);
}

TEST(Cancelling, KeepsAProofThatWasOnlyBeingTrimmed) {
  Random random(2);
  int count = 0;
  for (int k = 0; k < 3; ++k) count += verdicts_kept(conflicting(random, 8));
  EXPECT_GT(count, 0);
}

TEST(Work, ForARowThatCannotBeMetOnItsOwnIsOnePass) {
  Random random(3);
  ModelInstance survey = calibration(random, 5000, 9);
  ModelInstance absurd = survey;
  survey.rows[5].b_lower = survey.rows[5].b_upper *= 100;
  absurd.rows[5] = {{}, 1, 1};
  for (const ModelInstance &model : {survey, absurd}) {
    const Solver solver;
    const ModelAnswer answer = solve(model, solver);
    ASSERT_EQ(answer.status, R1QKP_INFEASIBLE);
    EXPECT_EQ(std::ranges::count(answer.multipliers, 0), std::ssize(model.rows) - 1);
    EXPECT_NE(answer.multipliers[5], 0);
    EXPECT_EQ(counts_of(solver).variables_visited, model.n);
  }
}

void expect_fewer_passes(std::size_t passes, ModelInstance (*generate)(Random &, std::size_t),
                         std::size_t n, std::uint64_t seeds) {
  const Solver solver;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    const ModelInstance model = generate(random, n);
    ASSERT_EQ(solve(model, solver).status, R1QKP_OK);
    EXPECT_LT(counts_of(solver).variables_visited, passes * model.n) << seed;
  }
}

// A sample has so few members of a rare category that it may be unable to meet that row.
TEST(Work, ForRareCategoriesIsAFewDozenPasses) {
  expect_fewer_passes(100, quantile_regression, 100'000, 12);
}

// Near a line's limit or unserved load, a sample's prices can be wrong by far more than it shows.
TEST(Work, ForCongestedNetworksStaysWithTheSurvivors) {
  expect_fewer_passes(70, network_dispatch, 50'000, 60);
}

// These have a few blocks among many rows that link, and are degenerate.
TEST(Work, ForSmallSparseProgramsIsAFewHundredSteps) {
  const Solver solver;
  for (const std::uint64_t seed : {562, 1077, 1281, 1324, 1428, 1648}) {
    Random random(seed);
    const std::size_t n = 40 + random.index(160);
    ASSERT_EQ(solve(sparse_program(random, n), solver).status, R1QKP_OK) << seed;
    EXPECT_LT(counts_of(solver).newton_steps, 1000) << seed;
  }
}

Statistics counts_for(const SparseInstance &model) {
  const Solver solver;
  EXPECT_EQ(solve(model, solver).status, R1QKP_OK);
  return counts_of(solver);
}

TEST(Work, ForManyLinearBlocksIsAFewDozenFactorizations) {
  Random random(4);
  for (const SparseInstance &model :
       {offers(random, 3000), hours_under_a_cap(random, 500, {20, 2, 0, true}),
        transport_table(random, 60)}) {
    const Statistics counts = counts_for(model);
    EXPECT_GT(counts.interior_steps, 0);
    EXPECT_LT(counts.factorizations, 50);
  }
}

TEST(Work, ForManyCurvedBlocksNeedsNoInteriorStart) {
  Random random(5);
  for (const SparseInstance &model :
       {margins(random, 10'000, {2, 7, 300}), balanced_table(random, 60)}) {
    const Statistics counts = counts_for(model);
    EXPECT_EQ(counts.interior_steps, 0);
    EXPECT_LT(counts.factorizations, 15);
  }
}

// Dependent totals disagree by rounding, which no better factorization would mend.
TEST(Work, ForAnAnswerThatKeepsThePromiseNeedsNoRotations) {
  Random random(0);
  EXPECT_EQ(counts_for(margins(random, 100'000, {2, 7, 48, 1000})).rotations, 0);
}

}  // namespace
}  // namespace r1qkp::test
