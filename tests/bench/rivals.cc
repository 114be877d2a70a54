#include "bench/rivals.h"

#include <libalglib/optimization.h>

#include <ClpCholeskyBase.hpp>
#include <ClpInterior.hpp>
#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>
#include <algorithm>
#include <cstddef>
#include <cstdint>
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

// Minimize ½xᵀHx + costᵀx within bounds on x and on the rows. The model's own come first.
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
  void add_row(const SparseRow &row) {
    for (const auto &[i, value] : row.a) matrix.add(row_count(), static_cast<int>(i), value);
    row_lower.push_back(as_bound(row.b_lower));
    row_upper.push_back(as_bound(row.b_upper));
  }
};

// The model is all sparse.
Program linear_part(const SparseInstance &model) {
  Program program;
  const ModelInstance &variables = model.dense;
  for (std::size_t i = 0; i < variables.n; ++i) {
    program.add_variable(-entry(variables.c, i), variables.lower_at(i), variables.upper_at(i));
  }
  for (const SparseRow &row : model.rows) program.add_row(row);
  return program;
}

Program dense_form(const Instance &problem) {
  Program program = linear_part(all_sparse(as_model(problem)));
  for (int j = 0; j < program.size(); ++j) {
    const Entry entry = problem[j];
    for (int i = j; i < program.size(); ++i) {
      program.hessian.add(i, j, problem[i].q * entry.q + (i == j ? entry.d : 0));
    }
  }
  return program;
}

Program hessian_form(const ModelInstance &model, const Values &hessian) {
  Program program = linear_part(all_sparse(model));
  for (int j = 0; j < program.size(); ++j) {
    for (int i = j; i < program.size(); ++i) program.hessian.add(i, j, hessian[i * model.n + j]);
  }
  return program;
}

Program sparse_form(const SparseInstance &stated) {
  const SparseInstance model = all_sparse(stated);
  Program program = linear_part(model);
  for (int i = 0; i < program.size(); ++i) program.hessian.add(i, i, entry(model.dense.d, i));
  for (const SparseVector &factor : model.factors) {
    const int y = program.size();
    program.add_variable(0, -kInfinity, kInfinity);
    program.hessian.add(y, y, 1);
    program.matrix.add(program.row_count(), y, -1);
    program.add_row({factor, 0, 0});
  }
  return program;
}

CoinPackedMatrix for_clp(const Triplets &triplets, int rows, int columns) {
  CoinPackedMatrix matrix(true, triplets.rows.data(), triplets.columns.data(),
                          triplets.values.data(), static_cast<int>(triplets.values.size()));
  matrix.setDimensions(rows, columns);
  return matrix;
}

void load(const Program &program, ClpModel &model) {
  model.setLogLevel(0);
  model.loadProblem(for_clp(program.matrix, program.row_count(), program.size()),
                    program.lower.data(), program.upper.data(), program.cost.data(),
                    program.row_lower.data(), program.row_upper.data());
}

void collect(const ClpModel &model, Answer &answer) {
  std::copy_n(model.getColSolution(), answer.x.size(), answer.x.begin());
  answer.result.multiplier = model.getRowPrice()[0];
}

double solve_by_dual_simplex(const Program &program, Answer &answer) {
  ClpSimplex model;
  load(program, model);
  const double seconds = seconds_taken([&] { model.dual(); });
  collect(model, answer);
  return seconds;
}

double solve_by_barrier(const Program &program, Answer &answer) {
  ClpInterior model;
  load(program, model);
  model.loadQuadraticObjective(for_clp(program.hessian, program.size(), program.size()));
  auto cholesky = std::make_unique<ClpCholeskyBase>();
  cholesky->setKKT(true);
  model.setCholesky(cholesky.release());

  const double seconds = seconds_taken([&] { model.primalDual(); });
  collect(model, answer);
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

enum class Storage : std::uint8_t { kSparse, kDense };

double solve_by_alglib(const Program &program, Storage storage, Answer &answer) {
  const int size = program.size();
  alglib::minqpstate state;
  alglib::minqpcreate(size, state);
  alglib::minqpsetquadratictermsparse(state, for_alglib(program.hessian, size, size), false);
  alglib::minqpsetlinearterm(state, for_alglib(program.cost));
  alglib::minqpsetbc(state, for_alglib(program.lower), for_alglib(program.upper));
  alglib::minqpsetlc2(state, for_alglib(program.matrix, program.row_count(), size),
                      for_alglib(program.row_lower), for_alglib(program.row_upper),
                      program.row_count());
  if (storage == Storage::kSparse) {
    alglib::minqpsetalgosparseipm(state, 0);
  } else {
    alglib::minqpsetalgodenseipm(state, 0);
  }

  const double seconds = seconds_taken([&] { alglib::minqpoptimize(state); });
  alglib::real_1d_array x;
  alglib::minqpreport report;
  alglib::minqpresults(state, x, report);
  std::copy_n(x.getcontent(), answer.x.size(), answer.x.begin());
  answer.result.multiplier = -report.laglc[0];
  return seconds;
}

}  // namespace

double solve_dense_by_clp(const Instance &problem, Answer &answer) {
  return solve_by_barrier(dense_form(problem), answer);
}

double solve_sparse_by_clp(const SparseInstance &model, Answer &answer) {
  const Program program = sparse_form(model);
  return program.hessian.values.empty() ? solve_by_dual_simplex(program, answer)
                                        : solve_by_barrier(program, answer);
}

double solve_sparse_by_alglib(const SparseInstance &model, Answer &answer) {
  return solve_by_alglib(sparse_form(model), Storage::kSparse, answer);
}

double solve_hessian_by_clp(const ModelInstance &model, const Values &hessian, Answer &answer) {
  return solve_by_barrier(hessian_form(model, hessian), answer);
}

double solve_hessian_by_alglib(const ModelInstance &model, const Values &hessian, Answer &answer) {
  return solve_by_alglib(hessian_form(model, hessian), Storage::kDense, answer);
}

}  // namespace r1qkp::test
