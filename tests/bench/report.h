// The measurements as Markdown tables.
#pragma once

#include <iosfwd>
#include <vector>

#include "bench/measure.h"

namespace r1qkp::test {

void print_report(std::ostream &out, const std::vector<Measurement> &all);

}  // namespace r1qkp::test
