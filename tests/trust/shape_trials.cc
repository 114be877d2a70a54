#include "trust/shape_trials.h"

#include <array>
#include <cmath>

#include "support/model_families.h"
#include "support/shape_families.h"

namespace r1qkp::test {
namespace {

SparseInstance any_shape(Random &random, std::size_t size) {
  return kShapeFamilies[random.index(kShapeFamilies.size())].generate(random, size);
}

SparseInstance conflicting_shape(Random &random, std::size_t size) {
  return with_conflict(random, any_shape(random, size));
}

SparseInstance unbounded_shape(Random &random, std::size_t size) {
  return with_ray(random, any_shape(random, size));
}

SparseInstance sparse_tenths(Random &random, std::size_t size) {
  return all_sparse(tenths(random, size));
}

// No verdict needs to be expected, since a wrong one could not pass the judge.
constexpr auto kShapeTrials = std::to_array<ShapeFamily>({{"shapes", any_shape},
                                                          {"conflicts", conflicting_shape},
                                                          {"rays", unbounded_shape},
                                                          {"integer_blocks", integer_blocks},
                                                          {"sparse_tenths", sparse_tenths},
                                                          {"split_flows", split_flows}});

constexpr std::size_t kLargestInOtherUnits = 100;  // Since that goes through the dense form.

// Mostly tiny, where degenerate cases are densest. A few have more rows than a wide model may.
SparseInstance draw_shape(Random &random, const ShapeFamily &family) {
  const std::size_t size = random.chance(0.002)
                               ? static_cast<std::size_t>(std::pow(10.0, random.uniform(2.5, 3.6)))
                               : 1 + random.index(random.chance(0.1) ? 100 : 9);
  SparseInstance model = family.generate(random, size);
  if (size <= kLargestInOtherUnits && random.chance(0.25)) {
    model = all_sparse(in_other_units(random, densified(model)));
  }
  return random.chance(0.5) ? shuffled(random, model) : model;
}

}  // namespace

std::vector<Tally> try_shapes(std::uint64_t count, std::uint64_t first, const std::string &only) {
  std::vector<Tally> tallies;
  tallies.reserve(kShapeTrials.size());
  for (const ShapeFamily &family : kShapeTrials) tallies.push_back({family.name, 0});
  const Solver cold;
  const Solver tolerant;
  r1qkp_solver_set_row_tolerance(tolerant.get(), kInfinity);
  const Solver warm;
  r1qkp_solver_set_warm_start(warm.get(), 1);
  for (std::uint64_t number = first; number < first + count; ++number) {
    Tally &tally = tallies[number % tallies.size()];
    if (!only.empty() && only != tally.name) continue;
    Random random(number);
    const SparseInstance model = draw_shape(random, kShapeTrials[number % tallies.size()]);
    const std::string label = "Sparse model " + std::to_string(number) + " (" + tally.name + ")";
    const ModelAnswer answer = solve(model, cold);
    judge(model, answer, label, tally);
    if (answer.status == R1QKP_INFEASIBLE) {
      judge(model, solve(model, tolerant), label + ", relaxed", tally, kInfinity);
    }
    if (!random.chance(0.25)) continue;

    std::array neighbours{model, model};
    for (double &c : neighbours[0].dense.c) c *= 1.125;
    SparseBatch batch(neighbours);
    batch.solve(warm);
    judge(model, batch.answers()[1], label + ", warm", tally);
  }
  return tallies;
}

}  // namespace r1qkp::test
