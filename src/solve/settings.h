// What a solver's setters choose.
#pragma once

#include <cstddef>

#include "r1qkp/r1qkp.h"
#include "support/monitor.h"

namespace r1qkp {

struct Settings {
  std::size_t threads = 1;  // 0: one for each processor.
  bool warm_start = false;
  r1qkp_method method = R1QKP_METHOD_AUTO;
  double row_tolerance = 0;
  Limits limits{};
};

}  // namespace r1qkp
