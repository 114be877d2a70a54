#include "bench/paths.h"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/one_pass.h"
#include "bench/stopwatch.h"
#include "support/path_instance.h"

namespace r1qkp::test {
namespace {

constexpr std::size_t kPathSeeds = 5;
constexpr std::size_t kGridPoints = 100;

struct PathBench {
  std::string name;
  std::size_t n;
  std::function<PathInstance(Random &)> generate;
  double most_passes;
  bool counts_first_solve = true;
};

struct PathTimes {
  double whole = kInfinity, after_first = kInfinity;
  std::vector<double> ts;  // Of the corners.
};

PathTimes time_trace(const PathInstance &path, const Solver &solver) {
  const SparseView view(path.model);
  PathTimes times;
  r1qkp_result result;
  for (int turn = 0; turn < 3; ++turn) {
    times.ts.clear();
    const auto start = time_now();
    auto first = start;
    const r1qkp_status status =
        trace_with(solver, view, path, result, [&](const r1qkp_corner &corner) {
          if (times.ts.empty()) first = time_now();
          times.ts.push_back(corner.t);
          return true;
        });
    const auto end = time_now();
    if (status != R1QKP_OK) throw std::runtime_error(result.message);
    times.whole = std::min(times.whole, std::chrono::duration<double>(end - start).count());
    times.after_first =
        std::min(times.after_first, std::chrono::duration<double>(end - first).count());
  }
  return times;
}

// The gain is one more array to read. A short pass is repeated, so that the clock does not count.
double time_pass(const PathInstance &path) {
  constexpr int kRepeats = 20;
  const ModelInstance &model = path.model.dense;
  std::vector<const double *> arrays = full_arrays(model);
  if (path.gain.size() == model.n) arrays.push_back(path.gain.data());
  Values x(model.n);
  return best_of_three([&] {
           for (int k = 0; k < kRepeats; ++k) pass_over(arrays, x);
         }) /
         kRepeats;
}

// The points have the t of evenly spaced corners, which no user of a grid would know.
double time_grid(const PathInstance &path, const std::vector<double> &ts) {
  const ModelInstance &model = path.model.dense;
  const ModelView view(model);
  std::vector<Values> costs(kGridPoints, Values(model.n));
  std::vector<ModelAnswer> answers(kGridPoints, ModelAnswer(model));
  std::vector<r1qkp_model> points(kGridPoints, *view.get());
  std::vector<r1qkp_solution> solutions;
  for (std::size_t k = 0; k < kGridPoints; ++k) {
    const double t = ts[k * (ts.size() - 1) / kGridPoints];
    for (std::size_t i = 0; i < model.n; ++i) {
      costs[k][i] = entry(model.c, i) + t * entry(path.gain, i);
    }
    points[k].c = array_of(costs[k]);
    solutions.push_back(answers[k].room());
  }
  const Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), 1);
  return best_of_three([&] {
    if (r1qkp_solver_solve_batch(solver.get(), points.data(), solutions.data(), kGridPoints,
                                 nullptr, nullptr) != R1QKP_OK) {
      throw std::runtime_error("a point of the grid has no optimum");
    }
  });
}

Cells measure_paths(const PathBench &row, const Options &options) {
  const Solver solver;
  std::vector<double> corners;
  std::vector<double> seconds;
  std::vector<double> passes;
  std::vector<double> grids;
  for (std::size_t seed = 0; seed < options.seeds(kPathSeeds); ++seed) {
    Random random(seed);
    const PathInstance path = row.generate(random);
    const PathTimes times = time_trace(path, solver);
    corners.push_back(static_cast<double>(times.ts.size()));
    seconds.push_back(times.whole);
    passes.push_back((row.counts_first_solve ? times.whole : times.after_first) / corners.back() /
                     time_pass(path));
    grids.push_back(time_grid(path, times.ts));
  }
  return {figure(median_of(corners)),
          duration(median_of(seconds)),
          figure(median_of(passes)),
          "≤ " + figure(row.most_passes),
          verdict(median_of(passes) <= row.most_passes),
          figure(std::ranges::max(passes)),
          duration(median_of(grids))};
}

PathBench factor_frontier(std::size_t n, std::size_t factors, double most_passes) {
  const auto generate = [=](Random &random) { return frontier(random, n, factors); };
  return {"frontier_" + std::to_string(factors), n, generate, most_passes};
}

PathBench full_frontier(std::size_t n) {
  const auto generate = [=](Random &random) {
    return with_full_covariance(frontier(random, n, 5, true));
  };
  return {"covariance", n, generate, 20, false};
}

}  // namespace

void add_path_rows(Study &study, const Options &options) {
  Table &table =
      study.add_table("Whole paths. Under a full covariance, the passes leave out the first solve.",
                      {"Corners", "Time", "Passes a corner", "Target", "Met", "Worst seed",
                       "Warm batch of " + std::to_string(kGridPoints)});
  const auto plants = [](Random &random) { return supply_curve(random, 10'000); };
  for (const PathBench &row :
       {factor_frontier(500, 5, 30), factor_frontier(2000, 20, 12), factor_frontier(5000, 20, 12),
        full_frontier(100), full_frontier(225), PathBench{"supply", 10'000, plants, 12}}) {
    study.add_row(table, "path/" + row.name + "/" + size_name(row.n),
                  [=] { return measure_paths(row, options); });
  }
}

}  // namespace r1qkp::test
