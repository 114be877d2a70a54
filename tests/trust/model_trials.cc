#include "trust/model_trials.h"

#include <array>
#include <cmath>
#include <optional>

#include "support/model_families.h"
#include "support/shape_families.h"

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

// Squared misses double the orders of magnitude between the rows' units. Where those are many, or
// the misses are noise too, a relaxation can be beyond double precision. These are counted apart.
constexpr double kHardRelaxationsThatMayGiveUp = 0.05;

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

SparseInstance any_shape(Random &random, std::size_t size) {
  return kShapeFamilies[random.index(kShapeFamilies.size())].generate(random, size);
}

SparseInstance conflicting_shape(Random &random, std::size_t size) {
  return with_conflict(random, any_shape(random, size));
}

SparseInstance unbounded_shape(Random &random, std::size_t size) {
  return with_ray(random, any_shape(random, size));
}

SparseInstance sparse_tenths(Random &random, std::size_t size) {
  return all_sparse(tenths(random, size));
}

constexpr auto kShapeTrials = std::to_array<ShapeFamily>({{"shapes", any_shape},
                                                          {"conflicts", conflicting_shape},
                                                          {"rays", unbounded_shape},
                                                          {"integer_blocks", integer_blocks},
                                                          {"sparse_tenths", sparse_tenths},
                                                          {"split_flows", split_flows}});

constexpr std::size_t kLargestInOtherUnits = 100;  // Since that goes through the dense form.

// Mostly tiny, where degenerate cases are densest. A few have more rows than a wide model may.
SparseInstance draw_shape(Random &random, const ShapeFamily &family) {
  const std::size_t size = random.chance(0.002)
                               ? static_cast<std::size_t>(std::pow(10.0, random.uniform(2.5, 3.6)))
                               : 1 + random.index(random.chance(0.1) ? 100 : 9);
  SparseInstance model = family.generate(random, size);
  if (size <= kLargestInOtherUnits && random.chance(0.25)) {
    model = all_sparse(in_other_units(random, densified(model)));
  }
  return random.chance(0.5) ? shuffled(random, model) : model;
}

Values &gains_of(ModelInstance &model) { return model.c; }
Values &gains_of(SparseInstance &model) { return model.dense.c; }

// Solves each model in all the ways that the header lists.
class Solvers {
 public:
  Solvers() {
    r1qkp_solver_set_row_tolerance(tolerant_.get(), kInfinity);
    r1qkp_solver_set_warm_start(warm_.get(), 1);
  }

  template <class View>
  void try_model(Random &random, const typename View::Owner &model,
                 std::optional<r1qkp_status> expected, const std::string &label, Tally &tally,
                 Tally &relaxed) const {
    const auto judge_verdict = [&](const ModelAnswer &answer, const std::string &way) {
      judge(model, answer, label + way, tally);
      if (answer.status == expected.value_or(answer.status)) return;
      ++tally.faults;
      std::cout << label << way << ": " << answer << ", for " << model << std::endl;
    };
    const ModelAnswer answer = solve(model, cold_);
    judge_verdict(answer, "");
    if (answer.status == R1QKP_INFEASIBLE) {
      judge(model, solve(model, tolerant_), label + ", relaxed", relaxed, kInfinity);
    }
    if (!random.chance(0.25)) return;

    std::array neighbours{model, model};
    for (double &c : gains_of(neighbours[0])) c *= 1.125;
    BatchOf<View> batch(neighbours);
    batch.solve(warm_);
    judge_verdict(batch.answers()[1], ", warm");
  }

 private:
  Solver cold_, tolerant_, warm_;
};

}  // namespace

std::vector<Tally> try_models(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies;
  tallies.reserve(kModelTrials.size());
  for (const ModelTrial &trial : kModelTrials) tallies.push_back({trial.name, trial.may_give_up});
  Tally wide_relaxed{"wide_relaxed", kHardRelaxationsThatMayGiveUp};
  const Solvers solvers;
  for (std::uint64_t number = first; number < first + count; ++number) {
    Tally &tally = tallies[number % tallies.size()];
    if (!only.empty() && only != tally.name) continue;
    Random random(number);
    const ModelFamily family = family_of(kModelTrials[number % tallies.size()], random);
    ModelInstance model = family.generate(random, draw_model_size(random));
    if (random.chance(0.5)) model = in_other_units(random, model);
    const std::string label = "Model " + std::to_string(number) + " (" + family.name + ")";
    solvers.try_model<ModelView>(random, model, family.status, label, tally,
                                 family.generate == wide_model ? wide_relaxed : tally);
  }
  tallies.push_back(wide_relaxed);
  return tallies;
}

std::vector<Tally> try_shapes(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies;
  Tally flows_relaxed{"flows_relaxed", kHardRelaxationsThatMayGiveUp};
  const Solvers solvers;
  for (std::size_t k = 0; k < kShapeTrials.size(); ++k) {
    Tally &tally = tallies.emplace_back(Tally{kShapeTrials[k].name, 0});
    if (!only.empty() && only != tally.name) continue;
    for (std::uint64_t number = first; number < first + count; ++number) {
      if (number % kShapeTrials.size() != k) continue;
      Random random(number);
      const SparseInstance model = draw_shape(random, kShapeTrials[k]);
      const std::string label = "Sparse model " + std::to_string(number) + " (" + tally.name + ")";
      solvers.try_model<SparseView>(
          random, model, std::nullopt, label, tally,
          kShapeTrials[k].generate == split_flows ? flows_relaxed : tally);
    }
  }
  tallies.push_back(flows_relaxed);
  return tallies;
}

}  // namespace r1qkp::test
