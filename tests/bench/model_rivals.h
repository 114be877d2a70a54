// Gives a general solver a model, in a process of its own, which is ended after a minute.
#pragma once

#include <functional>
#include <string>

#include "bench/table.h"
#include "support/instance.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

using Rival = std::function<double(const SparseInstance &, Answer &)>;

struct Showing {
  double lead;       // The rival's time over the library's.
  std::string text;  // That, and how far its objective is from the optimum.
};

inline constexpr const char *kAboutRivals =
    " A rival's time, for the first seed, is in times ours (objective gap).";

Showing challenge(const Rival &rival, const SparseInstance &model, double optimum, double seconds);

// The texts for Clp and ALGLIB.
Cells challenge_both(const SparseInstance &model, double optimum, double seconds);

}  // namespace r1qkp::test
