// The differential run's paths.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trust/tally.h"

namespace r1qkp::test {

// Traces the `count` paths from number `first` on, or those in the family `only`, and judges every
// corner and piece. The corners of a trace that gives up are judged too.
std::vector<Tally> try_paths(std::uint64_t count, std::uint64_t first, const std::string &only);

}  // namespace r1qkp::test
