#include "bench/seeds.h"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "bench/rows.h"
#include "bench/stopwatch.h"
#include "support/everyday.h"
#include "support/solver.h"
#include "trust/hard_families.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kSeeds = 100;
// With fewer variables, the exact proof of a ray outweighs the solve, and has no target.
constexpr std::size_t kLeastTimedIfUnbounded = 10'000;
constexpr std::uint64_t kSeedsForEachOfType1 = 5;

double time_solve(const Solver &solver, const Instance &problem, Answer &answer) {
  return best_of_three([&] { solver.solve_into(problem, answer); });
}

bool keeps_promise(const Instance &problem, const Answer &answer) {
  const r1qkp_problem view = problem.view();
  r1qkp_result checked;
  return r1qkp_check_solution(&view, answer.x.data(), answer.result.multiplier,
                              answer.result.aggregate, &checked) == R1QKP_OK &&
         checked.error <= 1e-12;
}

// `limit` is on the slowest seed's time, over Type I's median.
Cells time_seeds(const Family &family, std::size_t n, double limit, const Options &options) {
  const Solver solver;
  Answer answer{.x = std::vector<double>(n)};
  std::vector<double> yardsticks;
  std::vector<std::pair<double, std::uint64_t>> seeds;
  int gave_up = 0;
  for (std::uint64_t seed = 0; seed < options.seeds(kSeeds); ++seed) {
    if (seed % kSeedsForEachOfType1 == 0) {
      Random random(seed);
      yardsticks.push_back(time_solve(solver, type_1(random, n), answer));
    }
    Random random(seed);
    const Instance problem = family.generate(random, n);
    const double seconds = time_solve(solver, problem, answer);
    if (answer.status == R1QKP_OK && !keeps_promise(problem, answer))
      throw std::runtime_error("the answer for seed " + std::to_string(seed) + " is not optimal");
    gave_up += static_cast<int>(answer.status == R1QKP_NUMERICAL_ERROR);
    if (answer.status != R1QKP_UNBOUNDED || n >= kLeastTimedIfUnbounded)
      seeds.emplace_back(seconds, seed);
  }
  if (seeds.empty()) return {kAbsent};

  const double usual = median_of(yardsticks);
  const auto [worst, worst_seed] = std::ranges::max(seeds);
  const auto over =
      std::ranges::count_if(seeds, [&](const auto &seed) { return seed.first > limit * usual; });
  return {duration(usual),         figure(median_of(seeds).first / usual),
          figure(worst / usual),   std::to_string(worst_seed),
          "≤ " + figure(limit),    std::to_string(over),
          std::to_string(gave_up), verdict(over == 0)};
}

}  // namespace

void add_seed_rows(Study &study, const Options &options) {
  Table &table = study.add_table(
      "The slowest of " + std::to_string(options.seeds(kSeeds)) +
          " seeds. Times are over Type I's median at the same size.",
      {"Type I", "Median", "Worst", "Its seed", "Target", "Seeds over it", "Gave up", "Met"});
  const auto add = [&](const Family &family, std::size_t n, double limit) {
    study.add_row(table, Row{"seeds", family, n}.name(),
                  [=] { return time_seeds(family, n, limit, options); });
  };
  std::vector<Family> families(kEverydayFamilies.begin(), kEverydayFamilies.end());
  for (const char *name : {"market", "ties", "open_bounds", "ranged"}) {
    families.push_back(family_named(name));
  }
  for (const char *name : kMisleadingFamilies) families.push_back(family_named(name));
  for (const Family &family : families) {
    for (const std::size_t n : {300, 3000, 10'000, 100'000, 1'000'000}) add(family, n, 10);
  }
  add({"wide", wide}, 100'000, 200);
}

}  // namespace r1qkp::test
