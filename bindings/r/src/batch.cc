#include <algorithm>
#include <cstddef>
#include <span>

#include "conversions.h"
#include "jumps.h"
#include "native/batch.h"
#include "routines.h"
#include "solver.h"
#include "statement.h"

namespace r1qkp::r {
namespace {

// A matrix of R's, with a row for each member of a batch. R keeps it by columns, and C by members.
template <class Number>
struct Table {
  Number *values;
  std::size_t count, width;

  // Calls visit(R's entry, its index in C's order) for `size` members, which are `stride` apart.
  template <class Visit>
  void for_each(std::size_t first, std::size_t size, std::size_t stride, const Visit &visit) const {
    constexpr std::size_t kTile = 64;  // Members whose numbers stay in the cache together.
    for (std::size_t tile = 0; tile < size; tile += kTile) {
      const std::size_t end = std::min(tile + kTile, size);
      for (std::size_t i = 0; i < width; ++i) {
        for (std::size_t k = tile; k < end; ++k)
          visit(values[i * count + first + k], k * stride + i);
      }
    }
  }
};

void read(const Table<const double> &table, std::size_t first, std::size_t size, double *room) {
  table.for_each(first, size, table.width,
                 [room](double entry, std::size_t index) { room[index] = entry; });
}

void write(const Table<double> &table, std::size_t first, std::size_t size, const double *room,
           std::size_t stride) {
  table.for_each(first, size, stride,
                 [room](double &entry, std::size_t index) { entry = room[index]; });
}

bindings::Variation variation_from(SEXP change) {
  return {static_cast<bindings::Varied>(Rf_asInteger(element(change, "part"))),
          static_cast<std::size_t>(Rf_asInteger(element(change, "row"))),
          static_cast<std::size_t>(Rf_ncols(element(change, "values")))};
}

// What solve_batch gives.
class Answers {
 public:
  Answers(SEXP reply, SEXP problem, const bindings::Model &model, std::size_t count)
      : list_(keep(reply, kOutput,
                   new_list("status", "x", "objective", "multiplier", "aggregate", "error",
                            "message", "conflict", "ray", "miss"))),
        count_(count),
        all_factors_(model.factor_count()),
        statuses_(INTEGER(keep(list_, 0, Rf_allocVector(INTSXP, static_cast<R_xlen_t>(count))))),
        x_(table(1, model.n())),
        objectives_(REAL(keep(list_, 2, new_vector(count)))),
        multipliers_(table(3, model.row_count())),
        aggregates_(table(4, given_factor_count(problem))),
        errors_(REAL(keep(list_, 5, new_vector(count)))),
        messages_(keep(list_, 6, Rf_allocVector(STRSXP, static_cast<R_xlen_t>(count)))) {}

  void take(const bindings::Batch &batch) {
    const std::size_t first = batch.first();
    const r1qkp_solution solution = batch.solution(0);
    write(x_, first, batch.size(), solution.x, x_.width);
    write(multipliers_, first, batch.size(), solution.multipliers, multipliers_.width);
    write(aggregates_, first, batch.size(), solution.aggregates, all_factors_);
    for (std::size_t k = 0; k < batch.size(); ++k) {
      statuses_[first + k] = batch.status(k);
      objectives_[first + k] = batch.result(k).objective;
      errors_[first + k] = batch.result(k).error;
      if (batch.status(k) == R1QKP_OK) continue;
      SET_STRING_ELT(messages_, static_cast<R_xlen_t>(first + k),
                     Rf_mkChar(batch.result(k).message));
      if (batch.status(k) == R1QKP_RELAXED) take_misses(batch, k);
    }
  }

 private:
  Table<double> table(std::size_t place, std::size_t width) {
    return {REAL(keep(list_, place, new_matrix(count_, width))), count_, width};
  }

  void take_misses(const bindings::Batch &batch, std::size_t k) {
    const std::size_t width = multipliers_.width;
    if (own_misses_ == nullptr) {
      misses_ = table(9, width);
      std::fill_n(misses_.values, count_ * width, 0);
      own_misses_ = CallMemory().allocate<double>(width);
    }
    batch.find_misses(k, own_misses_);
    write(misses_, batch.first() + k, 1, own_misses_, width);
  }

  SEXP list_;
  std::size_t count_, all_factors_;
  int *statuses_;
  Table<double> x_;
  double *objectives_;
  Table<double> multipliers_, aggregates_;
  double *errors_;
  SEXP messages_;
  Table<double> misses_{};  // These two are made when a member first needs them.
  double *own_misses_ = nullptr;
};

}  // namespace

SEXP solve_batch(SEXP solver, SEXP problem, SEXP changes, SEXP count) {
  return reply_of([&](SEXP reply, r1qkp_result &) {
    CallMemory memory;
    const bindings::Model model(statement_from(problem), memory);
    const auto members = static_cast<std::size_t>(Rf_asInteger(count));
    const auto change_count = static_cast<std::size_t>(Rf_xlength(changes));
    const std::span varied(memory.allocate<bindings::Variation>(change_count), change_count);
    auto *tables = memory.allocate<Table<const double>>(change_count);
    for (std::size_t i = 0; i < change_count; ++i) {
      SEXP change = VECTOR_ELT(changes, static_cast<R_xlen_t>(i));
      varied[i] = variation_from(change);
      const std::size_t width = varied[i].size;
      tables[i] = {numbers_from(element(change, "values"), "values", members * width), members,
                   width};
    }
    bindings::Batch batch(model, varied, members, memory);
    Answers answers(reply, problem, model, members);
    solve_interruptibly(solver, [&](r1qkp_solver *native, Watch &watch) {
      while (!watch.has_jumped() && batch.next_chunk()) {
        for (std::size_t i = 0; i < change_count; ++i) {
          read(tables[i], batch.first(), batch.size(), varied[i].room);
        }
        batch.solve(native, {Watch::on_progress, &watch});
        answers.take(batch);
      }
    });
    return R1QKP_OK;
  });
}

}  // namespace r1qkp::r
