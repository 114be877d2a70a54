// Runs every benchmark, and prints the figures as Markdown. Fails if the library answers wrongly.
#include <benchmark/benchmark.h>
#include <r1qkp/r1qkp.h>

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

  Study study;
  std::vector<Measurement> measurements;
  for (Row &row : all_rows()) {
    std::erase_if(row.contenders, [&](Contender contender) {
      return (!options.with_rivals && is_rival(contender)) ||
             (!dense && contender == Contender::kClpDense);
    });
    study.add(row.name(), [row, &measurements](Counters &counters) {
      measurements.push_back(measure(row, counters));
    });
  }
  add_seed_rows(study, options);
  add_model_rows(study, options);
  add_shape_rows(study, options);
  add_covariance_rows(study, options);
  add_proof_rows(study, options);
  add_path_rows(study, options);
  add_projection_rows(study);
  benchmark::AddCustomContext("r1qkp", r1qkp_version());
  benchmark::AddCustomContext("SIMD target", r1qkp_simd_target());
  if (benchmark::RunSpecifiedBenchmarks() == 0) return 2;

  print_report(std::cout, measurements);
  study.print(std::cout);
  return study.is_sound() ? 0 : 1;
}

}  // namespace
}  // namespace r1qkp::test

int main(int argc, char **argv) {
  benchmark::Initialize(&argc, argv, r1qkp::test::print_help);
  return r1qkp::test::run({argv + 1, argv + argc});
}
