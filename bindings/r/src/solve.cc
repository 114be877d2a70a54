// The routines that solve or check problems one by one, or a list of them.
#include <algorithm>
#include <cstddef>
#include <new>
#include <span>

#include "conversions.h"
#include "jumps.h"
#include "native/model.h"
#include "native/model_list.h"
#include "routines.h"
#include "solver.h"
#include "statement.h"

namespace r1qkp::r {
namespace {

// A problem, and the output of its solve. R vectors can be shared, so each is a new one.
class Job {
 public:
  Job(SEXP problem, SEXP reply, CallMemory &memory)
      : model_(statement_from(problem), memory),
        problem_(problem),
        list_(keep(
            reply, kOutput,
            new_list("x", "multiplier", "aggregate", "other_aggregates", "miss", "residuals"))),
        given_(given_factor_count(problem)) {
    solution_ = {room(0, model_.n(), element(problem, "names")), room(1, model_.row_count()),
                 room(2, given_)};
    if (model_.factor_count() > given_) {
      solution_.aggregates = memory.allocate<double>(model_.factor_count());
    }
    misses_ = room(4, model_.row_count());
    std::fill_n(misses_, model_.row_count(), 0);
  }

  [[nodiscard]] const bindings::Model &model() const { return model_; }
  [[nodiscard]] const r1qkp_solution &solution() const { return solution_; }

  void finish(r1qkp_status status) const {
    if (!bindings::has_solution(status)) return;
    if (const std::size_t others = model_.factor_count() - given_; others > 0) {
      std::copy_n(solution_.aggregates, given_, REAL(VECTOR_ELT(list_, 2)));
      std::copy_n(solution_.aggregates + given_, others, room(3, others));
    }
    if (status == R1QKP_RELAXED) model_.find_misses(solution_.x, misses_);
    if (element(problem_, "design") != R_NilValue) {
      SEXP names = element(element(problem_, "observations"), "names");
      model_.find_residuals(solution_.x, room(5, model_.observation_count(), names));
    }
  }

 private:
  [[nodiscard]] double *room(std::size_t place, std::size_t size, SEXP names = R_NilValue) const {
    return REAL(keep(list_, place, new_vector(size, names)));
  }

  bindings::Model model_;
  SEXP problem_, list_;
  std::size_t given_;
  r1qkp_solution solution_{};
  double *misses_;
};

}  // namespace

SEXP solve(SEXP solver, SEXP problem) {
  return reply_of([&](SEXP reply, r1qkp_result &result) {
    CallMemory memory;
    const Job job(problem, reply, memory);
    r1qkp_status status = R1QKP_OK;
    solve_interruptibly(solver, [&](r1qkp_solver *native, Watch &) {
      status = job.model().solve(native, job.solution(), result);
    });
    job.finish(status);
    return status;
  });
}

SEXP solve_all(SEXP solver, SEXP problems) {
  return reply_of([&](SEXP whole, r1qkp_result &) {
    const auto count = static_cast<std::size_t>(Rf_xlength(problems));
    SEXP replies = keep(whole, kOutput, Rf_allocVector(VECSXP, Rf_xlength(problems)));
    CallMemory memory;
    auto *jobs = memory.allocate<Job>(count);
    auto *models = memory.allocate<const bindings::Model *>(count);
    auto *solutions = memory.allocate<r1qkp_solution>(count);
    auto *own_replies = memory.allocate<SEXP>(count);
    // A problem that cannot be packed has its reply already, and is left out of the solve.
    std::size_t packed = 0;
    for (std::size_t k = 0; k < count; ++k) {
      keep(replies, k, reply_of([&](SEXP reply, r1qkp_result &) {
             const Job *job = new (jobs + packed)
                 Job(VECTOR_ELT(problems, static_cast<R_xlen_t>(k)), reply, memory);
             models[packed] = &job->model();
             solutions[packed] = job->solution();
             own_replies[packed++] = reply;
             return R1QKP_OK;
           }));
    }
    const bindings::ModelList list({models, packed}, solutions, memory);
    solve_interruptibly(solver, [&](r1qkp_solver *native, Watch &) { list.solve(native); });
    for (std::size_t k = 0; k < packed; ++k) {
      jobs[k].finish(list.status(k));
      conclude(own_replies[k], list.status(k), list.result(k));
    }
    return R1QKP_OK;
  });
}

SEXP check(SEXP problem, SEXP proposal) {
  return reply_of([&](SEXP reply, r1qkp_result &result) {
    CallMemory memory;
    const bindings::Model model(statement_from(problem), memory);
    // The library only reads this solution.
    const auto array = [&](const char *name, std::size_t size) {
      return const_cast<double *>(numbers_from(element(proposal, name), name, size));
    };
    SEXP costs = keep(reply, kOutput, new_vector(model.n(), element(problem, "names")));
    return model.check({array("x", model.n()), array("multiplier", model.row_count()),
                        array("aggregate", model.factor_count())},
                       REAL(costs), result);
  });
}

}  // namespace r1qkp::r
