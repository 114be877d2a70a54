// The SIMD loops. Each is written once, in a -inl.h file, and compiled for every target.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/blocks.h"
#include "kernels/iterate.h"
#include "kernels/level.h"
#include "kernels/model_kernels.h"
#include "kernels/region.h"
#include "kernels/sums.h"
#include "model/problem.h"

namespace r1qkp {

struct PathKernels;

struct Kernels {
  const char *target;
  const ModelKernels *model;
  const PathKernels *path;

  // lanes-inl.h
  void (*pad)(Block &, std::span<Tail, 6>);

  // certificate-inl.h
  bool (*is_valid)(const Block &);
  Evidence (*examine)(const Block &, const double *x, Dual);
  RowSums (*sum_extreme)(const Block &, double direction);

  // screen-inl.h
  Settled (*screen)(const Block &, const Region &, Screening, double *x, std::uint64_t *listed,
                    std::size_t &count);
  Evidence (*fill_interior)(const Block &, Dual center, Dual move, Dual optimum, double *x);
  void (*price)(const Block &, Dual, bool dither, double *prices);
  void (*respond)(const Block &, Dual, double *x);
  Totals (*survey)(const Block &, Dual, const Influence &usual, Dual base, std::uint64_t *listed,
                   std::size_t &count);

  // tidy-inl.h
  std::size_t (*list_untidy)(const Block &, const double *x, Dual, Totals magnitudes,
                             bool has_strays, std::uint64_t *listed);

  // separable-inl.h
  RowSums (*sum_row)(const Block &, double lambda, bool within_bounds, double *x);

  // level-inl.h
  Glance (*glance)(std::span<const double> c, double amount);
  RowSums (*sum_at_level)(std::span<const double> c, const Alike &, Level);
  std::size_t (*keep_above)(std::span<const double> c, double floor, double *kept);
  Evidence (*write_at_level)(std::span<const double> c, const Alike &, const Level &,
                             bool is_sparse, double *x);

  // lockstep-inl.h
  void (*project_in_lockstep)(const Troop &, Projection *);

  // newton-inl.h
  Interval (*place)(const Block &, Dual, const Iterate &, std::size_t at);
  bool (*refresh)(const Block &, Dual, const Iterate &, std::size_t at);
  Tally (*tally)(const Iterate &);
  Tally (*take_full_step)(const Iterate &, Direction, double *next_z);
  Tally (*advance)(const Iterate &, Direction, const double *starts, Step);
  Tally (*clear_remnants)(const Iterate &, Dual last, bool in_load, bool in_row);
  Tally (*push_off_kinks)(const Iterate &, Dual noise);
  AxisCurvature (*curvature_along)(const Iterate &, Dual axis);
  void (*lay_ramps)(const Iterate &, Direction, Ramps);

  // ramps-inl.h
  double (*drop_at)(const Ramps &, double t);
  Drop (*drop_beyond)(const Ramps &, Step);
  Drop (*narrow)(const Ramps &, double low, double high, Ramps &kept);
  double (*last_rising_start)(const Ramps &, double low, double rise, double rate);
  std::size_t (*find_start)(const Ramps &, double t);
};

// Those that this processor can run, the best first.
std::span<const Kernels *const> supported_kernels();

inline const Kernels &kernels() {
  static const Kernels &best = *supported_kernels().front();
  return best;
}
inline const ModelKernels &model_kernels() { return *kernels().model; }
inline const PathKernels &path_kernels() { return *kernels().path; }

}  // namespace r1qkp
