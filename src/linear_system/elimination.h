// A way to take most rows out of the Newton system, which leaves the small, dense Schur complement
// of the rows that it keeps.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/model_kernels.h"

namespace r1qkp {

// The system D + A·W·Aᵀ, by the diagonals of W and D.
struct Diagonals {
  std::span<const double> weights, rows;
};

class Elimination {
 public:
  Elimination() = default;
  Elimination(const Elimination &) = delete;
  Elimination &operator=(const Elimination &) = delete;
  virtual ~Elimination() = default;

  // The rows that are kept, in their order in the Schur complement.
  [[nodiscard]] virtual std::span<const std::uint32_t> kept_rows() const = 0;

  // Adds to `schur` its part of the complement, without the kept rows' own D, and to `gross` the
  // part of the diagonal before anything cancelled. Returns whether every pivot kept some digits.
  virtual bool eliminate(const Diagonals &system, const Triangle &schur,
                         std::span<double> gross) = 0;

  // After that, does it again by rotations, which turn the factors of the kept rows' D into those
  // of the whole complement.
  virtual void rotate(const Diagonals &system, const Triangle &factors,
                      std::span<double> pivots) = 0;

  // The two sweeps of a solve. The first turns a right side into the complement's, and the second
  // turns that one's solution into the whole system's.
  virtual void reduce(double *whole, double *kept) const = 0;
  virtual void restore(const double *kept, double *whole) const = 0;
};

}  // namespace r1qkp
