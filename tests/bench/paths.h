// Whole paths, in passes over the model for each corner, beside a warm batch of points on them.
#pragma once

#include "bench/study.h"

namespace r1qkp::test {

void add_path_rows(Study &study, const Options &options);

}  // namespace r1qkp::test
