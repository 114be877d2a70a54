#include "bench/one_pass.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <thread>
#include <vector>

namespace r1qkp::test {
namespace {

using Arrays = std::array<const double *, 6>;

// Sums the first `count` arrays. The recursion makes the count a constant, so the loop vectorises.
template <std::size_t kCount = 6>
[[gnu::always_inline]] inline void add(Arrays arrays, std::size_t count, double *__restrict x,
                                       std::size_t begin, std::size_t end) {
  if constexpr (kCount > 1) {
    if (count < kCount) return add<kCount - 1>(arrays, count, x, begin, end);
  }
  for (std::size_t i = begin; i < end; ++i) {
    double sum = arrays[0][i];
    for (std::size_t k = 1; k < kCount; ++k) sum += arrays[k][i];
    x[i] = sum;
  }
}

// Sums any number of arrays, a few cache lines of each at a time. GCC keeps the sums on the stack,
// at a fifth of the speed, if their vectors are wider than the processor's.
template <std::size_t kBytes>
[[gnu::always_inline]] inline void add(std::span<const double *const> arrays, std::span<double> x) {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops a dependent size from an alias.
  typedef double Line __attribute__((vector_size(kBytes), aligned(8), may_alias));
  constexpr std::size_t kInLine = kBytes / sizeof(double);
  constexpr std::size_t kLines = 256 / kBytes;
  std::size_t i = 0;
  for (; i + kLines * kInLine <= x.size(); i += kLines * kInLine) {
    Line sums[kLines] = {};
    for (const double *array : arrays) {
      for (std::size_t k = 0; k < kLines; ++k)
        sums[k] += reinterpret_cast<const Line *>(array + i)[k];
    }
    for (std::size_t k = 0; k < kLines; ++k) reinterpret_cast<Line *>(&x[i])[k] = sums[k];
  }
  std::fill(x.begin() + static_cast<std::ptrdiff_t>(i), x.end(), 0);
  for (const double *array : arrays) {
    for (std::size_t k = i; k < x.size(); ++k) x[k] += array[k];
  }
}

}  // namespace

#ifdef __x86_64__
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
void pass_over(std::span<const double *const> arrays, std::span<double> x) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) return add<64>(arrays, x);
  if (__builtin_cpu_supports("avx2")) return add<32>(arrays, x);
#endif
  add<16>(arrays, x);
}

std::vector<const double *> full_arrays(const ModelInstance &model) {
  std::vector<const double *> arrays;
  const auto take = [&](const Values &values) {
    if (values.size() == model.n) arrays.push_back(values.data());
  };
  for (const Values *values : {&model.d, &model.c, &model.lower, &model.upper}) take(*values);
  std::ranges::for_each(model.factors, take);
  for (const ModelRow &row : model.rows) take(row.a);
  return arrays;
}

#ifdef __x86_64__
__attribute__((target_clones("avx512f", "avx2", "default")))
#endif
void pass_over(Arrays arrays, std::size_t count, double *x, std::size_t begin, std::size_t end) {
  add(arrays, count, x, begin, end);
}

void one_pass(const Instance &problem, std::span<double> x, int threads) {
  const r1qkp_problem view = problem.view();
  Arrays arrays{};
  std::size_t count = 0;
  for (const double *array : {view.d, view.q, view.c, view.a, view.lower, view.upper}) {
    if (array != nullptr) arrays[count++] = array;
  }
  const auto do_share = [&](int k) {
    pass_over(arrays, count, x.data(), x.size() * k / threads, x.size() * (k + 1) / threads);
  };
  std::vector<std::jthread> others;
  for (int k = 1; k < threads; ++k) others.emplace_back(do_share, k);
  do_share(0);
}

}  // namespace r1qkp::test
