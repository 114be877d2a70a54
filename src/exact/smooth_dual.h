// The dual function in exact arithmetic, with every d = 0 replaced by an infinitesimal.
//
// Each variable is then xᵢ = clamp(wᵢrᵢ), where wᵢ = 1/dᵢ. So the dual is finite and differentiable
// everywhere, and ties and infinite bounds need no cases of their own. As the infinitesimal
// vanishes, x tends to an optimum of the stated problem, or grows without limit if there is none.
//
// A variable is *open* while it is not known which of its bounds hold at the optimum. After that it
// is *settled*, and is only a term in five sums. Settling changes the dual away from its peak, but
// never moves the peak.
#pragma once

#include <cstddef>
#include <span>

#include "exact/geometry.h"
#include "model/problem.h"
#include "support/exact.h"
#include "support/monitor.h"
#include "support/pool.h"

namespace r1qkp::exact {

// 1/d, rounded to 53 bits. That is the only inexact step of the method.
Estimate reciprocal(double d);

// A variable and its weight w.
struct Weighted : Variable {
  Weighted(const Variable &variable, Pool &pool);

  // wr at `point`, times the point's scale.
  [[nodiscard]] Exact unclamped(const Point &point) const {
    return w * (point.scale * c + point.lambda * a - point.s * q);
  }
  // The change of r along the direction (s, λ).
  [[nodiscard]] Exact rate(Dual direction) const {
    return Exact(a, w.pool()) * direction.lambda - Exact(q, w.pool()) * direction.s;
  }

  // The bound that the search settles next, and the line on which wr equals it.
  [[nodiscard]] double next_bound() const { return std::isfinite(lower) ? lower : upper; }
  [[nodiscard]] Line next_line() const {
    return {q, a, {Exact(next_bound(), w.pool()) - w * c, w}};
  }

  Exact w;
};

// The settled variables add load + aq·λ − qq·s to the residual qᵀx − s, and row + aa·λ − aq·s to
// the row's.
struct Sums {
  Exact load, row, qq, aq, aa;
};

class SmoothDual {
 public:
  // The `open` variables of the problem, its slack, and the sums of all else.
  SmoothDual(const Problem &problem, std::span<const std::size_t> open, Sums settled,
             const Monitor &monitor, Pool &pool);

  // 1 or −1 if the row is out of reach, so that λ could rise or fall for ever. The rest needs a 0.
  [[nodiscard]] int runaway() const;

  // The variables with a bound that may or may not hold at the optimum.
  [[nodiscard]] Vector<Weighted> &open() { return open_; }

  // Settles the next bound of each open variable for which `sign_of` knows the sign, at the
  // optimum, of wr − bound. It returns 0 for the others.
  template <class SignOf>
  void settle(const SignOf &sign_of) {
    auto kept = open_.begin();
    for (Weighted &variable : open_) {
      monitor_.poll();
      if (!absorb(variable, sign_of(variable))) std::swap(*kept++, variable);
    }
    open_.erase(kept, open_.end());
  }

  struct Probe {
    Point best;  // The maximum on the line.
    int side;    // The sign of aλ − qs − offset at every optimum, or 0 if `best` is one.
  };
  // O(open variables) operations on average, and O(log) times that at worst.
  [[nodiscard]] Probe probe(const Line &line) const;

  // The optimum, once no variable is open.
  [[nodiscard]] Point peak() const;

 private:
  // The residuals qᵀx − s and aᵀx − b, whose roots are the optimum.
  struct Residuals {
    Exact load, row;
  };

  bool absorb(Weighted &variable, int sign);
  [[nodiscard]] Residuals settled_residuals(const Point &point) const;
  [[nodiscard]] Residuals residuals(const Point &point) const;
  [[nodiscard]] Point maximize_on(const Line &line) const;

  const Monitor &monitor_;
  Pool &pool_;
  Vector<Weighted> open_;
  Sums sums_;
};

}  // namespace r1qkp::exact
