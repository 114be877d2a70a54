// The yardstick of the Java and C# benchmarks: times their problem through the C interface.
//
// Usage: time_from_c N CALLS BATCHES, with q, c, a, lower, upper (N each) and b as raw doubles on
// standard input. Prints the seconds that a call takes in the quickest batch, and the objective.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "r1qkp/r1qkp.h"

int main(int argc, char **argv) {
  if (argc != 4) {
    std::fputs("usage: time_from_c N CALLS BATCHES < PROBLEM\n", stderr);
    return 2;
  }
  const std::size_t n = std::stoul(argv[1]);
  const int calls = std::stoi(argv[2]);
  const int batches = std::stoi(argv[3]);

  std::vector<double> data(5 * n + 1);
  if (std::fread(data.data(), sizeof(double), data.size(), stdin) != data.size()) {
    std::fputs("the problem is cut short\n", stderr);
    return 2;
  }
  const r1qkp_problem problem{.n = n,
                              .q = data.data(),
                              .c = &data[n],
                              .a = &data[2 * n],
                              .lower = &data[3 * n],
                              .upper = &data[4 * n],
                              .b_lower = data.back(),
                              .b_upper = data.back()};
  const std::unique_ptr<r1qkp_solver, decltype(&r1qkp_solver_free)> solver(r1qkp_solver_new(),
                                                                           r1qkp_solver_free);
  std::vector<double> x(n);
  r1qkp_result result{};
  double least = INFINITY;
  for (int batch = 0; batch < batches; ++batch) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; ++call) {
      if (r1qkp_solver_solve(solver.get(), &problem, x.data(), &result) != R1QKP_OK) {
        std::fprintf(stderr, "%s\n", result.message);
        return 1;
      }
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    least = std::min(least, elapsed.count() / calls);
  }
  std::printf("%.17g %.17g\n", least, result.objective);
}
