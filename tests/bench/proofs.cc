#include "bench/proofs.h"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/models.h"
#include "bench/sparse_trial.h"
#include "bench/stopwatch.h"
#include "support/model_families.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kProofSeeds = 5;
constexpr double kMostOverFeasible = 5;
// Validation reads the model once, and finding each row's reach reads it again.
constexpr double kMostPassesForOneRow = 3;

// A feasible model, and the change that makes it infeasible.
struct ProofBench {
  std::string name;
  Generator generate;
  std::function<void(SparseInstance &)> spoil;

  [[nodiscard]] Generator spoiled() const {
    return [this](Random &random) {
      SparseInstance model = generate(random);
      spoil(model);
      return model;
    };
  }
};

// Multiplies the total that an equation asks for. It counts the dense rows first.
std::function<void(SparseInstance &)> scale_total(std::size_t j, double factor) {
  return [=](SparseInstance &model) {
    const auto scale = [&](auto &row) { row.b_lower = row.b_upper *= factor; };
    const std::size_t dense_rows = model.dense.rows.size();
    j < dense_rows ? scale(model.dense.rows[j]) : scale(model.rows[j - dense_rows]);
  };
}

Generator survey(std::size_t n) {
  return [n](Random &random) { return SparseInstance(calibration(random, n, 9)); };
}

SparseInstance large_survey(Random &random) { return margins(random, 100'000, {36, 51, 200, 12}); }

// The other nine sectors need over 0.7.
ProofBench half_in_one_sector(std::size_t n) {
  return {
      "portfolio_10/" + size_name(n),
      [n](Random &random) { return SparseInstance(factor_portfolio(random, n, long_only(n, 10))); },
      [](SparseInstance &model) {
        model.dense.rows[1].b_lower = model.dense.rows[1].b_upper = 0.5;
      }};
}

// A fifth of the items fit, but not two fifths.
ProofBench too_many_items(std::size_t n) {
  const auto generate = [n](Random &random) {
    ModelInstance model = multiple_knapsack(random, n, 10);
    model.rows.push_back({{1}, static_cast<double>(n) / 5, kInfinity});
    return SparseInstance(model);
  };
  return {"knapsack_10/" + size_name(n), generate,
          [](SparseInstance &model) { model.dense.rows.back().b_lower *= 2; }};
}

std::vector<ProofBench> conflicts() {
  return {half_in_one_sector(1000),
          half_in_one_sector(10'000),
          half_in_one_sector(100'000),
          {"calibration/1e4", survey(10'000), scale_total(0, 1.01)},
          {"calibration/1e5", survey(100'000), scale_total(0, 1.01)},
          too_many_items(10'000),
          {"margins", large_survey, scale_total(0, 1.01)},
          {"transport", [](Random &random) { return transport_table(random, 200); },
           scale_total(0, 1.01)}};
}

std::vector<ProofBench> impossible_rows() {
  return {{"calibration/1e5", survey(100'000), scale_total(5, 10)},
          {"margins", large_survey, scale_total(150, 10)}};
}

Cells summary(const std::vector<double> &seconds, const std::vector<double> &ratios, double most) {
  return {duration(median_of(seconds)), figure(median_of(ratios)), figure(std::ranges::max(ratios)),
          "≤ " + figure(most), verdict(median_of(ratios) <= most)};
}

Cells measure_conflict(const ProofBench &row, const Options &options) {
  const Solver solver;
  std::vector<double> seconds;
  std::vector<double> ratios;
  for (std::size_t seed = 0; seed < options.seeds(kProofSeeds); ++seed) {
    const double feasible = SparseTrial(row.generate, seed).time_best(solver);
    seconds.push_back(SparseTrial(row.spoiled(), seed).time_best(solver, R1QKP_INFEASIBLE));
    ratios.push_back(seconds.back() / feasible);
  }
  return summary(seconds, ratios, kMostOverFeasible);
}

Cells measure_impossible_row(const ProofBench &row, const Options &options) {
  const Solver solver;
  std::vector<double> seconds;
  std::vector<double> passes;
  for (std::size_t seed = 0; seed < options.seeds(kProofSeeds); ++seed) {
    SparseTrial trial(row.spoiled(), seed);
    const double pass = trial.time_reading();
    seconds.push_back(trial.time_best(solver, R1QKP_INFEASIBLE));
    passes.push_back(seconds.back() / pass);
    const Values &weights = trial.answer().multipliers;
    if (std::ranges::count(weights, 0) + 1 != std::ssize(weights)) {
      throw std::runtime_error("the proof uses more than the one row");
    }
  }
  return summary(seconds, passes, kMostPassesForOneRow);
}

}  // namespace

void add_proof_rows(Study &study, const Options &options) {
  Table &twins = study.add_table("Infeasible models, against their feasible twins.",
                                 {"Time", "Over the twin's", "Worst", "Target", "Met"});
  for (const ProofBench &row : conflicts()) {
    study.add_row(twins, "infeasible/" + row.name, [=] { return measure_conflict(row, options); });
  }
  Table &alone = study.add_table(
      "One row that cannot be met on its own. A pass includes a product by any sparse rows.",
      {"Time", "Passes", "Worst", "Target", "Met"});
  for (const ProofBench &row : impossible_rows()) {
    study.add_row(alone, "impossible_row/" + row.name,
                  [=] { return measure_impossible_row(row, options); });
  }
}

}  // namespace r1qkp::test
