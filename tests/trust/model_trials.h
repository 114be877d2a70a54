// The differential run's models.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trust/tally.h"

namespace r1qkp::test {

// Solves the `count` models from number `first` on, or those in the family `only`: each alone, and
// a quarter again in a batch, warm from a neighbour. The infeasible are solved again with any miss
// allowed. Each answer is judged by its proof.
std::vector<Tally> try_models(std::uint64_t count, std::uint64_t first, const std::string &only);

// The same for sparse models of every shape and status.
std::vector<Tally> try_shapes(std::uint64_t count, std::uint64_t first, const std::string &only);

}  // namespace r1qkp::test
