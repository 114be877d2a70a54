#include "bench/covariances.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/model_rivals.h"
#include "bench/models.h"
#include "bench/quadprog.h"
#include "bench/rivals.h"
#include "bench/sparse_trial.h"
#include "bench/stopwatch.h"
#include "support/drawing.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kCovarianceSeeds = 5;
constexpr std::size_t kSmallDenseSeeds = 100;
constexpr double kLeastLeadWithCovariance = 2;

// The sample covariance of 2n periods of returns, drawn from the model's risk.
Values estimated_covariance(Random &random, const ModelInstance &market) {
  const std::size_t n = market.n;
  const std::size_t periods = 2 * n;
  Values covariance(n * n);
  for (std::size_t t = 0; t < periods; ++t) {
    Values returns = mapped(market.d, [&](double d) { return std::sqrt(d) * random.normal(); });
    for (const Values &factor : market.factors) {
      const double move = random.normal();
      for (std::size_t i = 0; i < n; ++i) returns[i] += move * factor[i];
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j) covariance[i * n + j] += returns[i] * returns[j];
    }
  }
  return times(1 / real(periods), covariance);
}

// Sets the model's factors, and returns the seconds that finding them took.
double time_factorization(const Values &covariance, ModelInstance &model) {
  Values factors(covariance.size());
  std::size_t count = 0;
  r1qkp_result result;
  const double seconds = best_of_three([&] {
    if (r1qkp_factorize(covariance.data(), model.n, 0, factors.data(), &count, &result) !=
        R1QKP_OK) {
      throw std::runtime_error(result.message);
    }
  });
  model.d.clear();
  model.factors.clear();
  for (const double *factor = factors.data(); count > 0; --count, factor += model.n) {
    model.factors.emplace_back(factor, factor + model.n);
  }
  return seconds;
}

Cells challenge_with(const Values &covariance, const SparseTrial &trial, double seconds) {
  Cells cells;
  double lead = kInfinity;
  for (const auto solver : {solve_hessian_by_clp, solve_hessian_by_alglib}) {
    const auto rival = [&](const SparseInstance &model, Answer &answer) {
      return solver(model.dense, covariance, answer);
    };
    const Showing showing =
        challenge(rival, trial.model(), trial.answer().result.objective, seconds);
    cells.push_back(showing.text);
    lead = std::min(lead, showing.lead);
  }
  cells.push_back(verdict(lead >= kLeastLeadWithCovariance));
  return cells;
}

Cells measure_covariance(std::size_t n, const Options &options) {
  const Solver solver;
  std::vector<double> factorizations;
  std::vector<double> totals;
  Cells rivals(3, kAbsent);
  for (std::size_t seed = 0; seed < options.seeds(kCovarianceSeeds); ++seed) {
    Values covariance;
    const auto generate = [&](Random &random) {
      ModelInstance model = factor_portfolio(random, n, long_only(n, 5, 0));
      covariance = estimated_covariance(random, model);
      factorizations.push_back(time_factorization(covariance, model));
      return SparseInstance(model);
    };
    SparseTrial trial(generate, seed);
    totals.push_back(factorizations.back() + trial.time_best(solver));
    if (seed == 0 && options.with_rivals) rivals = challenge_with(covariance, trial, totals.back());
  }
  return {duration(median_of(totals)),
          duration(median_of(factorizations)),
          figure(std::ranges::max(totals) / median_of(totals)),
          rivals[0],
          rivals[1],
          rivals[2]};
}

// Few of its assets are held, so most variables end on a bound.
ModelInstance small_portfolio(Random &random, std::size_t n) {
  return factor_portfolio(random, n, {5, 3, 0.1, 0, 0.3, false});
}

// As in a controller, most variables end between their bounds. That suits quadprog best, which
// starts with no constraint.
ModelInstance small_controller(Random &random, std::size_t n) {
  ModelInstance model = factor_portfolio(random, n, {5, 0, 1, -1, 1, false});
  model.c = gaussians(random, n, 0, 0.03);
  model.rows.clear();
  for (int j = 0; j < 3; ++j) model.rows.push_back({gaussians(random, n, 0, 1), -1, 1});
  return model;
}

using SmallFamily = ModelInstance (*)(Random &, std::size_t);

// A Hessian, its factorization and a solve, against quadprog, with the least times seen.
class Duel {
 public:
  Duel(SmallFamily family, std::size_t n, Random random)
      : model_(family(random, n)), hessian_(estimated_covariance(random, model_)), factors_(n * n) {
    time_factorization(hessian_, model_);
  }

  void play(const Solver &solver) {
    const ModelView view(model_);
    ModelAnswer answer(model_);
    std::size_t count = 0;
    ours =
        std::min(ours, seconds_taken([&] {
                   r1qkp_factorize(hessian_.data(), model_.n, 0, factors_.data(), &count, nullptr);
                   solve_into(solver, view, answer);
                 }));
    if (answer.status != R1QKP_OK) throw std::runtime_error(answer.result.message);
    if (!is_quadprog_installed()) return;
    Values x(model_.n);
    theirs = std::min(theirs, solve_hessian_by_quadprog(model_, hessian_, x));
    const auto agree = [](double one, double other) { return std::abs(one - other) < 1e-9; };
    if (!std::ranges::equal(x, answer.x, agree))
      throw std::runtime_error("quadprog's answer differs");
  }

  double ours = kInfinity, theirs = kInfinity;

 private:
  ModelInstance model_;
  Values hessian_, factors_;
};

Cells measure_small_dense(SmallFamily family, std::size_t n, const Options &options) {
  std::vector<Duel> duels;
  for (std::size_t seed = 0; seed < options.seeds(kSmallDenseSeeds); ++seed)
    duels.emplace_back(family, n, Random(seed));
  const Solver solver;
  for (int sweep = 0; sweep < 5; ++sweep) {
    for (Duel &duel : duels) duel.play(solver);
  }
  std::vector<double> seconds;
  std::vector<double> leads;
  for (const Duel &duel : duels) {
    seconds.push_back(duel.ours);
    leads.push_back(duel.theirs / duel.ours);
  }
  const double lead = median_of(leads);
  return {duration(median_of(seconds)), figure(std::ranges::max(seconds) / median_of(seconds)),
          std::isinf(lead) ? kAbsent : figure(lead),
          std::isinf(lead) ? kAbsent : verdict(lead > 1)};
}

}  // namespace

void add_covariance_rows(Study &study, const Options &options) {
  Table &table = study.add_table(std::string("Portfolios under a full covariance.") + kAboutRivals,
                                 {"Time", "Of it, to factorize", "Worst over median", "Clp",
                                  "ALGLIB", "Both ≥ " + figure(kLeastLeadWithCovariance)});
  for (const std::size_t n : {30, 100, 300, 1000}) {
    study.add_row(table, "covariance/" + size_name(n),
                  [=] { return measure_covariance(n, options); });
  }
  Table &small = study.add_table("Small dense models. The time includes the factorization.",
                                 {"Time", "Worst over median", "Times as fast as quadprog", "> 1"});
  for (const ModelFamily &family :
       {ModelFamily{"portfolio", small_portfolio}, ModelFamily{"controller", small_controller}}) {
    for (const std::size_t n : {10, 20, 30, 50}) {
      study.add_row(small, std::string("small_dense/") + family.name + "/" + size_name(n),
                    [=] { return measure_small_dense(family.generate, n, options); });
    }
  }
}

}  // namespace r1qkp::test
