// The C side of the R benchmark: solves from C, in R's process and on R's own vectors.
#include <chrono>
#include <cstddef>
#include <vector>

#include "bench/projections.h"
#include "conversions.h"
#include "r1qkp/r1qkp.h"
#include "statement.h"

namespace {

r1qkp_solver *const solver = r1qkp_solver_new();

SEXP seconds_since(std::chrono::steady_clock::time_point start) {
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  return Rf_ScalarReal(taken.count());
}

}  // namespace

// The seconds taken to solve each of `problems`, `rounds` times over, with one solver and one x.
extern "C" SEXP time_solves(SEXP problems, SEXP rounds) {
  static std::vector<r1qkp_problem> views;
  static std::vector<double> x;
  views.clear();
  for (R_xlen_t i = 0; i < XLENGTH(problems); ++i) {
    views.push_back(r1qkp::r::rank_one_from(VECTOR_ELT(problems, i)));
  }
  x.resize(views.front().n);

  const auto start = std::chrono::steady_clock::now();
  for (int left = Rf_asInteger(rounds); left > 0; --left) {
    for (const r1qkp_problem &problem : views) {
      if (r1qkp_solver_solve(solver, &problem, x.data(), nullptr) != R1QKP_OK) {
        Rf_error("a solve from C failed");
      }
    }
  }
  return seconds_since(start);
}

// The seconds taken to project each column of `points` on the simplex, or NULL if one fails.
extern "C" SEXP time_projections(SEXP points) {
  r1qkp::bindings::Projections projections(
      {REAL_RO(points), static_cast<std::size_t>(XLENGTH(points))}, Rf_nrows(points));
  const auto start = std::chrono::steady_clock::now();
  return projections.solve(solver) == R1QKP_OK ? seconds_since(start) : R_NilValue;
}
