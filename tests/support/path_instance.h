// A path to trace, the corners that came of it, and seeded families of paths.
#pragma once

#include <r1qkp/r1qkp.h>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <vector>

#include "support/random.h"
#include "support/sparse_instance.h"

namespace r1qkp::test {

struct PathInstance {
  SparseInstance model;
  Values gain;
  double t_first = 0, t_last = kInfinity;
};

struct PathCorner {
  double t, gain, objective;
  Values x, multipliers, aggregates;
  bool is_endless;

  bool operator==(const PathCorner &) const = default;
};

struct PathAnswer {
  r1qkp_status status = R1QKP_NUMERICAL_ERROR;
  std::vector<PathCorner> corners{};
  r1qkp_result result{};
};

// Calls on_corner(corner) until that returns false. Allocates nothing itself.
template <class OnCorner>
r1qkp_status trace_with(const Solver &solver, const SparseView &view, const PathInstance &path,
                        r1qkp_result &result, OnCorner on_corner) {
  const auto callback = [](const r1qkp_corner *corner, void *context) {
    return (*static_cast<OnCorner *>(context))(*corner) ? 0 : 1;
  };
  return r1qkp_solver_trace(solver.get(), view.get(), array_of(path.gain), path.t_first,
                            path.t_last, callback, &on_corner, &result);
}

PathAnswer trace(const PathInstance &path, const Solver &solver = Solver(),
                 std::size_t most_corners = SIZE_MAX);

// With a gain that often ties, over a range that may start below 0 and may have no end.
PathInstance any_path(Random &random, SparseInstance model);

// A bounded model of tiny integers, with up to n rows. Many are repeated, and most meet in a point.
ModelInstance crowded_vertex(Random &random, std::size_t n);
// From least squares to no coefficient at all. There may be fewer observations than features, and
// two features may be the same.
PathInstance lasso(Random &random, std::size_t features, std::size_t observations);
// Long only, under a budget, with the expected returns as the gain. Without a market factor, the
// least variance holds nearly every asset, and so there are about as many corners as assets.
PathInstance frontier(Random &random, std::size_t assets, std::size_t factors,
                      bool has_market = false);
// A frontier as people state them, under the sample covariance of what may be too few days. It may
// have tied returns, twins, cash, short positions, caps, and sector limits that add up to the
// budget.
PathInstance awkward_frontier(Random &random, std::size_t assets);
// A path with its covariance as its Cholesky factor, and no d.
PathInstance with_full_covariance(PathInstance path);
// Plants with rising marginal costs, and no rows.
PathInstance supply_curve(Random &random, std::size_t plants);

std::ostream &operator<<(std::ostream &out, const PathInstance &path);

}  // namespace r1qkp::test
