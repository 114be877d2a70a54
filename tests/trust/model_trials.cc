#include "trust/model_trials.h"

#include <array>
#include <cmath>

#include "support/model_families.h"

namespace r1qkp::test {
namespace {

// A family, or nothing for one of those that people state, drawn at random.
struct ModelTrial {
  const char *name;
  ModelInstance (*generate)(Random &, std::size_t);
  double may_give_up;
};

constexpr auto kModelTrials = std::to_array<ModelTrial>({{"ordinary_models", nullptr, 0},
                                                         {"degenerate", degenerate, 0},
                                                         {"tenths", tenths, 0},
                                                         {"noisy_models", noisy_program, 0.001},
                                                         {"wide_models", wide_model, 0.001}});

ModelFamily family_of(const ModelTrial &trial, Random &random) {
  if (trial.generate != nullptr) return {trial.name, trial.generate, std::nullopt};
  for (;;) {
    const ModelFamily &family = kModelFamilies[random.index(kModelFamilies.size())];
    if (family.status && family.generate != noisy_program) return family;
  }
}

// Mostly tiny, where degenerate cases are densest. A few are large enough to be sampled.
std::size_t draw_model_size(Random &random) {
  if (random.chance(0.001)) return static_cast<std::size_t>(std::pow(10.0, random.uniform(3, 4.3)));
  return 1 + random.index(random.chance(0.1) ? 200 : 9);
}

void judge_model(const ModelInstance &model, const ModelAnswer &answer, const ModelFamily &family,
                 const std::string &label, Tally &tally) {
  judge(model, answer, label, tally);
  if (answer.status == family.status.value_or(answer.status)) return;
  ++tally.faults;
  std::cout << label << ": " << answer << ", for " << model << std::endl;
}

}  // namespace

std::vector<Tally> try_models(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies;
  tallies.reserve(kModelTrials.size());
  for (const ModelTrial &trial : kModelTrials) tallies.push_back({trial.name, trial.may_give_up});
  const Solver cold;
  const Solver tolerant;
  r1qkp_solver_set_row_tolerance(tolerant.get(), kInfinity);
  const Solver warm;
  r1qkp_solver_set_warm_start(warm.get(), 1);
  for (std::uint64_t number = first; number < first + count; ++number) {
    Tally &tally = tallies[number % tallies.size()];
    if (!only.empty() && only != tally.name) continue;
    Random random(number);
    const ModelFamily family = family_of(kModelTrials[number % tallies.size()], random);
    ModelInstance model = family.generate(random, draw_model_size(random));
    if (random.chance(0.5)) model = in_other_units(random, model);
    const std::string label = "Model " + std::to_string(number) + " (" + family.name + ")";
    const ModelAnswer answer = solve(model, cold);
    judge_model(model, answer, family, label, tally);
    if (answer.status == R1QKP_INFEASIBLE) {
      judge(model, solve(model, tolerant), label + ", relaxed", tally, kInfinity);
    }
    if (!random.chance(0.25)) continue;

    std::array neighbours{model, model};
    for (double &c : neighbours[0].c) c *= 1.125;
    Batch batch(neighbours);
    batch.solve(warm);
    judge_model(model, batch.answers()[1], family, label + ", warm", tally);
  }
  return tallies;
}

}  // namespace r1qkp::test
