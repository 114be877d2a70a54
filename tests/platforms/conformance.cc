// Tries what differs between platforms: kernels, threads, unwinding, the floating-point state and
// loading. It needs neither GoogleTest nor GMP, so it builds wherever the library does.
// Usage: r1qkp_conformance [BINARY OF A BINDING]...

#include <algorithm>
#include <atomic>
#include <cfenv>
#include <cmath>
#include <cstdio>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "models/mixed_models.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace r1qkp::test {
namespace {

std::atomic<int> passed, failed;

void expect(bool holds, const std::string &what) {
  ++(holds ? passed : failed);
  if (!holds) std::printf("FAILED: %s\n", what.c_str());
}

// A plain sum, which is judged a thousand times less strictly than the library's promise.
struct PlainSum {
  void add(double term) {
    value += term;
    slack += 1e-9 * std::abs(term);
  }
  [[nodiscard]] bool is_above(double bound) const { return value - bound > slack; }
  [[nodiscard]] bool is_below(double bound) const { return bound - value > slack; }

  double value = 0, slack = 0;
};

PlainSum total(const Values &a, const Values &x) {
  PlainSum sum;
  for (std::size_t i = 0; i < x.size(); ++i) sum.add(entry(a, i) * x[i]);
  return sum;
}

bool is_stationary(const ModelInstance &model, const ModelAnswer &answer, std::size_t i) {
  const double x = answer.x[i];
  PlainSum g;
  g.add(entry(model.d, i) * x);
  g.add(-entry(model.c, i));
  for (std::size_t k = 0; k < model.factors.size(); ++k) {
    g.add(answer.aggregates[k] * entry(model.factors[k], i));
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    g.add(-answer.multipliers[j] * entry(model.rows[j].a, i));
  }
  return std::isfinite(g.value) && model.lower_at(i) <= x && x <= model.upper_at(i) &&
         (!g.is_above(0) || x == model.lower_at(i)) && (!g.is_below(0) || x == model.upper_at(i));
}

// The header's four conditions.
bool is_optimal(const ModelInstance &model, const ModelAnswer &answer) {
  for (std::size_t i = 0; i < model.n; ++i) {
    if (!is_stationary(model, answer, i)) return false;
  }
  for (std::size_t j = 0; j < model.rows.size(); ++j) {
    const ModelRow &row = model.rows[j];
    const PlainSum sum = total(row.a, answer.x);
    if (sum.is_below(as_bound(answer.multipliers[j] < 0 ? row.b_upper : row.b_lower)) ||
        sum.is_above(as_bound(answer.multipliers[j] > 0 ? row.b_lower : row.b_upper))) {
      return false;
    }
  }
  for (std::size_t k = 0; k < model.factors.size(); ++k) {
    const PlainSum sum = total(model.factors[k], answer.x);
    if (sum.is_below(answer.aggregates[k]) || sum.is_above(answer.aggregates[k])) return false;
  }
  return true;
}

ModelAnswer judged(const std::string &name, const ModelInstance &model, const Solver &solver) {
  ModelAnswer answer = solve(model, solver);
  expect(answer.status == R1QKP_OK
             ? is_optimal(model, answer)
             : answer.status == R1QKP_INFEASIBLE || answer.status == R1QKP_UNBOUNDED,
         name + " with n = " + std::to_string(model.n) + ": " + answer.result.message);
  return answer;
}

void solves_every_family(Random &random) {
  const Solver solver;
  for (const std::size_t n : {3, 40, 700, 30'000}) {
    for (const Family &family : kFamilies) {
      judged(family.name, as_model(family.generate(random, n)), solver);
    }
  }
  for (const std::size_t n : {3, 40, 300}) {
    for (const ModelFamily &family : kModelFamilies) {
      const r1qkp_status status = judged(family.name, family.generate(random, n), solver).status;
      expect(status == family.status.value_or(status), family.name + std::string("'s status"));
    }
  }
  const ModelInstance model = as_model(type_1(random, 60));
  expect(judged("two-phase", model, Solver(R1QKP_METHOD_TWO_PHASE)).status == R1QKP_OK,
         "the two-phase method's status");
}

void threads_give_the_same_bits(Random &random) {
  for (const ModelInstance &model : {as_model(type_1(random, 600'000)),
                                     factor_portfolio(random, 100'000, {3, 4, 1, 0, 1, true})}) {
    const ModelAnswer alone = judged("a large model", model, Solver());
    expect(alone.status == R1QKP_OK, "a large model's status");
    for (const int threads : {0, 3}) {
      expect(identical(solve(model, Solver(R1QKP_METHOD_AUTO, threads)), alone), "a team's answer");
    }
  }
  const std::vector<ModelInstance> models = mixed_models(random, 300);
  Batch alone(models);
  alone.solve(Solver());
  Batch shared(models);
  shared.solve(Solver(R1QKP_METHOD_AUTO, 3));
  expect(identical(shared.answers(), alone.answers()), "a team's batch");
}

// A cancelled solve leaves by an exception, here in threads that the library's runtime never saw.
void unwinds_in_any_thread(Random &random) {
  const Instance problem = type_1(random, 60);
  const auto cancel_then_solve = [&] {
    const Solver solver(R1QKP_METHOD_TWO_PHASE);
    r1qkp_solver_set_progress_callback(
        solver.get(), [](double, void *) { return 1; }, nullptr);
    expect(solver.solve(problem).status == R1QKP_TIME_LIMIT, "a cancelled solve");
    r1qkp_solver_set_progress_callback(solver.get(), nullptr, nullptr);
    expect(solver.solve(problem).status == R1QKP_OK, "a solve after a cancelled one");
  };
  std::vector<std::thread> callers(4);
  for (std::thread &caller : callers) caller = std::thread(cancel_then_solve);
  for (std::thread &caller : callers) caller.join();
}

void ignores_and_keeps_the_rounding_mode(Random &random) {
  const ModelInstance model = as_model(continuous(random, 500));
  const ModelInstance invalid{.n = 1, .d = {-0.1}};
  const ModelAnswer expected = solve(model);
  std::fesetround(FE_DOWNWARD);
  const ModelAnswer answer = solve(model);
  const std::string message = solve(invalid).result.message;
  expect(std::fegetround() == FE_DOWNWARD, "the host's rounding mode");
  std::fesetround(FE_TONEAREST);
  expect(identical(answer, expected), "an answer under another rounding mode");
  expect(message.find(" = -0.1 is negative") != std::string::npos, message);
}

bool loads(const char *binary) {
#ifdef _WIN32
  return LoadLibraryA(binary) != nullptr;
#else
  return dlopen(binary, RTLD_NOW) != nullptr;
#endif
}

int run(std::span<char *> binaries) {
  std::printf("r1qkp %s on %s\n", r1qkp_version(), r1qkp_simd_target());
  const bool is_32_bit = sizeof(void *) == 4;
  expect(is_32_bit || r1qkp_simd_target() != std::string("portable"), "the kernels are scalar");
  Random random(1);
  solves_every_family(random);
  threads_give_the_same_bits(random);
  unwinds_in_any_thread(random);
  ignores_and_keeps_the_rounding_mode(random);
  for (const char *binary : binaries) expect(loads(binary), std::string("loading ") + binary);
  std::printf("%d passed, %d failed\n", passed.load(), failed.load());
  return failed == 0 ? 0 : 1;
}

}  // namespace
}  // namespace r1qkp::test

int main(int count, char **arguments) {
  return r1qkp::test::run({arguments + 1, arguments + count});
}
