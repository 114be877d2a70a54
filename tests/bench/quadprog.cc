#include "bench/quadprog.h"

#include <dlfcn.h>

#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

#include "bench/stopwatch.h"

namespace r1qkp::test {
namespace {

using Routine = void(double *hessian, double *c, const int *stride, const int *n, double *x,
                     double *multipliers, double *objective, double *values, int *indices,
                     double *b, const int *longest, const int *count, const int *equations,
                     int *active, int *active_count, int *iterations, double *work, int *error);

Routine *quadprog_routine() {
  static void *const library = dlopen(R1QKP_QUADPROG, RTLD_NOW);
  return library != nullptr ? reinterpret_cast<Routine *>(dlsym(library, "qpgen1_")) : nullptr;
}

// Each is sign·aᵀx ≥ sign·b, and has room for n entries after its count.
struct Constraints {
  void add(const Values &a, double sign, double bound) {
    if (std::isinf(bound)) return;
    values.resize(values.size() + n);
    indices.resize(indices.size() + n + 1);
    int *count = &indices[b.size() * (n + 1)];
    for (std::size_t i = 0; i < n; ++i) {
      if (entry(a, i) == 0) continue;
      values[b.size() * n + *count] = sign * entry(a, i);
      count[++*count] = static_cast<int>(i + 1);
    }
    b.push_back(sign * bound);
  }

  std::size_t n;
  Values values{}, b{};
  std::vector<int> indices{};
};

}  // namespace

bool is_quadprog_installed() { return quadprog_routine() != nullptr; }

double solve_hessian_by_quadprog(const ModelInstance &model, const Values &hessian, Values &x) {
  Constraints all{model.n};
  for (const ModelRow &row : model.rows) {
    if (row.b_lower == row.b_upper) all.add(row.a, 1, row.b_lower);
  }
  const auto equations = static_cast<int>(all.b.size());
  for (const ModelRow &row : model.rows) {
    if (row.b_lower == row.b_upper) continue;
    all.add(row.a, 1, row.b_lower);
    all.add(row.a, -1, row.b_upper);
  }
  for (std::size_t i = 0; i < model.n; ++i) {
    Values unit(model.n);
    unit[i] = 1;
    all.add(unit, 1, model.lower_at(i));
    all.add(unit, -1, model.upper_at(i));
  }

  const auto n = static_cast<int>(model.n);
  const auto count = static_cast<int>(all.b.size());
  Values factor = hessian;
  Values c = model.c;
  Values multipliers(count);
  Values work(n * (n + 9) / 2 + 2 * count + 1);
  std::vector<int> active(count);
  std::array<int, 2> iterations{};
  double objective = 0;
  int active_count = 0;
  int error = 0;
  Routine *routine = quadprog_routine();
  if (routine == nullptr) throw std::runtime_error("quadprog is not installed");
  const double seconds = seconds_taken([&] {
    routine(factor.data(), c.data(), &n, &n, x.data(), multipliers.data(), &objective,
            all.values.data(), all.indices.data(), all.b.data(), &n, &count, &equations,
            active.data(), &active_count, iterations.data(), work.data(), &error);
  });
  if (error != 0) throw std::runtime_error("quadprog found no optimum");
  return seconds;
}

}  // namespace r1qkp::test
