// Portfolios under a full covariance matrix. The library's time is that of r1qkp_factorize and a
// solve. The rivals are given the matrix itself.
#pragma once

#include "bench/study.h"

namespace r1qkp::test {

void add_covariance_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
