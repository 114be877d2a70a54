// The C functions that make a solver and change its settings.

#include "api/handle.h"

#include <cmath>
#include <cstring>
#include <new>
#include <type_traits>

r1qkp_solver *r1qkp_solver_new() { return new (std::nothrow) r1qkp_solver; }

void r1qkp_solver_free(r1qkp_solver *solver) { delete solver; }

r1qkp_status r1qkp_solver_set_method(r1qkp_solver *solver, r1qkp_method method) {
  // C lets a caller pass any integer, which C++ may not read as the enumeration.
  std::underlying_type_t<r1qkp_method> value = 0;
  std::memcpy(&value, &method, sizeof value);
  if (solver == nullptr || (value != R1QKP_METHOD_AUTO && value != R1QKP_METHOD_TWO_PHASE)) {
    return R1QKP_INVALID_ARGUMENT;
  }
  solver->settings.method = method;
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_threads(r1qkp_solver *solver, int threads) {
  if (solver == nullptr || threads < 0) return R1QKP_INVALID_ARGUMENT;
  solver->settings.threads = static_cast<std::size_t>(threads);
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_warm_start(r1qkp_solver *solver, int enabled) {
  if (solver == nullptr) return R1QKP_INVALID_ARGUMENT;
  solver->settings.warm_start = enabled != 0;
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_time_limit(r1qkp_solver *solver, double seconds) {
  if (solver == nullptr || std::isnan(seconds) || seconds < 0) return R1QKP_INVALID_ARGUMENT;
  solver->settings.limits.seconds = seconds;
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_row_tolerance(r1qkp_solver *solver, double most) {
  if (solver == nullptr || !(most >= 0)) return R1QKP_INVALID_ARGUMENT;
  solver->settings.row_tolerance = most;
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_progress_callback(r1qkp_solver *solver,
                                                r1qkp_progress_callback callback, void *context) {
  if (solver == nullptr) return R1QKP_INVALID_ARGUMENT;
  solver->settings.limits.progress = {callback, context};
  return R1QKP_OK;
}

r1qkp_status r1qkp_solver_set_monitor(r1qkp_solver *solver, r1qkp_progress_callback callback,
                                      void *context) {
  if (solver == nullptr) return R1QKP_INVALID_ARGUMENT;
  solver->settings.limits.monitor = {callback, context};
  return R1QKP_OK;
}
