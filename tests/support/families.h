// Seeded families of problems. Each takes n >= 1, and O(n log n) time at most.
#pragma once

#include <array>
#include <cstddef>

#include "support/instance.h"
#include "support/random.h"

namespace r1qkp::test {

// The paper's Table 1, with b = aᵀx for x uniform in the box.
Instance type_1(Random &random, std::size_t n);
Instance type_2(Random &random, std::size_t n);
// Normal coefficients and uniform bounds: no two lines alike.
Instance continuous(Random &random, std::size_t n);

// Applications.
Instance separable(Random &random, std::size_t n);  // d > 0 and q = 0.
Instance simplex(Random &random, std::size_t n);    // Projection on the unit simplex.
Instance portfolio(Random &random, std::size_t n);  // Single index, long only, capped weights.
Instance market(Random &random, std::size_t n);     // Offers, linear demand, an emissions cap.

// Degenerate data. The first three are often infeasible or unbounded.
Instance ties(Random &random, std::size_t n);         // Tiny integers, zeros, fixed variables.
Instance open_bounds(Random &random, std::size_t n);  // Ties, with infinite bounds.
Instance ranged(Random &random, std::size_t n);       // Those, with d and a range for the row.
Instance near_parallel(Random &random, std::size_t n);
Instance mixed_curvature(Random &random, std::size_t n);  // d from 0 through 1e-14 to 1e6.

// Data that misleads a sample or a pivot rule.
Instance ordered(Random &random, std::size_t n);       // c rises and a falls with the index.
Instance patterned(Random &random, std::size_t n);     // Periodic in the index, at many strides.
Instance heavy_tailed(Random &random, std::size_t n);  // Cauchy coefficients, Pareto boxes.
Instance giant_boxes(Random &random, std::size_t n);   // Three boxes outweigh all the others.
Instance sorted_with_giants(Random &random, std::size_t n);
Instance one_point(Random &random, std::size_t n);    // All lines pass through the dual optimum.
Instance edge(Random &random, std::size_t n);         // b is the most that aᵀx reaches, rounded.
Instance nonnegative(Random &random, std::size_t n);  // No upper bounds.

struct Family {
  const char *name;
  Instance (*generate)(Random &, std::size_t);
};

inline constexpr auto kFamilies = std::to_array<Family>({
    {"type_1", type_1},
    {"type_2", type_2},
    {"continuous", continuous},
    {"separable", separable},
    {"simplex", simplex},
    {"portfolio", portfolio},
    {"market", market},
    {"ties", ties},
    {"open_bounds", open_bounds},
    {"ranged", ranged},
    {"near_parallel", near_parallel},
    {"mixed_curvature", mixed_curvature},
    {"ordered", ordered},
    {"patterned", patterned},
    {"heavy_tailed", heavy_tailed},
    {"giant_boxes", giant_boxes},
    {"sorted_with_giants", sorted_with_giants},
    {"one_point", one_point},
    {"edge", edge},
    {"nonnegative", nonnegative},
});

// The example of the paper's section 3.
Instance paper_example(double b);

// Sets b so that a random point of the box, which is finite, meets the row.
Instance through_random_point(Random &random, Instance problem);

// The same problem with each variable, the row and the objective rescaled by powers of two.
Instance in_other_units(Random &random, Instance problem);

}  // namespace r1qkp::test
