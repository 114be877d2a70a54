#include "bench/rivals.h"

#include <libalglib/optimization.h>

#include <ClpCholeskyBase.hpp>
#include <ClpInterior.hpp>
#include <CoinPackedMatrix.hpp>
#include <algorithm>
#include <cstddef>
#include <limits>
#include <memory>
#include <vector>

#include "bench/stopwatch.h"

namespace r1qkp::test {
namespace {

struct Triplets {
  std::vector<int> rows, columns;
  std::vector<double> values;

  void add(int row, int column, double value) {
    if (value == 0) return;
    rows.push_back(row);
    columns.push_back(column);
    values.push_back(value);
  }
};

// Minimize ½xᵀHx + costᵀx within bounds on x and on the rows. Row 0 is the knapsack's.
struct Program {
  Triplets hessian;  // Its lower triangle.
  Triplets matrix;
  std::vector<double> cost, lower, upper, row_lower, row_upper;

  [[nodiscard]] int size() const { return static_cast<int>(cost.size()); }
  [[nodiscard]] int row_count() const { return static_cast<int>(row_lower.size()); }

  void add_variable(double its_cost, double its_lower, double its_upper) {
    cost.push_back(its_cost);
    lower.push_back(its_lower);
    upper.push_back(its_upper);
  }
};

Program linear_part(const Instance &problem) {
  Program program{.row_lower = {as_bound(problem.b_lower)},
                  .row_upper = {as_bound(problem.b_upper)}};
  for (std::size_t i = 0; i < problem.n; ++i) {
    const Entry entry = problem[i];
    program.matrix.add(0, program.size(), entry.a);
    program.add_variable(-entry.c, entry.lower, entry.upper);
  }
  return program;
}

Program dense_form(const Instance &problem) {
  Program program = linear_part(problem);
  for (int j = 0; j < program.size(); ++j) {
    const Entry entry = problem[j];
    for (int i = j; i < program.size(); ++i) {
      program.hessian.add(i, j, problem[i].q * entry.q + (i == j ? entry.d : 0));
    }
  }
  return program;
}

Program sparse_form(const Instance &problem) {
  Program program = linear_part(problem);
  const int y = program.size();
  for (int i = 0; i < y; ++i) {
    program.hessian.add(i, i, problem[i].d);
    program.matrix.add(1, i, problem[i].q);
  }
  if (!problem.q.empty()) {
    program.add_variable(0, -kInfinity, kInfinity);
    program.hessian.add(y, y, 1);
    program.matrix.add(1, y, -1);
    program.row_lower.push_back(0);
    program.row_upper.push_back(0);
  }
  return program;
}

CoinPackedMatrix for_clp(const Triplets &triplets, int rows, int columns) {
  CoinPackedMatrix matrix(true, triplets.rows.data(), triplets.columns.data(),
                          triplets.values.data(), static_cast<int>(triplets.values.size()));
  matrix.setDimensions(rows, columns);
  return matrix;
}

double solve_by_clp(const Program &program, Answer &answer) {
  ClpInterior model;
  model.setLogLevel(0);
  model.loadProblem(for_clp(program.matrix, program.row_count(), program.size()),
                    program.lower.data(), program.upper.data(), program.cost.data(),
                    program.row_lower.data(), program.row_upper.data());
  model.loadQuadraticObjective(for_clp(program.hessian, program.size(), program.size()));
  auto cholesky = std::make_unique<ClpCholeskyBase>();
  cholesky->setKKT(true);
  model.setCholesky(cholesky.release());

  const double seconds = seconds_taken([&] { model.primalDual(); });
  std::copy_n(model.primalColumnSolution(), answer.x.size(), answer.x.begin());
  answer.result.multiplier = model.dualRowSolution()[0];
  return seconds;
}

alglib::real_1d_array for_alglib(const std::vector<double> &values) {
  alglib::real_1d_array array;
  array.setcontent(static_cast<alglib::ae_int_t>(values.size()), values.data());
  return array;
}

alglib::sparsematrix for_alglib(const Triplets &triplets, int rows, int columns) {
  alglib::sparsematrix matrix;
  alglib::sparsecreate(rows, columns, static_cast<alglib::ae_int_t>(triplets.values.size()),
                       matrix);
  for (std::size_t k = 0; k < triplets.values.size(); ++k) {
    alglib::sparseset(matrix, triplets.rows[k], triplets.columns[k], triplets.values[k]);
  }
  alglib::sparseconverttocrs(matrix);
  return matrix;
}

}  // namespace

double solve_dense_by_clp(const Instance &problem, Answer &answer) {
  return solve_by_clp(dense_form(problem), answer);
}

double solve_sparse_by_clp(const Instance &problem, Answer &answer) {
  return solve_by_clp(sparse_form(problem), answer);
}

double solve_sparse_by_alglib(const Instance &problem, Answer &answer) {
  const Program program = sparse_form(problem);
  const int size = program.size();
  alglib::minqpstate state;
  alglib::minqpcreate(size, state);
  alglib::minqpsetquadratictermsparse(state, for_alglib(program.hessian, size, size), false);
  alglib::minqpsetlinearterm(state, for_alglib(program.cost));
  alglib::minqpsetbc(state, for_alglib(program.lower), for_alglib(program.upper));
  alglib::minqpsetlc2(state, for_alglib(program.matrix, program.row_count(), size),
                      for_alglib(program.row_lower), for_alglib(program.row_upper),
                      program.row_count());
  alglib::minqpsetalgosparseipm(state, 0);

  const double seconds = seconds_taken([&] { alglib::minqpoptimize(state); });
  alglib::real_1d_array x;
  alglib::minqpreport report;
  alglib::minqpresults(state, x, report);
  std::copy_n(x.getcontent(), answer.x.size(), answer.x.begin());
  answer.result.multiplier = -report.laglc[0];
  return seconds;
}

}  // namespace r1qkp::test
