// Coupled knapsacks, tall models, and dense rows that are mostly zeros.
//
// Times are in products, each taken on the same model just before its solves. They include all that
// a call does: finding the structure, validation and the certificate. One solver serves all seeds.
#pragma once

#include "bench/study.h"

namespace r1qkp::test {

void add_shape_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
