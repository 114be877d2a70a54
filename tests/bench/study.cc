#include "bench/study.h"

#include <benchmark/benchmark.h>

#include <ostream>
#include <stdexcept>
#include <utility>

namespace r1qkp::test {

Table &Study::add_table(std::string caption, Cells heading) {
  heading.insert(heading.begin(), "Row");
  return tables_.emplace_back(Table{std::move(caption), std::move(heading)});
}

void Study::add(const std::string &name, std::function<void(Counters &)> measure) {
  const auto play = [this, name, measure = std::move(measure)](benchmark::State &state) {
    try {
      Counters counters;
      while (state.KeepRunning()) measure(counters);
      state.counters.insert(counters.begin(), counters.end());
    } catch (const std::runtime_error &wrong) {
      state.SkipWithError(wrong.what());
      failures_.lines.push_back({name, wrong.what()});
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), play)->Iterations(1)->Unit(benchmark::kMillisecond);
}

void Study::add_row(Table &table, const std::string &name, std::function<Cells()> measure) {
  add(name, [&table, name, measure = std::move(measure)](Counters &) {
    Cells &cells = table.lines.emplace_back(measure());
    cells.insert(cells.begin(), name);
  });
}

void Study::print(std::ostream &out) const {
  for (const Table &table : tables_) out << table;
  out << failures_;
}

}  // namespace r1qkp::test
