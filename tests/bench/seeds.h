// Looks for cliffs: times a family seed by seed, against Type I at the same size.
//
// A mean hides one slow problem among many, so here each is timed alone. Its time is the best of
// three solves, so that a disturbance cannot pass for a cliff. Type I is timed in the same way, and
// in between.
#pragma once

#include "bench/study.h"

namespace r1qkp::test {

void add_seed_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
