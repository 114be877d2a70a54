#include "bench/shapes.h"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/model_rivals.h"
#include "bench/models.h"
#include "bench/sparse_trial.h"
#include "bench/stopwatch.h"
#include "support/allocations.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kShapeSeeds = 20;
constexpr std::size_t kThreadSeeds = 3;
constexpr double kLeastGainFromTwoThreads = 1.5;
// For ten times the blocks.
constexpr double kMostGrowthInTime = 15;
constexpr double kMostGrowthInMemory = 11;

constexpr std::size_t kHoursInYear = 8760;
constexpr std::size_t kPlants = 40;

// Families that take their number of variables.
SparseInstance offers_of(Random &random, std::size_t n) { return offers(random, n / 5); }
SparseInstance hours_of(Random &random, std::size_t n) {
  return hours_under_a_cap(random, n / kPlants, {kPlants, 4, 0, true});
}
SparseInstance markets_of(Random &random, std::size_t n) {
  return hourly_markets(random, n / kPlants, kPlants);
}
SparseInstance areas_of(Random &random, std::size_t n) {
  return margins(random, n, {2, 7, 48, n / 100});
}

SparseInstance four_margins(Random &random) { return margins(random, 100'000, {36, 51, 200, 12}); }

// Minimize x₀ + x₁/2, with the line x₀ + t·x₁ above sin t.
SparseInstance line_above_sine(Random & /*random*/) {
  SparseInstance model = polynomial_above_sine(800, 2, 1);
  model.dense.c = {-1, -0.5};
  return model;
}

// Each of 5,000 assets is in one of 40 industries and one of 30 countries.
SparseInstance industries_and_countries(Random &random) {
  constexpr std::size_t kAssets = 5000;
  ModelInstance model = factor_portfolio(random, kAssets, long_only(kAssets, 10, 40));
  const ModelInstance countries = factor_portfolio(random, kAssets, long_only(kAssets, 0, 30));
  model.rows.insert(model.rows.end(), countries.rows.begin() + 1, countries.rows.end());
  return SparseInstance(model);
}

SparseInstance many_sectors(Random &random) {
  return SparseInstance(factor_portfolio(random, 5000, long_only(5000, 1, 498)));
}

struct ShapeBench {
  std::string name;
  Generator generate;
  double most_products = 0;  // The target, or 0 for none.
  std::size_t seeds = kShapeSeeds;
};

Generator at_size(SparseInstance (*family)(Random &, std::size_t), std::size_t size) {
  return [=](Random &random) { return family(random, size); };
}

std::vector<ShapeBench> many_blocks() {
  return {{"offers", at_size(offers_of, 500'000), 800},
          {"hours", at_size(hours_of, kPlants * kHoursInYear), 600},
          {"markets", at_size(markets_of, kPlants * kHoursInYear), 600}};
}

std::vector<ShapeBench> other_shapes() {
  return {
      {"margins", four_margins, 150},
      {"areas", at_size(areas_of, 300'000), 150},
      {"transport", at_size(transport_table, 200), 1000},
      {"balancing", at_size(balanced_table, 200), 300},
      {"least_squares", [](Random &random) { return least_squares(random, 20'000, 22, true); }, 15},
      {"polytope", [](Random &random) { return polytope(random, 20'000, 20); }, 60}};
}

std::vector<ShapeBench> small_and_tall() {
  return {
      {"semi_infinite", line_above_sine, 200, 1},
      {"ksip", [](Random &) { return ksip(); }, 200, 1},
      {"least_squares", [](Random &random) { return least_squares(random, 547, 22, true); }, 200},
      {"least_squares_300", [](Random &random) { return least_squares(random, 5000, 300, true); },
       0, 5}};
}

std::vector<ShapeBench> mostly_zeros() {
  std::vector<ShapeBench> rows;
  for (const ShapeBench &row :
       {ShapeBench{"industries_70", industries_and_countries},
        ShapeBench{"sectors_500", many_sectors}, ShapeBench{"margins", four_margins}}) {
    const auto dense = [=](Random &random) {
      return SparseInstance(densified(row.generate(random)));
    };
    const auto sparse = [=](Random &random) { return all_sparse(row.generate(random)); };
    rows.push_back({row.name + "/dense", dense, 0, 3});
    rows.push_back({row.name + "/sparse", sparse, 0, 3});
  }
  return rows;
}

std::string size_of(const SparseInstance &model) {
  return std::to_string(model.dense.n) + " × " +
         std::to_string(model.factor_count() + model.row_count());
}

Cells measure_shape(const ShapeBench &row, const Options &options) {
  const Solver solver;
  std::vector<double> seconds;
  std::vector<double> products;
  std::string size;
  Cells rivals{kAbsent, kAbsent};
  for (std::size_t seed = 0; seed < options.seeds(row.seeds); ++seed) {
    SparseTrial trial(row.generate, seed);
    const double product = trial.time_product();
    seconds.push_back(trial.time_best(solver));
    products.push_back(seconds.back() / product);
    if (seed > 0) continue;
    size = size_of(trial.model());
    if (options.with_rivals) {
      rivals = challenge_both(trial.model(), trial.answer().result.objective, seconds.back());
    }
  }
  const double median = median_of(products);
  const auto worst = std::ranges::max_element(products);
  const bool has_target = row.most_products > 0;
  return {size,
          std::to_string(seconds.size()),
          duration(median_of(seconds)),
          figure(median),
          has_target ? "≤ " + figure(row.most_products) : kAbsent,
          has_target ? verdict(median <= row.most_products) : kAbsent,
          figure(*worst / median) + " (" + std::to_string(worst - products.begin()) + ")",
          verdict(*worst <= kMostWorstOverMedian * median),
          rivals[0],
          rivals[1]};
}

Cells measure_threads(const ShapeBench &row, const Options &options) {
  const Solver one;
  const Solver two(R1QKP_METHOD_AUTO, 2);
  std::vector<double> gains;
  for (std::size_t seed = 0; seed < options.seeds(kThreadSeeds); ++seed) {
    SparseTrial trial(row.generate, seed);
    const double alone = trial.time_best(one);
    const ModelAnswer first = trial.answer();
    gains.push_back(alone / trial.time_best(two));
    if (!identical(first, trial.answer())) throw std::runtime_error("two threads gave other bits");
  }
  const double gain = median_of(gains);
  return {figure(gain), "≥ " + figure(kLeastGainFromTwoThreads),
          verdict(gain >= kLeastGainFromTwoThreads)};
}

struct Cost {
  double seconds, bytes;
};

// The most memory that a first solve holds, and the better time of two.
Cost cost_of(const Generator &generate) {
  SparseTrial trial(generate, 0);
  const Solver solver;
  const AllocationWatch watch;
  const double first = trial.time_once(solver);
  const auto bytes = static_cast<double>(watch.peak_bytes());
  return {std::min(first, trial.time_once(solver)), bytes};
}

Cells measure_growth(const ShapeFamily &family, std::size_t n) {
  const Cost small = cost_of(at_size(family.generate, n / 10));
  const Cost large = cost_of(at_size(family.generate, n));
  const double time = large.seconds / small.seconds;
  const double memory = large.bytes / small.bytes;
  return {duration(large.seconds),
          figure(time),
          verdict(time <= kMostGrowthInTime),
          figure(large.bytes / static_cast<double>(n)),
          figure(memory),
          verdict(memory <= kMostGrowthInMemory)};
}

}  // namespace

void add_shape_rows(Study &study, const Options &options) {
  const auto add_table = [&](const std::string &caption) -> Table & {
    return study.add_table(
        caption + kAboutRivals,
        {"Variables × factors and rows", "Seeds", "Time", "Products", "Target", "Met",
         "Worst over median (seed)", "≤ " + figure(kMostWorstOverMedian), "Clp", "ALGLIB"});
  };
  const auto add = [&](Table &table, const std::string &group,
                       const std::vector<ShapeBench> &rows) {
    for (const ShapeBench &row : rows) {
      study.add_row(table, group + "/" + row.name, [=] { return measure_shape(row, options); });
    }
  };
  Table &shapes = add_table("Coupled knapsacks and tall models.");
  add(shapes, "shapes", many_blocks());
  add(shapes, "shapes", other_shapes());
  add(shapes, "tall", small_and_tall());
  add(add_table("Rows that are mostly zeros, stated in both ways."), "zeros", mostly_zeros());

  Table &threads =
      study.add_table("Two threads, which give the same bits.", {"Gain", "Target", "Met"});
  for (const ShapeBench &row : many_blocks()) {
    study.add_row(threads, "two_threads/" + row.name,
                  [=] { return measure_threads(row, options); });
  }

  Table &growth = study.add_table(
      "Ten times the blocks. Memory is the most that a first solve and its check hold.",
      {"Time", "Over a tenth's", "≤ " + figure(kMostGrowthInTime), "Bytes a variable",
       "Over a tenth's", "≤ " + figure(kMostGrowthInMemory)});
  for (const ShapeFamily &family :
       {ShapeFamily{"offers", offers_of}, ShapeFamily{"hours", hours_of},
        ShapeFamily{"markets", markets_of}, ShapeFamily{"areas", areas_of}}) {
    for (const std::size_t n : {500'000, 5'000'000}) {
      study.add_row(growth, std::string("tenfold/") + family.name + "/" + size_name(n),
                    [=] { return measure_growth(family, n); });
    }
  }
}

}  // namespace r1qkp::test
