// Newton's method on the dual, with an exact line search. It solves small problems, the miniatures
// of samples, and the last stage of a large problem.
//
// The dual is a concave function of (s, λ). Variable i has the price rᵢ = cᵢ + λaᵢ − s·qᵢ, and is
// between its bounds in the *strip* of the plane where dᵢ·lower < rᵢ < dᵢ·upper. Every d is raised
// to kThinCurvature, so a linear variable has a *thin strip* in place of a line, across which x
// moves from one bound to the other. The dual is then smooth, and one method covers all cases.
// Among thin strips it is a long-step dual simplex: it lands on a line, follows that *edge* to the
// best crossing, and turns. Among wide ones it is the semismooth Newton method. Tied variables are
// just strips that overlap. Where the edges are very many, a secant search skips them.
//
// Each iteration first tries the full Newton step. If that misses the maximum on its
// line by much, a search finds the maximum exactly. Along the line, each variable takes a *ramp*
// off the dual's slope: nothing until its strip begins, then more and more, then a fixed height.
//
// The method keeps zᵢ = rᵢ/dᵢ, the x that the variable would take without bounds. It updates each
// z, and does not work it out from (s, λ), whose rounding is far wider than a thin strip. So a z
// carries the rounding of the farthest point that it has been to, and is *refreshed* only if that
// matters.
//
// kFarBound stands for an infinite bound. A linear variable with such a bound is a *wall*: on its
// far side x is *vast*, and so is the slope that pushes the multipliers back. See ray.h for what
// happens if they cannot get back.
#pragma once

#include <optional>
#include <span>

#include "kernels/kernels.h"
#include "rank_one/newton/bracket.h"
#include "rank_one/newton/ray.h"
#include "rank_one/stage.h"
#include "support/array.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::rank_one {

class Newton {
 public:
  Newton(const Stage &stage, Dual start, const Monitor &monitor, Pool &pool);

  // Goes on from the last point, with `extra` added to the stage's totals. It stops after a fixed
  // number of iterations at most, so only the certificate can say that it succeeded. Residuals
  // no larger than `allowed` stop it early.
  Peak solve(Totals extra = {}, Totals allowed = {});
  // The same, for an x that will be part of the answer.
  Peak solve_cleanly();
  // As `solve`, but s stays where it is.
  Peak solve_for_lambda(Totals extra, double allowed);

  // qᵀx − s, with the last `extra`.
  [[nodiscard]] double load_residual() const { return gradient(tally_).s; }

  void write(std::span<double> x) const;

  // After a solve that left variables at infinity: a few of them that seem to prove it right.
  [[nodiscard]] std::optional<Ray> ray() const;

  [[nodiscard]] int iterations() const { return iterations_; }

 private:
  // The dual's, with zero for a part that is only rounding.
  struct Gradient {
    double s, lambda;
    Totals rounding;

    [[nodiscard]] double along(Dual axis) const;
    [[nodiscard]] double along(const Direction &direction) const;
  };

  // Along one edge after another, always the same way in s.
  struct Walk {
    int turns = 0;
    double stride = 0;  // Of the last.
  };

  template <class Visit>
  void for_each_block(const Visit &visit) const;
  Peak climb(Totals extra, Totals allowed, bool holds_s);
  bool aim_at(Totals totals);
  bool step(Totals allowed, bool holds_s);
  void search_by_secants(Bracket &bracket, Totals allowed, int limit);
  bool release_stranded();
  bool refresh(bool is_first);
  [[nodiscard]] Dual denoised() const;
  [[nodiscard]] std::optional<std::size_t> breached_wall() const;
  [[nodiscard]] Gradient gradient(const Tally &tally) const;
  [[nodiscard]] Direction newton_direction(const Gradient &g) const;
  bool try_full_step(const Direction &direction, double rise);
  bool search(Direction direction, double rise);
  void move(const Direction &direction, double t, const Tally &tally);

  const Kernels &kernels_ = kernels();
  const Stage &stage_;
  const Monitor &monitor_;
  Array<double> memory_;
  Iterate iterate_{};
  Ramps ramps_{};
  double *spare_ = nullptr;

  Interval reach_;  // Of the variables' part in the row.
  Totals totals_;
  Dual dual_;
  Dual farthest_;  // The scale of the rounding in each multiplier, and so in the prices.
  Tally tally_;
  bool may_step_fully_ = true;
  int runaway_ = 0, iterations_ = 0;
  Walk walk_;
  std::optional<Dual> edge_;  // The direction of the thin strip on which the last step ended.
};

}  // namespace r1qkp::rank_one
