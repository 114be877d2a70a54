// Solves seeded problems by the default method, cold and warm, and by the two-phase method, and
// judges every answer in exact arithmetic.
//
//     r1qkp_differential COUNT [FIRST [FAMILY]]
//
// runs the COUNT problems from number FIRST on, a quarter as many dense models and an eighth as
// many sparse ones, or those of them that are in FAMILY. Each depends on its number alone, and a
// warm start on the problems before it.
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "support/everyday.h"
#include "support/solver.h"
#include "trust/hard_families.h"
#include "trust/model_trials.h"
#include "trust/path_trials.h"
#include "trust/tally.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kLargestForTwoPhase = 200;

Instance ordinary(Random &random, std::size_t n) {
  const Instance problem = kFamilies[random.index(kFamilies.size())].generate(random, n);
  return random.chance(0.5) ? in_other_units(random, problem) : problem;
}

Instance everyday(Random &random, std::size_t n) {
  if (random.chance(0.5)) return medley(random, n);
  return kEverydayFamilies[random.index(kEverydayFamilies.size())].generate(random, n);
}

// With the row anywhere, and so often out of reach, and c across many orders of magnitude.
Instance hard_projection(Random &random, std::size_t n) {
  Instance problem = projection(random, random.chance(0.5) ? n : n + 12);
  if (random.chance(0.2)) problem.set_b(random.integer(-2, 4));
  const double orders = random.pick({0, 0, 3, 12});
  for (double &c : problem.c) c *= std::pow(10.0, orders * random.uniform(-1, 1));
  return problem;
}

struct Trial {
  Family family;
  double may_give_up;
};

std::vector<Trial> all_trials() {
  return {{{"ordinary", ordinary}, 0},
          // Weights that underflow can leave s or λ with too few digits.
          {{"everyday", everyday}, 0.001},
          {{"projections", hard_projection}, 0},
          {{"negative_zeros", negative_zeros}, 0},
          {{"wide", wide}, 0.001},
          // The multiplier or x of many of these is beyond the range or the precision of a double.
          {{"subnormal", subnormal}, 0.1},
          {{"vast_bounds", vast_bounds}, 0.001},
          {{"nearly_flat", nearly_flat}, 0.001},
          {{"cancelling", cancelling}, 0.001},
          {{"barely_feasible", barely_feasible}, 0.001},
          {{"barely_bounded", barely_bounded}, 0.001}};
}

// Mostly tiny, where degenerate cases are densest. A few are large enough to be sampled.
std::size_t draw_size(Random &random) {
  if (random.chance(0.0004))
    return static_cast<std::size_t>(std::pow(10.0, random.uniform(3.3, 5)));
  return 1 + random.index(random.chance(0.05) ? 200 : 9);
}

std::vector<Tally> try_problems(std::uint64_t count, std::uint64_t first, const std::string &only) {
  const std::vector<Trial> trials = all_trials();
  std::vector<Tally> tallies;
  tallies.reserve(trials.size());
  for (const Trial &trial : trials) tallies.push_back({trial.family.name, trial.may_give_up});
  Solver cold;
  Solver warm;
  Solver two_phase(R1QKP_METHOD_TWO_PHASE);
  r1qkp_solver_set_warm_start(warm.get(), 1);
  for (std::uint64_t number = first; number < first + count; ++number) {
    Tally &tally = tallies[number % tallies.size()];
    if (!only.empty() && only != tally.name) continue;
    Random random(number);
    const Instance problem =
        trials[number % trials.size()].family.generate(random, draw_size(random));
    const std::string label = "Problem " + std::to_string(number) + " (" + tally.name + ")";
    judge(problem, cold.solve(problem), label, tally);
    if (random.chance(0.25)) judge(problem, warm.solve(problem), label + ", warm", tally);
    if (problem.n <= kLargestForTwoPhase && suits_two_phase(problem)) {
      judge(problem, two_phase.solve(problem), label + ", two-phase", tally);
    }
  }
  return tallies;
}

bool run(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies = try_problems(count, first, only);
  for (const Tally &tally : try_models((count + 3) / 4, first, only)) tallies.push_back(tally);
  for (const Tally &tally : try_shapes((count + 7) / 8, first, only)) tallies.push_back(tally);
  for (const Tally &tally : try_paths((count + 15) / 16, first, only)) tallies.push_back(tally);
  std::erase_if(tallies, [](const Tally &tally) { return tally.solves == 0; });
  return !tallies.empty() && print_tallies(tallies);
}

}  // namespace
}  // namespace r1qkp::test

int main(int argc, char **argv) {
  try {
    const std::vector<std::string> arguments(argv + 1, argv + argc);
    const std::uint64_t count = std::stoull(arguments.at(0));
    const std::uint64_t first = argc > 2 ? std::stoull(arguments[1]) : 0;
    return r1qkp::test::run(count, first, argc > 3 ? arguments[2] : "") ? 0 : 1;
  } catch (const std::exception &error) {
    std::cerr << error.what() << "\nUsage: r1qkp_differential COUNT [FIRST [FAMILY]]\n";
    return 2;
  }
}
