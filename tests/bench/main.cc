// Runs every benchmark, and prints the figures as Markdown. Fails if the library answers wrongly.
#include <benchmark/benchmark.h>
#include <r1qkp/r1qkp.h>

#include <algorithm>
#include <charconv>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

#include "bench/covariances.h"
#include "bench/measure.h"
#include "bench/models.h"
#include "bench/paths.h"
#include "bench/projections.h"
#include "bench/proofs.h"
#include "bench/report.h"
#include "bench/rows.h"
#include "bench/seeds.h"
#include "bench/shapes.h"
#include "bench/stopwatch.h"
#include "bench/study.h"

namespace r1qkp::test {
namespace {

void print_help() {
  std::cout << "  --benchmark_filter=REGEX     only these rows, such as large/type_1/1e6 or seeds\n"
               "  --benchmark_list_tests       list the rows\n"
               "  --benchmark_out=FILE         also write JSON, for tests/bench/plot.py\n"
               "  --dense                      add Clp on the dense form, which takes minutes\n"
               "  --alone                      leave out Clp and ALGLIB\n"
               "  --seeds=COUNT                try at most so many seeds of each model\n"
               "  --cpu-time                   time the calling thread's use of the processor\n"
               "Google Benchmark's other options work too.\n";
}

template <class Play>
void add_benchmark(const std::string &name, int rounds, const Play &play) {
  benchmark::RegisterBenchmark(name.c_str(), play)
      ->Iterations(rounds)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

bool read_count(std::string_view argument, std::string_view prefix, std::size_t &count) {
  const char *end = argument.data() + argument.size();
  return argument.starts_with(prefix) && argument.size() > prefix.size() &&
         std::from_chars(&argument[prefix.size()], end, count).ptr == end && count > 0;
}

int run(const std::vector<std::string_view> &arguments) {
  bool dense = false;
  Options options;
  for (const std::string_view argument : arguments) {
    if (argument == "--dense") {
      dense = true;
    } else if (argument == "--alone") {
      options.with_rivals = false;
    } else if (argument == "--cpu-time") {
      times_the_processor = true;
    } else if (!read_count(argument, "--seeds=", options.most_seeds)) {
      std::cerr << "Unknown option " << argument << "; try --help.\n";
      return 2;
    }
  }

  std::vector<Measurement> measurements;
  for (Row &row : all_rows()) {
    std::erase_if(row.contenders, [&](Contender contender) {
      return (!options.with_rivals && is_rival(contender)) ||
             (!dense && contender == Contender::kClpDense);
    });
    const auto play = [row, &measurements](benchmark::State &state) {
      measurements.push_back(measure(row, state));
    };
    add_benchmark(row.name(), row.rounds, play);
  }
  std::vector<SeedTimes> seed_times;
  for (const SeedRow &row : all_seed_rows()) {
    const auto play = [row, &seed_times](benchmark::State &state) {
      seed_times.push_back(time_seeds(row, state));
    };
    add_benchmark(row.name(), kSeeds, play);
  }
  Study study;
  add_model_rows(study, options);
  add_shape_rows(study, options);
  add_covariance_rows(study, options);
  add_proof_rows(study, options);
  add_path_rows(study, options);
  add_projection_rows(study);
  benchmark::AddCustomContext("r1qkp", r1qkp_version());
  benchmark::AddCustomContext("SIMD target", r1qkp_simd_target());
  if (benchmark::RunSpecifiedBenchmarks() == 0) return 2;

  print_report(std::cout, measurements, seed_times);
  study.print(std::cout);
  const bool are_right =
      study.is_sound() &&
      std::ranges::all_of(measurements, &std::string::empty, &Measurement::failure) &&
      std::ranges::all_of(seed_times, &std::string::empty, &SeedTimes::failure);
  return are_right ? 0 : 1;
}

}  // namespace
}  // namespace r1qkp::test

int main(int argc, char **argv) {
  benchmark::Initialize(&argc, argv, r1qkp::test::print_help);
  return r1qkp::test::run({argv + 1, argv + argc});
}
