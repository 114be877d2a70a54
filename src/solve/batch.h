// Shares the models of a batch among threads.
//
// The batch is cut into *runs* of neighbours, and each thread takes the next run that is left. With
// a warm start, each model starts from the one before it in its run. Only the first run starts from
// the solver's last solve, and the cuts depend on the models alone. So no answer depends on which
// thread found it, or on how many there were.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <list>
#include <new>
#include <utility>

#include "solve/settings.h"
#include "solve/solve.h"
#include "support/team.h"

namespace r1qkp {

// A solver's memory: a workspace for the calling thread, and more for the other threads of a batch.
struct Workspaces {
  Workspace own;
  std::list<Workspace> others;
};

// The time for all the models, judged by at most a thousand of them.
template <class Batch>
double estimated_work(std::size_t count, const Batch &batch) {
  const std::size_t stride = count / 1000 + 1;
  double work = 0;
  for (std::size_t k = 0; k < count; k += stride) work += batch.estimated_work(k);
  return work * static_cast<double>(stride);
}

// batch.estimated_work(k) is the time for model k, in that of reading one number.
// batch.solve_run(first, last, settings, workspace) solves those models in order, and never throws.
// batch.watch counts the models that are done.
template <class Batch>
void solve_batch(std::size_t count, Batch &batch, Settings settings,
                 Workspaces &workspaces) noexcept {
  constexpr std::size_t kLeastWarmRun = 64;
  constexpr std::size_t kMostRuns = 256;
  constexpr double kLeastShare = 1e6;  // Takes ten times as long as a thread's start.
  const double shares = estimated_work(count, batch) / kLeastShare;
  const std::size_t wanted =
      settings.warm_start
          ? count / kLeastWarmRun
          : static_cast<std::size_t>(std::min(static_cast<double>(count), 8 * shares));
  const std::size_t runs = std::clamp<std::size_t>(wanted, 1, kMostRuns);
  const auto first_of = [&](std::size_t run) {
    return count / runs * run + std::min(run, count % runs);
  };
  // The two-phase method's callback expects the calling thread.
  const std::size_t members =
      team_size(settings.method == R1QKP_METHOD_AUTO ? settings.threads : 1,
                static_cast<std::size_t>(std::min(static_cast<double>(runs), shares)));
  if (members > 1) settings.threads = 1;

  std::atomic<std::size_t> next_run = 1;
  Workspace *last_to_solve = &workspaces.own;
  const auto take_runs = [&](std::size_t member, std::size_t /*item*/) {
    Workspace &workspace = member == 0 ? workspaces.own
                                       : *std::next(workspaces.others.begin(),
                                                    static_cast<std::ptrdiff_t>(member - 1));
    for (std::size_t run = member == 0 ? 0 : next_run++; run < runs; run = next_run++) {
      if (run > 0) workspace.starts.forget();
      batch.solve_run(first_of(run), first_of(run + 1), settings, workspace);
      if (run == runs - 1) last_to_solve = &workspace;
    }
    if (member == 0) batch.watch.await_the_rest();
  };
  try {
    if (members == 1) return take_runs(0, 0);
    if (workspaces.others.size() < members - 1) workspaces.others.resize(members - 1);
    Team(members, workspaces.own.pool).share_out(members, take_runs);
  } catch (const std::bad_alloc &) {
    take_runs(0, 0);  // No thread was started, and no model solved.
  }
  std::swap(workspaces.own.starts, last_to_solve->starts);
}

}  // namespace r1qkp
