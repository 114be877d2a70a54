// Counts how the solves of one family ended, in a differential run.
#pragma once

#include <r1qkp/r1qkp.h>

#include <array>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <string>
#include <vector>

#include "support/judge.h"
#include "support/model_judge.h"

namespace r1qkp::test {

inline constexpr std::uint64_t kMostFaultsShown = 3;  // For each family.

struct Tally {
  const char *name;
  // The share of solves that may end in R1QKP_NUMERICAL_ERROR, which is an admission, not a fault.
  double may_give_up;
  std::uint64_t solves = 0, faults = 0;
  std::array<std::uint64_t, R1QKP_RELAXED + 1> statuses{};

  [[nodiscard]] bool passes() const {
    return faults == 0 && static_cast<double>(statuses[R1QKP_NUMERICAL_ERROR]) <=
                              may_give_up * static_cast<double>(solves);
  }
};

// Takes a problem or a model, with its answer and any row tolerance.
template <class Stated, class Found, class... Tolerance>
void judge(const Stated &stated, const Found &answer, const std::string &label, Tally &tally,
           Tolerance... row_tolerance) {
  ++tally.solves;
  ++tally.statuses.at(answer.status);
  if (answer.status == R1QKP_NUMERICAL_ERROR && tally.may_give_up > 0) return;
  const std::string fault = find_fault(stated, answer, row_tolerance...);
  if (!fault.empty() && ++tally.faults <= kMostFaultsShown) {
    std::cout << label << ": " << fault << std::endl;
  }
}

// Returns whether all the families passed.
inline bool print_tallies(const std::vector<Tally> &tallies) {
  const auto print_line = [](const auto &name, const auto &...cells) {
    std::cout << std::left << std::setw(16) << name << std::right;
    ((std::cout << std::setw(11) << cells), ...) << "\n";
  };
  print_line("family", "solves", "optimal", "relaxed", "infeasible", "unbounded", "gave up",
             "wrong", "");
  bool passed = true;
  for (const Tally &tally : tallies) {
    print_line(tally.name, tally.solves, tally.statuses[R1QKP_OK], tally.statuses[R1QKP_RELAXED],
               tally.statuses[R1QKP_INFEASIBLE], tally.statuses[R1QKP_UNBOUNDED],
               tally.statuses[R1QKP_NUMERICAL_ERROR], tally.faults, tally.passes() ? "" : "FAILED");
    passed = passed && tally.passes();
  }
  return passed;
}

}  // namespace r1qkp::test
