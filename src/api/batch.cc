// The C functions that solve a batch.

#include "solve/batch.h"

#include <mutex>
#include <optional>
#include <type_traits>

#include "api/handle.h"
#include "api/solving.h"
#include "r1qkp/r1qkp.h"
#include "solve/lockstep.h"

namespace r1qkp {
namespace {

// The status of the first model that was not solved, in whatever order threads report them.
class FirstFailure {
 public:
  void note(std::size_t k, r1qkp_status status) {
    if (status == R1QKP_OK) return;
    const std::lock_guard lock(mutex_);
    if (k > index_) return;
    index_ = k;
    status_ = status;
  }
  [[nodiscard]] r1qkp_status status() const { return status_; }

 private:
  std::mutex mutex_;
  std::size_t index_ = SIZE_MAX;
  r1qkp_status status_ = R1QKP_OK;
};

// In the time to read one number. They need not be right for an invalid model.
double work_on(const r1qkp_model &model, double more_rows = 0) {
  const double rows =
      static_cast<double>(model.factor_count) + static_cast<double>(model.row_count) + more_rows;
  return (static_cast<double>(model.n) + 10) * (rows + 4) * (rows > 2 ? 100 : 5);
}

// As if each variable were in at most a few of the sparse rows.
double work_on(const r1qkp_sparse_model &model) {
  const double count =
      static_cast<double>(model.factors.count) + static_cast<double>(model.rows.count);
  return work_on(model.dense, std::min(count, 16.0));
}

// The arguments of one call. `Stated` is a model or a sparse model.
template <class Stated>
struct BatchCall {
  const Stated *models;
  const r1qkp_solution *solutions;
  r1qkp_status *statuses;
  r1qkp_result *results;
  Watch watch;
  FirstFailure first_failure{};

  [[nodiscard]] double estimated_work(std::size_t k) const { return work_on(models[k]); }

  void solve_run(std::size_t first, std::size_t last, const Settings &settings,
                 Workspace &workspace) {
    std::size_t k = first;
    while (k < last && watch.allows()) {
      std::size_t next = k;
      if constexpr (std::is_same_v<Stated, r1qkp_model>) {
        const bool is_small = models[k].n <= kMostInLockstep && models[k].factor_count == 0;
        if (is_small) next = solve_like_models(k, last, settings, workspace);
      }
      if (next == k) solve_alone(k, settings, workspace);
      k = std::max(next, k + 1);
    }
    for (; k < last; ++k) conclude(k, failure(R1QKP_TIME_LIMIT, kCancelled.why));
  }

  void conclude(std::size_t k, const Outcome &outcome) { note(k, report(outcome, result_of(k))); }

 private:
  [[nodiscard]] r1qkp_result *result_of(std::size_t k) const {
    return results != nullptr ? results + k : nullptr;
  }

  void note(std::size_t k, r1qkp_status status) {
    if (statuses != nullptr) statuses[k] = status;
    first_failure.note(k, status);
    watch.count_done();
  }

  void solve_alone(std::size_t k, const Settings &settings, Workspace &workspace) {
    note(k, solve_stated(models + k, solutions + k, result_of(k), settings, watch, workspace));
  }

  // Solves model k and those like it that follow, if they can go in lockstep. Returns the first
  // that it has left.
  std::size_t solve_like_models(std::size_t k, std::size_t last, const Settings &settings,
                                Workspace &workspace) {
    run(models + k, workspace.pool, nullptr, [&](Arguments &arguments) {
      const auto can_join = [&](std::size_t next) {
        return next < last && arguments.admit_like(models[next]) && is_aligned(solutions[next].x) &&
               arguments.check_room(solutions + next).ok();
      };
      std::optional<Lockstep> lockstep = Lockstep::of(arguments.model(), settings);
      for (std::size_t size = kLanes; lockstep && size == kLanes && watch.allows();) {
        for (size = 0; size < kLanes && can_join(k + size); ++size) {
          lockstep->set(size, models[k + size].c.values, solutions[k + size].x);
        }
        lockstep->solve(size);
        for (std::size_t member = 0; member < size; ++member, ++k) {
          const Outcome outcome = lockstep->outcome(member, workspace.pool);
          if (!outcome.ok()) {
            solve_alone(k, settings, workspace);
            continue;
          }
          Arguments::deliver({&outcome.result.multiplier, models[k].row_count},
                             solutions[k].multipliers);
          conclude(k, outcome);
        }
      }
      return Outcome{};
    });
    return k;
  }
};

template <class Stated>
r1qkp_status solve_all(r1qkp_solver *solver, const Stated *models, const r1qkp_solution *solutions,
                       std::size_t count, r1qkp_status *statuses, r1qkp_result *results) {
  const Callback monitor = solver != nullptr ? solver->settings.limits.monitor : Callback{};
  BatchCall<Stated> call{models, solutions, statuses, results, Watch(monitor, count)};
  if (solver == nullptr || (count > 0 && (models == nullptr || solutions == nullptr))) {
    const char *name = solver == nullptr ? "solver" : models == nullptr ? "models" : "solutions";
    for (std::size_t k = 0; k < count; ++k) call.conclude(k, is_null(name));
    return R1QKP_INVALID_ARGUMENT;
  }
  const DefaultArithmetic arithmetic;
  solve_batch(count, call, solver->settings, solver->workspaces);
  return call.first_failure.status();
}

}  // namespace
}  // namespace r1qkp

r1qkp_status r1qkp_solver_solve_batch(r1qkp_solver *solver, const r1qkp_model *models,
                                      const r1qkp_solution *solutions, size_t count,
                                      r1qkp_status *statuses, r1qkp_result *results) {
  return r1qkp::solve_all(solver, models, solutions, count, statuses, results);
}

r1qkp_status r1qkp_solver_solve_sparse_batch(r1qkp_solver *solver, const r1qkp_sparse_model *models,
                                             const r1qkp_solution *solutions, size_t count,
                                             r1qkp_status *statuses, r1qkp_result *results) {
  return r1qkp::solve_all(solver, models, solutions, count, statuses, results);
}
