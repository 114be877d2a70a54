// The benchmarks that a run may take, and the tables that they fill. Each takes its own times.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <list>
#include <map>
#include <string>

#include "bench/table.h"

namespace r1qkp::test {

struct Options {
  bool with_rivals = true;
  std::size_t most_seeds = SIZE_MAX;

  [[nodiscard]] std::size_t seeds(std::size_t usual) const { return std::min(usual, most_seeds); }
};

// Figures for the JSON file, by name.
using Counters = std::map<std::string, double>;

class Study {
 public:
  // A column for the row's name is put before the heading.
  Table &add_table(std::string caption, Cells heading);

  // Registers a row with Google Benchmark. `measure` throws std::runtime_error at a wrong answer.
  void add(const std::string &name, std::function<void(Counters &)> measure);
  // The same, for a row that gives one line of a table.
  void add_row(Table &table, const std::string &name, std::function<Cells()> measure);

  void print(std::ostream &out) const;
  [[nodiscard]] bool is_sound() const { return failures_.lines.empty(); }

 private:
  std::list<Table> tables_;
  Table failures_{"Wrong answers.", {"Row", "Fault"}};
};

}  // namespace r1qkp::test
