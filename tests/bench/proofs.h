// What it costs to prove a model infeasible.
#pragma once

#include "bench/study.h"

namespace r1qkp::test {

void add_proof_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
