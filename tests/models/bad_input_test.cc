// Each refusal names its cause.
#include <gtest/gtest.h>

#include <cstdint>
#include <string>

#include "support/allocations.h"
#include "support/families.h"
#include "support/model_instance.h"

namespace r1qkp::test {
namespace {

// With one of each, the rank-one method does the checking.
ModelInstance valid_model(std::size_t n, std::size_t of_each) {
  const Values ones(n, 1);
  return {n,
          ones,
          ones,
          Values(n),
          ones,
          std::vector(of_each, ones),
          std::vector<ModelRow>(of_each, {ones, 0, 1})};
}

void expect_refusal(const r1qkp_model *model, const std::string &message, std::int64_t index = -1) {
  Values x(model != nullptr && model->n < 100'000 ? model->n : 1);
  const r1qkp_solution room{x.data(), nullptr, nullptr};
  r1qkp_result result;
  EXPECT_EQ(r1qkp_solver_solve_model(Solver().get(), model, &room, &result),
            R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(result.message, message);
  EXPECT_EQ(result.index, index);
  EXPECT_EQ(r1qkp_check_model(model, &room, nullptr, &result), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(result.message, message);
}

void expect_refusal(const ModelInstance &model, const std::string &message,
                    std::int64_t index = -1) {
  expect_refusal(ModelView(model).get(), message, index);
}

TEST(BadModel, NamesTheFactorOrRowAndTheEntry) {
  for (const std::size_t of_each : {1, 2, 5}) {
    for (std::size_t j = 0; j < of_each; ++j) {
      const std::string place = std::string("[").append(std::to_string(j)).append("]");
      ModelInstance model = valid_model(4003, of_each);
      model.factors[j][4002] = -kInfinity;
      expect_refusal(model, "factors" + place + "[4002] = -inf is above 1e30 in magnitude", 4002);
      model = valid_model(4003, of_each);
      model.rows[j].a[17] = kNan;
      expect_refusal(model, "rows" + place + ".a[17] is NaN", 17);
      model.rows[j] = {{1}, 3, 2};
      const std::string upper = "rows" + place + ".b_upper = 2";
      expect_refusal(model, ("rows" + place + ".b_lower = 3 is above ").append(upper));
      model.rows[j] = {{1}, 0, kNan};
      expect_refusal(model, "rows" + place + ".b_upper is NaN");
    }
  }
}

TEST(BadModel, NamesTheOneEntryOfAConstant) {
  for (const std::size_t of_each : {1, 2}) {
    ModelInstance model = valid_model(9, of_each);
    model.rows[0].a = {kNan};
    expect_refusal(model, "rows[0].a[0] is NaN", 0);
    model = valid_model(9, of_each);
    model.upper = {1};
    model.lower[6] = 2;
    expect_refusal(model, "lower[6] = 2 is above upper[0] = 1", 6);
  }
}

TEST(BadModel, GetsTheCureForTwoCommonSlips) {
  ModelInstance model = valid_model(3, 1);
  model.d[1] = 0.01 - 0.1 * 0.1;
  expect_refusal(
      model, "d[1] = -1.734723475976807e-18 is negative; if that is only rounding, clamp it at 0",
      1);
  model = valid_model(3, 2);
  model.c[2] = -kInfinity;
  expect_refusal(
      model,
      "c[2] = -inf is above 1e30 in magnitude; to mask a variable, fix it by its bounds instead",
      2);
}

TEST(BadModel, WithAWrongSizeGivesBoth) {
  ModelInstance model = valid_model(9, 2);
  model.c.resize(4);
  expect_refusal(model, "c has size 4, but must have size n = 9, or 1, or be NULL");
  model = valid_model(9, 2);
  model.factors[1].resize(10);
  expect_refusal(model, "factors[1] has size 10, but must have size n = 9, or 1, or be NULL");
}

TEST(BadModel, WithANullPointerNamesIt) {
  expect_refusal(nullptr, "model is NULL");
  r1qkp_model model{.n = 2, .upper = {nullptr, 2}};
  expect_refusal(&model, "upper is NULL, but has size 2");
  model = {.n = 2, .factor_count = 1};
  expect_refusal(&model, "factors is NULL, but factor_count = 1");
  model = {.n = 2, .row_count = 3};
  expect_refusal(&model, "rows is NULL, but row_count = 3");

  model = {.n = 2};
  const r1qkp_solution no_room{};
  r1qkp_result result;
  EXPECT_EQ(r1qkp_solver_solve_model(nullptr, &model, &no_room, &result), R1QKP_INVALID_ARGUMENT);
  EXPECT_STREQ(result.message, "solver is NULL");
  r1qkp_solver_solve_model(Solver().get(), &model, nullptr, &result);
  EXPECT_STREQ(result.message, "solution is NULL");
  r1qkp_solver_solve_model(Solver().get(), &model, &no_room, &result);
  EXPECT_STREQ(result.message, "x is NULL");
}

TEST(BadModel, PastTheLimitIsRefusedWithoutMemoryOrALookAtItsRows) {
  const r1qkp_row row{};
  r1qkp_model model{
      .n = 1, .factors = &row.a, .factor_count = 1, .rows = &row, .row_count = 2'000'000'000};
  expect_refusal(&model, "row_count = 2000000000 is above the limit of 1000000000");
  model.row_count = SIZE_MAX;
  const Solver solver;
  double x = 0;
  const r1qkp_solution room{&x, nullptr, nullptr};
  const AllocationWatch watch;
  EXPECT_EQ(r1qkp_solver_solve_model(solver.get(), &model, &room, nullptr), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(watch.requests(), 0);
}

TEST(BadModel, WhoseOutputsOverlapNamesThem) {
  ModelInstance model = valid_model(4, 2);
  const ModelView view(model);
  Values memory(8);
  const auto message_for = [&](const r1qkp_solution &room) {
    r1qkp_result result;
    r1qkp_solver_solve_model(Solver().get(), view.get(), &room, &result);
    return std::string(result.message);
  };
  EXPECT_EQ(message_for({&memory[0], &memory[4], &memory[6]}), "");
  EXPECT_EQ(message_for({&memory[0], &memory[3], &memory[6]}), "x overlaps multipliers");
  EXPECT_EQ(message_for({&memory[0], &memory[4], &memory[5]}), "multipliers overlaps aggregates");
  EXPECT_EQ(message_for({model.rows[1].a.data(), nullptr, nullptr}), "x overlaps rows[1].a");
  EXPECT_EQ(message_for({&memory[0], nullptr, &model.factors[0][2]}),
            "aggregates overlaps factors[0]");
}

TEST(Unsupported, AdvisesAMethodOnlyWhereTheCallHasOne) {
  const Instance problem{.n = 1, .d = {1}};
  const r1qkp_problem view = problem.view();
  r1qkp_dual_point point;
  r1qkp_interval interval;
  r1qkp_result result;
  r1qkp_dual_function(&view, 0, &point, &result);
  EXPECT_STREQ(result.message, "the two-phase method needs d = 0, but d[0] = 1");
  r1qkp_solver_phase_one(Solver().get(), &view, &interval, &result);
  EXPECT_STREQ(result.message, "the two-phase method needs d = 0, but d[0] = 1");
}

}  // namespace
}  // namespace r1qkp::test
