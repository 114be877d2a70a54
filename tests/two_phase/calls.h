// The two-phase method's C functions, for problems on which they must succeed.
#pragma once

#include <gtest/gtest.h>
#include <r1qkp/r1qkp.h>

#include "support/instance.h"
#include "support/solver.h"

namespace r1qkp::test {

inline Answer solve_in_two_phases(const Instance &problem) {
  return Solver(R1QKP_METHOD_TWO_PHASE).solve(problem);
}

inline r1qkp_dual_point dual_at(const Instance &problem, double lambda) {
  const r1qkp_problem view = problem.view();
  r1qkp_dual_point point{kNan, kNan, R1QKP_PIECE_A};
  EXPECT_EQ(r1qkp_dual_function(&view, lambda, &point, nullptr), R1QKP_OK) << problem;
  return point;
}

inline r1qkp_interval interval_of(const Instance &problem) {
  const r1qkp_problem view = problem.view();
  r1qkp_interval interval{kNan, kNan};
  EXPECT_EQ(r1qkp_solver_phase_one(Solver().get(), &view, &interval, nullptr), R1QKP_OK) << problem;
  return interval;
}

}  // namespace r1qkp::test
