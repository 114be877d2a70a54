// The SIMD loops for models of any shape, and the types that they take and give.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "kernels/interior.h"
#include "kernels/iterate.h"
#include "kernels/panel.h"
#include "kernels/tableau.h"
#include "model/pricing.h"

namespace r1qkp {

// The curvature of a move is raised to this, so that its weight is finite.
inline constexpr double kLeastCurvature = kSafeScale;

// What the certificate needs to know about the variables.
struct Stationarity {
  double cost = 0;        // Σ(½dx² − cx)
  double violation = 0;   // The worst relative one, of a bound or of the sign of a reduced cost.
  bool in_doubt = false;  // Whether it leaves out variables whose terms may be out of range.

  friend Stationarity operator+(Stationarity x, Stationarity y) {
    return {x.cost + y.cost, std::max(x.violation, y.violation), x.in_doubt || y.in_doubt};
  }
};

// The variables of a subproblem. Each moves from where it stood by clamp(u, least, most), and u is
// its weight w times its price. `size` is padded.
struct Moves {
  std::size_t size;
  double *u, *w, *least, *most;

  [[nodiscard]] Moves part(std::size_t first, std::size_t count) const {
    return {padded(count), u + first, w + first, least + first, most + first};
  }
};

// How an outer iteration of the proximal method treats the residuals that it starts from.
struct Reweighting {
  double noise;         // One that is within this share of its terms counts as 0.
  double if_violated;   // The factor for the proximal weight of a variable that is not optimal.
  double if_satisfied;  // That for the others.
};

// The largest of some scaled values, and of their scaled moves.
struct Largest {
  double value = 0, move = 0;

  friend Largest operator+(Largest x, Largest y) {
    return {std::max(x.value, y.value), std::max(x.move, y.move)};
  }
};

// A weight for each row, and room for a panel's weighted sums.
struct Combination {
  const double *weights = nullptr;
  double *sums = nullptr;
};

// Some of a panel's variables, by their places in it, with a number for each.
struct Changes {
  std::size_t count;
  std::array<std::int64_t, kBlockSize + kLanes> places;
  std::array<double, kBlockSize + kLanes> amounts;
};

// What a screening knows of each variable of a panel: Σⱼ yⱼaⱼᵢ, and how far off that may be.
struct Prices {
  std::array<double, kBlockSize> sums, radii;
};

// An upper triangle, stored by rows of `stride` numbers. `stride` is padded.
struct Triangle {
  std::size_t size, stride;
  double *entries;

  [[nodiscard]] double *row(std::size_t j) const { return entries + j * stride; }
};

// Vectors as long as a triangle's rows, each with a weight.
struct Products {
  std::size_t count;
  const double *vectors, *weights;
};

// The most that a weighted sum of the rows can be within the bounds.
struct Ceiling {
  double value = 0;
  double magnitude = 0;   // Of its terms.
  bool in_doubt = false;  // Whether it leaves out variables whose terms may have underflowed.

  friend Ceiling operator+(Ceiling x, Ceiling y) {
    return {x.value + y.value, x.magnitude + y.magnitude, x.in_doubt || y.in_doubt};
  }
};

struct ModelKernels {
  // panel-inl.h
  void (*multiply_transposed)(const Panel &, Combination terms, Combination magnitudes);
  void (*multiply)(const Panel &, const double *x, double *totals, double *magnitudes);
  void (*add_to_gram)(const Panel &, const double *weights, const Triangle &);
  Stationarity (*examine)(const Panel &, const double *x, double *gradients, double *scales);

  // range-inl.h
  bool (*add_ranges)(const Panel &, std::size_t skipped, double *ranges);
  Ceiling (*find_ceiling)(const Panel &, const double *sums, const double *scales,
                          double vanishing);
  void (*list_nonzeros)(const double *values, std::size_t size, Changes &);

  // interior-inl.h
  void (*aim_inside)(const Panel &, const InteriorPoint &, Centering, double rho);
  StepRoom (*measure_step)(const Panel &, const InteriorPoint &, Centering, const double *rates);
  void (*step_inside)(const Panel &, const InteriorPoint &, Centering, Stride);

  // point-inl.h
  void (*finish_units)(const Panel &, double per_cost, double per_curvature, double *units);
  Largest (*take_moves)(const Panel &, const Moves &, const double *units, double *x);
  std::size_t (*land)(const Panel &, const double *x, const double *units, double reach,
                      double *landed);
  void (*settle)(const Panel &, const Prices &, double *x, double *weights, Changes &survivors);

  // moves-inl.h
  void (*place)(const Panel &, const double *x, const double *gradients, const double *scales,
                Reweighting, double *rhos, const Moves &);
  void (*lay_ramps)(const Moves &, const double *rates, Ramps);
  void (*advance)(const Moves &, const double *rates, const double *starts, Step);
  void (*list_new_moves)(const Moves &, double *counted, double *differences, Changes &);
  void (*list_new_weights)(const Moves &, double *counted, Changes &);

  // tableau-inl.h
  std::size_t (*choose_violation)(const TableauArrays &);
  Choice (*choose_blocker)(const TableauArrays &, std::size_t p, double direction);
  void (*move_input)(const TableauArrays &, std::size_t p, double amount);
  void (*sweep)(const TableauArrays &, std::size_t p);

  // triangle-inl.h
  void (*add_products)(const Triangle &, std::size_t first, std::size_t last, Products);
  void (*normalize_row)(const Triangle &, std::size_t j, double factor);
  void (*rotate_in)(const Triangle &, double *weights, double *vector, double weight);
  void (*solve_triangles)(const Triangle &, const double *weights, double *vector);
};

}  // namespace r1qkp
