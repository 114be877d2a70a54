#include "bench/one_pass.h"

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

}  // namespace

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
