// Seeded families of coupled knapsacks and tall models. Each takes a size >= 1, which is the number
// of blocks, observations or faces.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "support/random.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

// Each customer takes at most one of five offers, and each offer has a budget. Linear. For half the
// seeds the numbers have one decimal, and so tie.
SparseInstance offers(Random &random, std::size_t customers);

// Each hour has a load to meet, and limits on lines. A cap on emissions links the hours, and so do
// limits on the energy of the first few plants. The last plant stands for unserved load.
struct FleetShape {
  std::size_t plants, energy_limits, lines;
  bool is_linear;
};
SparseInstance hours_under_a_cap(Random &random, std::size_t hours, const FleetShape &shape);

// The paper's market, with a demand curve for each hour, under one cap on emissions.
SparseInstance hourly_markets(Random &random, std::size_t hours, std::size_t plants);

// Survey weights, with a known total for each level of each margin. A level may have no member.
SparseInstance margins(Random &random, std::size_t n, const std::vector<std::size_t> &levels);

// Square tables whose rows and columns have given sums: the cheapest, and the nearest to a guess.
SparseInstance transport_table(Random &random, std::size_t side);
SparseInstance balanced_table(Random &random, std::size_t side);

// Nonnegative shares of a few sources. For some seeds two sources are the same.
SparseInstance least_squares(Random &random, std::size_t observations, std::size_t n,
                             bool is_on_simplex);

// The nearest point that lies within many half-spaces.
SparseInstance polytope(Random &random, std::size_t faces, std::size_t n);

// The polynomial with n coefficients that is least on average, yet no less than sin(frequency·t) at
// `points` values of t from 0 to 1. It takes at least two points.
SparseInstance polynomial_above_sine(std::size_t points, std::size_t n, double frequency);

// Problem KSIP of the CUTEst and Maros-Mészáros sets, after Kortanek and No. It has the same rows,
// with 20 coefficients and 1,001 points, and minimizes Σ (½xⱼ² + xⱼ)/j.
SparseInstance ksip();
inline constexpr double kKsipObjective = 0.5757979;  // As published, to seven digits.

// The same, in shapes drawn at random.
SparseInstance any_hours(Random &random, std::size_t hours);
SparseInstance any_markets(Random &random, std::size_t hours);
SparseInstance any_areas(Random &random, std::size_t areas);
SparseInstance any_table(Random &random, std::size_t cells);
SparseInstance any_least_squares(Random &random, std::size_t observations);
SparseInstance any_polytope(Random &random, std::size_t faces);

// Blocks of up to 16 factors and rows of tiny integers, and a few that link. Some are repeated,
// some are empty, and some hold zeros.
SparseInstance integer_blocks(Random &random, std::size_t blocks);

struct ShapeFamily {
  const char *name;
  SparseInstance (*generate)(Random &, std::size_t);
};

// All their models have an optimum.
inline constexpr auto kShapeFamilies = std::to_array<ShapeFamily>({
    {"offers", offers},
    {"hours", any_hours},
    {"markets", any_markets},
    {"areas", any_areas},
    {"table", any_table},
    {"least_squares", any_least_squares},
    {"polytope", any_polytope},
    {"integer_blocks", integer_blocks},
});

// Adds a row that contradicts the sum of a few others, so that the model is infeasible.
SparseInstance with_conflict(Random &random, const SparseInstance &model);
// Adds a way to buy what one variable does, and a way to sell it for more. So a feasible model
// becomes unbounded.
SparseInstance with_ray(Random &random, const SparseInstance &model);

// Flows that split in fixed decimal shares. Each junction's rows are dependent but for rounding,
// and one asks for noise in place of 0. So the model can be infeasible, but only by that noise. The
// cheapest flow is none: a slack variable for each junction then takes 0.1, at a cost of 1.
SparseInstance split_flows(Random &random, std::size_t junctions);

}  // namespace r1qkp::test
