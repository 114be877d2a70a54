#include "trust/path_trials.h"

#include <array>

#include "support/model_families.h"
#include "support/path_judge.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

template <ModelInstance (*generate)(Random &, std::size_t)>
PathInstance path_of(Random &random, std::size_t n) {
  const ModelInstance model = generate(random, n);
  return any_path(random,
                  SparseInstance(random.chance(0.25) ? in_other_units(random, model) : model));
}

ModelInstance ordinary_model(Random &random, std::size_t n) {
  for (;;) {
    const ModelFamily &family = kModelFamilies[random.index(kModelFamilies.size())];
    if (family.status && family.generate != noisy_program && family.generate != smoothing) {
      return family.generate(random, n);
    }
  }
}

PathInstance shaped_path(Random &random, std::size_t n) {
  const ShapeFamily &family = kShapeFamilies[random.index(kShapeFamilies.size())];
  return any_path(random, family.generate(random, 1 + n / 3));
}

PathInstance any_lasso(Random &random, std::size_t n) {
  return lasso(random, n, 1 + random.index(2 * n));
}

PathInstance any_frontier(Random &random, std::size_t n) {
  return awkward_frontier(random, random.chance(0.1) ? n + 16 : n);
}

struct PathTrial {
  const char *name;
  PathInstance (*generate)(Random &, std::size_t);
  double may_give_up;
};

constexpr auto kPathTrials = std::to_array<PathTrial>({
    {"ordinary_paths", path_of<ordinary_model>, 0},
    {"shaped_paths", shaped_path, 0},
    {"lasso_paths", any_lasso, 0},
    {"frontier_paths", any_frontier, 0},
    {"integer_paths", path_of<degenerate>, 0},
    {"crowded_paths", path_of<crowded_vertex>, 0},
    {"tenths_paths", path_of<tenths>, 0},
    {"bell_paths", path_of<smoothing>, 0.01},
    {"noisy_paths", path_of<noisy_program>, 0.01},
    {"wide_paths", path_of<wide_model>, 0.01},
});

void judge_path(const PathInstance &path, const PathAnswer &answer, std::uint64_t number,
                Tally &tally) {
  ++tally.solves;
  ++tally.statuses.at(answer.status);
  const bool is_excused = answer.status == R1QKP_NUMERICAL_ERROR && tally.may_give_up > 0;
  const std::string fault =
      is_excused ? fault_in_corners(path, answer.corners) : find_fault(path, answer);
  if (!fault.empty() && ++tally.faults <= kMostFaultsShown) {
    std::cout << "Path " << number << " (" << tally.name << "): " << fault << std::endl;
  }
}

}  // namespace

std::vector<Tally> try_paths(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies;
  tallies.reserve(kPathTrials.size());
  for (const PathTrial &trial : kPathTrials) tallies.push_back({trial.name, trial.may_give_up});
  const Solver solver;
  for (std::uint64_t number = first; number < first + count; ++number) {
    Tally &tally = tallies[number % tallies.size()];
    if (!only.empty() && only != tally.name) continue;
    Random random(number);
    const std::size_t n = 1 + random.index(random.chance(0.1) ? 30 : 9);
    const PathInstance path = kPathTrials[number % tallies.size()].generate(random, n);
    judge_path(path, trace(path, solver), number, tally);
  }
  return tallies;
}

}  // namespace r1qkp::test
