#include "bench/models.h"

#include <functional>
#include <stdexcept>
#include <vector>

#include "bench/model_rivals.h"
#include "bench/one_pass.h"
#include "bench/stopwatch.h"
#include "support/model_families.h"

namespace r1qkp::test {
namespace {

constexpr double kLeastGainOnFrontier = 3;
constexpr int kFrontierPoints = 50;
constexpr int kBacktestDays = 200;
constexpr double kMostPassesInBacktest = 15;
// A model with more has too many branches to learn, and is kept in memory alone.
constexpr std::size_t kMostKeptTogether = 20'000;

struct ModelBench {
  std::string name;
  std::size_t n;
  std::function<ModelInstance(Random &)> generate;
  std::size_t seeds;
  double most_passes = 0;  // The target, or 0 for none.
  bool has_rivals = true;  // Not where they would only run into their time limit.
};

ModelBench portfolios(const std::string &name, std::size_t n, PortfolioShape shape,
                      std::size_t seeds, double most_passes = 0, bool has_rivals = true) {
  const auto generate = [=](Random &random) { return factor_portfolio(random, n, shape); };
  return {name, n, generate, seeds, most_passes, has_rivals};
}

ModelBench calibrations(std::size_t n, std::size_t seeds, double most_passes, bool has_rivals) {
  const auto generate = [n](Random &random) { return calibration(random, n, 9); };
  return {"calibration", n, generate, seeds, most_passes, has_rivals};
}

ModelBench knapsacks(std::size_t n, std::size_t rows, std::size_t seeds, double most_passes = 0,
                     bool has_rivals = true) {
  const auto generate = [=](Random &random) { return multiple_knapsack(random, n, rows); };
  return {"knapsack_" + std::to_string(rows), n, generate, seeds, most_passes, has_rivals};
}

std::vector<ModelBench> everyday_models() {
  PortfolioShape with_cash = long_only(5000, 20);
  with_cash.has_cash = true;
  with_cash.upper = kInfinity;
  return {portfolios("portfolio_5", 500, long_only(500, 5), 100, 40),
          portfolios("portfolio_20", 5000, long_only(5000, 20), 100, 40),
          portfolios("portfolio_10", 1'000'000, long_only(1'000'000, 10), 9, 10, false),
          calibrations(100'000, 31, 15, true),
          knapsacks(10'000, 10, 100, 100),
          {"dispatch", 5000, [](Random &random) { return network_dispatch(random, 5000); }, 100},
          portfolios("portfolio_20_with_cash", 5000, with_cash, 100),
          {"quantile", 1'000'000,
           [](Random &random) { return quantile_regression(random, 1'000'000); }, 20, 0, false}};
}

std::vector<ModelBench> models_by_size() {
  std::vector<ModelBench> rows;
  for (const std::size_t n : {1000, 10'000, 100'000, 1'000'000}) {
    const std::size_t seeds = n < 100'000 ? 21 : 5;
    rows.push_back(portfolios("portfolio_10", n, long_only(n, 10), seeds, 0, false));
    rows.push_back(calibrations(n, seeds, 0, false));
    rows.push_back(knapsacks(n, 10, seeds, 0, false));
  }
  std::ranges::stable_sort(rows, {}, &ModelBench::name);
  return rows;
}

// Factors are dense. Sectors are as sparse as rows get, which suits a general solver best.
std::vector<ModelBench> models_by_rank() {
  constexpr std::size_t kSize = 5000;
  std::vector<ModelBench> rows;
  for (const std::size_t m : {2, 5, 20, 50, 150, 500}) {
    rows.push_back(
        portfolios("factors_" + std::to_string(m), kSize, long_only(kSize, m - 1, 0), 5));
  }
  for (const std::size_t m : {5, 20, 50, 150, 500}) {
    rows.push_back(
        portfolios("sectors_" + std::to_string(m), kSize, long_only(kSize, 1, m - 2), 5));
  }
  for (const std::size_t m : {2, 5, 20, 50, 150, 500}) rows.push_back(knapsacks(kSize, m, 3));
  return rows;
}

// A model, with room for its answer, and the least times seen.
class Trial {
 public:
  explicit Trial(ModelInstance model)
      : model_(std::move(model)), view_(model_), answer_(model_), arrays_(full_arrays(model_)) {}

  [[nodiscard]] const ModelInstance &model() const { return model_; }
  [[nodiscard]] double objective() const { return answer_.result.objective; }
  [[nodiscard]] double seconds() const { return seconds_; }
  [[nodiscard]] double passes() const { return seconds_ / pass_; }

  void play(const Solver &solver) {
    pass_ = std::min(pass_, best_of_three([&] { pass_over(arrays_, answer_.x); }));
    seconds_ = std::min(seconds_, seconds_taken([&] { solve_into(solver, view_, answer_); }));
    if (answer_.status != R1QKP_OK) throw std::runtime_error(answer_.result.message);
  }

  void check() {
    const r1qkp_solution room = answer_.room();
    r1qkp_result checked;
    if (r1qkp_check_model(view_.get(), &room, nullptr, &checked) != R1QKP_OK ||
        !(checked.error <= 1e-12)) {
      throw std::runtime_error("an answer is not optimal");
    }
  }

 private:
  ModelInstance model_;
  ModelView view_;
  ModelAnswer answer_;
  std::vector<const double *> arrays_;
  double pass_ = kInfinity, seconds_ = kInfinity;
};

void play_thrice(std::vector<Trial> &trials, const Solver &solver) {
  for (int sweep = 0; sweep < 3; ++sweep) {
    for (Trial &trial : trials) trial.play(solver);
  }
  for (Trial &trial : trials) trial.check();
}

Cells measure_seeds(const ModelBench &row, bool with_rivals) {
  const Solver solver;
  std::vector<double> seconds;
  std::vector<double> passes;
  Cells rivals{kAbsent, kAbsent};
  for (std::size_t seed = 0; seed < row.seeds;) {
    std::vector<Trial> trials;
    do {
      Random random(seed++);
      trials.emplace_back(row.generate(random));
    } while (seed < row.seeds && row.n <= kMostKeptTogether);
    play_thrice(trials, solver);
    if (const Trial &first = trials.front(); seconds.empty() && with_rivals && row.has_rivals) {
      rivals = challenge_both(SparseInstance(first.model()), first.objective(), first.seconds());
    }
    for (const Trial &trial : trials) {
      seconds.push_back(trial.seconds());
      passes.push_back(trial.passes());
    }
  }
  const double median = median_of(passes);
  const double worst = std::ranges::max(passes) / median;
  const bool has_target = row.most_passes > 0;
  return {std::to_string(row.seeds),
          duration(median_of(seconds)),
          figure(median),
          has_target ? "≤ " + figure(row.most_passes) : kAbsent,
          has_target ? verdict(median <= row.most_passes) : kAbsent,
          figure(worst),
          verdict(worst <= kMostWorstOverMedian),
          rivals[0],
          rivals[1]};
}

// The seconds for a frontier, with the tolerance of risk in even steps up to twice the usual.
double time_frontier(const ModelInstance &portfolio, bool is_warm) {
  ModelInstance point = portfolio;
  const ModelView view(point);
  ModelAnswer answer(point);
  const Solver solver;
  solve_into(solver, view, answer);  // For its memory.
  double seconds = 0;
  for (int k = 1; k <= kFrontierPoints; ++k) {
    for (std::size_t i = 0; i < point.n; ++i) point.c[i] = portfolio.c[i] * 2 * k / kFrontierPoints;
    r1qkp_solver_set_warm_start(solver.get(), is_warm && k > 1 ? 1 : 0);
    seconds += seconds_taken([&] { solve_into(solver, view, answer); });
    if (answer.status != R1QKP_OK) throw std::runtime_error(answer.result.message);
  }
  return seconds;
}

Cells measure_frontiers(const ModelBench &row) {
  std::vector<double> colds;
  std::vector<double> gains;
  for (std::size_t seed = 0; seed < row.seeds; ++seed) {
    Random random(seed);
    const ModelInstance portfolio = row.generate(random);
    colds.push_back(time_frontier(portfolio, false));
    gains.push_back(colds.back() / time_frontier(portfolio, true));
  }
  return {duration(median_of(colds)), figure(median_of(gains)), "≥ " + figure(kLeastGainOnFrontier),
          verdict(median_of(gains) >= kLeastGainOnFrontier)};
}

// Each day moves every variance, return and exposure by 1 %, up or down.
Cells measure_backtest(const ModelBench &row) {
  Random random(0);
  ModelInstance model = row.generate(random);
  const Solver cold;
  const Solver warm;
  r1qkp_solver_set_warm_start(warm.get(), 1);
  const auto move = [&](Values &values) {
    for (double &value : values) value *= 1 + 0.01 * random.sign();
  };
  std::vector<double> seconds;
  std::vector<double> passes;
  std::vector<double> gains;
  for (int day = 0; day < kBacktestDays; ++day) {
    move(model.d);
    move(model.c);
    std::ranges::for_each(model.factors, move);
    Trial from_last(model);
    from_last.play(warm);
    from_last.check();
    Trial afresh(model);
    afresh.play(cold);
    seconds.push_back(from_last.seconds());
    passes.push_back(from_last.passes());
    gains.push_back(afresh.seconds() / from_last.seconds());
  }
  return {duration(median_of(seconds)), figure(median_of(passes)),
          "≤ " + figure(kMostPassesInBacktest), verdict(median_of(passes) <= kMostPassesInBacktest),
          figure(median_of(gains))};
}

}  // namespace

void add_model_rows(Study &study, const Options &options) {
  const auto add = [&](const std::string &group, const std::string &caption,
                       const std::vector<ModelBench> &rows) {
    Table &table = study.add_table(caption + kAboutRivals,
                                   {"Seeds", "Time", "Passes", "Target", "Met", "Worst over median",
                                    "≤ " + figure(kMostWorstOverMedian), "Clp", "ALGLIB"});
    for (ModelBench row : rows) {
      row.seeds = options.seeds(row.seeds);
      study.add_row(table, group + "/" + row.name + "/" + size_name(row.n),
                    [=] { return measure_seeds(row, options.with_rivals); });
    }
  };
  add("models", "Models.", everyday_models());
  add("by_size", "Models with ever more variables.", models_by_size());
  add("by_rank", "Models with ever more factors plus rows.", models_by_rank());

  Table &frontiers = study.add_table("Frontiers of " + std::to_string(kFrontierPoints) + " points.",
                                     {"Time, cold", "Gain from a warm start", "Target", "Met"});
  for (ModelBench row : {portfolios("portfolio_5", 500, long_only(500, 5), 21),
                         portfolios("portfolio_20", 5000, long_only(5000, 20), 21),
                         portfolios("portfolio_10", 100'000, long_only(100'000, 10), 5)}) {
    row.seeds = options.seeds(row.seeds);
    study.add_row(frontiers, "frontier/" + row.name + "/" + size_name(row.n),
                  [=] { return measure_frontiers(row); });
  }

  Table &backtests = study.add_table("Backtests, from a warm start.",
                                     {"Time", "Passes", "Target", "Met", "Gain from a warm start"});
  for (const ModelBench &row : {portfolios("portfolio_5", 500, long_only(500, 5), 1),
                                portfolios("portfolio_20", 5000, long_only(5000, 20), 1)}) {
    study.add_row(backtests, "backtest/" + row.name + "/" + size_name(row.n),
                  [=] { return measure_backtest(row); });
  }
}

}  // namespace r1qkp::test
