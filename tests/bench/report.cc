#include "bench/report.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <ostream>
#include <string>

#include "bench/table.h"

namespace r1qkp::test {
namespace {

using enum Contender;
using Measurements = std::vector<Measurement>;

double seconds(const Measurement &measured, Contender contender) {
  return measured.scores.at(contender).median_seconds();
}

double nanoseconds_each(const Measurement &measured, Contender contender) {
  return 1e9 * seconds(measured, contender) / static_cast<double>(measured.row.n);
}

// The least and the greatest of the rounds' own ratios.
std::string spread(const Score &numerator, const Score &denominator) {
  std::vector<double> ratios;
  for (std::size_t k = 0; k < numerator.seconds.size(); ++k) {
    ratios.push_back(numerator.seconds[k] / denominator.seconds[k]);
  }
  return figure(std::ranges::min(ratios)) + "–" + figure(std::ranges::max(ratios));
}

Cells against_target(const Measurement &measured, const Target &target) {
  const bool at_most = target.sense == Target::kAtMost;
  const Contender subject = at_most ? target.numerator : target.denominator;
  Cells cells{measured.row.name(), duration(seconds(measured, subject)),
              figure(nanoseconds_each(measured, subject)), rough(measured.scores.at(subject).error),
              std::string(name_of(target.numerator)) + " / " + name_of(target.denominator)};
  const std::string limit = (at_most ? "≤ " : "≥ ") + figure(target.limit);
  if (measured.scores.contains(target.numerator)) {
    const double ratio =
        seconds(measured, target.numerator) / seconds(measured, target.denominator);
    cells.insert(
        cells.end(),
        {figure(ratio),
         spread(measured.scores.at(target.numerator), measured.scores.at(target.denominator)),
         limit, verdict(at_most ? ratio <= target.limit : ratio >= target.limit)});
  } else {
    cells.insert(cells.end(), {kAbsent, kAbsent, limit, kAbsent});
  }
  return cells;
}

Table targets(const Measurements &all) {
  Table table{
      "Targets. Times are medians, errors are the worst seen, and the range is over rounds.",
      {"Row", "Time", "ns a variable", "Error", "Ratio of", "Ratio", "Range", "Target", "Met"}};
  for (const Measurement &measured : all) {
    if (measured.row.target) table.lines.push_back(against_target(measured, *measured.row.target));
  }
  return table;
}

Table scaling(const Measurements &all) {
  Table table{
      "The largest problems. Slowdown is the time a variable over that at a tenth the size.",
      {"Row", "ns a variable", "Passes", "Error", "Slowdown", "≤ " + figure(kMostSlowdownWhenHuge),
       "Extra bytes a variable", "< " + figure(kMostExtraBytesWhenHuge)}};
  for (const Measurement &huge : all) {
    if (huge.row.group != "huge") continue;
    const auto large = std::ranges::find_if(all, [&](const Measurement &other) {
      return other.row.group == "large" && other.row.family.generate == huge.row.family.generate &&
             other.row.n * 10 == huge.row.n;
    });
    const double each = nanoseconds_each(huge, kDefault);
    const bool paired = large != all.end();
    const double slowdown = paired ? each / nanoseconds_each(*large, kDefault) : kNan;
    table.lines.push_back(
        {huge.row.name(), figure(each), figure(each / nanoseconds_each(huge, kPass)),
         rough(huge.scores.at(kDefault).error), paired ? figure(slowdown) : kAbsent,
         paired ? verdict(slowdown <= kMostSlowdownWhenHuge) : kAbsent, figure(huge.extra_bytes),
         verdict(huge.extra_bytes < kMostExtraBytesWhenHuge)});
  }
  return table;
}

std::string time_and_error(const Measurement &measured, Contender contender) {
  if (!measured.scores.contains(contender)) return kAbsent;
  const Score &score = measured.scores.at(contender);
  std::string errors = rough(score.error);
  if (is_rival(contender))
    errors += ", " + rough(score.objective_gap) + ", " + rough(score.row_violation);
  return duration(score.median_seconds()) + " (" + errors + ")";
}

Table rivals(const Measurements &all) {
  Table table{"Time (error) and, for general solvers, (error, objective gap, row violation).",
              {"Row", "Default", "Clp sparse", "ALGLIB"}};
  for (const Measurement &measured : all) {
    if (measured.row.group == "paper" || !measured.scores.contains(kClpSparse)) continue;
    table.lines.push_back({measured.row.name(), time_and_error(measured, kDefault),
                           time_and_error(measured, kClpSparse),
                           time_and_error(measured, kAlglib)});
  }
  return table;
}

Table paper(const Measurements &all) {
  Table table{"The paper's Table 2. Time (error) or (error, objective gap, row violation).",
              {"Row", "Two-phase", "Default", "Clp dense", "Clp sparse", "ALGLIB",
               "Clp sparse / two-phase"}};
  for (const Measurement &measured : all) {
    if (measured.row.group != "paper") continue;
    Cells &cells = table.lines.emplace_back(1, measured.row.name());
    for (const Contender contender : {kTwoPhase, kDefault, kClpDense, kClpSparse, kAlglib}) {
      cells.push_back(time_and_error(measured, contender));
    }
    cells.push_back(measured.scores.contains(kClpSparse)
                        ? figure(seconds(measured, kClpSparse) / seconds(measured, kTwoPhase))
                        : kAbsent);
  }
  return table;
}

Table growth(const Measurements &all) {
  Table table{"The sweep's growth: from the row above, its time rises as n to this power.",
              {"Row", "Two-phase", "Power", "Default"}};
  const Measurement *last = nullptr;
  for (const Measurement &measured : all) {
    if (measured.row.group != "sweep") continue;
    std::string power = kAbsent;
    if (last != nullptr) {
      power =
          figure(std::log(seconds(measured, kTwoPhase) / seconds(*last, kTwoPhase)) /
                 std::log(static_cast<double>(measured.row.n) / static_cast<double>(last->row.n)));
    }
    table.lines.push_back({measured.row.name(), time_and_error(measured, kTwoPhase), power,
                           time_and_error(measured, kDefault)});
    last = &measured;
  }
  return table;
}

}  // namespace

void print_report(std::ostream &out, const Measurements &all) {
  out << targets(all) << scaling(all) << rivals(all) << paper(all) << growth(all);
}

}  // namespace r1qkp::test
