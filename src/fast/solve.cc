#include "fast/solve.h"

#include "exact/solve.h"
#include "problem/validation.h"

namespace r1qkp::fast {

Outcome solve(const Problem &problem, std::span<double> x, const Settings & /*settings*/,
              Start & /*last*/, const Monitor &monitor, Pool &pool) {
  const Outcome validity = validate_arrays(problem);
  return validity.ok() ? exact::solve(problem, x, monitor, pool) : validity;
}

}  // namespace r1qkp::fast
