// The differential run's sparse models.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trust/tally.h"

namespace r1qkp::test {

// As try_models, for sparse models of every shape and status.
std::vector<Tally> try_shapes(std::uint64_t count, std::uint64_t first, const std::string &only);

}  // namespace r1qkp::test
