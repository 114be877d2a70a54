#include "bench/model_rivals.h"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "bench/rivals.h"

namespace r1qkp::test {
namespace {

constexpr unsigned kMostRivalSeconds = 60;

struct Report {
  double seconds, objective;
};

double objective_at(const SparseInstance &stated, const Values &x) {
  const SparseInstance model = all_sparse(stated);
  double objective = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    objective += (entry(model.dense.d, i) * x[i] / 2 - entry(model.dense.c, i)) * x[i];
  }
  for (const SparseVector &factor : model.factors) {
    double load = 0;
    for (const auto &[i, value] : factor) load += value * x[i];
    objective += load * load / 2;
  }
  return objective;
}

// A quick solve is repeated, since the first in a new process pays for its pages.
Report show(const Rival &rival, const SparseInstance &model) {
  Answer answer{.x = Values(model.dense.n)};
  double seconds = rival(model, answer);
  if (seconds < 1) seconds = std::min(seconds, rival(model, answer));
  return {seconds, objective_at(model, answer.x)};
}

}  // namespace

Showing challenge(const Rival &rival, const SparseInstance &model, double optimum, double seconds) {
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "a rival cannot start");
  Report report{};
  if (child == 0) {
    alarm(kMostRivalSeconds);
    report = show(rival, model);
    std::_Exit(write(ends[1], &report, sizeof report) == sizeof report ? 0 : 1);
  }
  close(ends[1]);
  const bool has_finished = read(ends[0], &report, sizeof report) == sizeof report;
  close(ends[0]);
  int status = 0;
  waitpid(child, &status, 0);
  if (!has_finished) {
    const bool is_late = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
    return is_late ? Showing{kMostRivalSeconds / seconds, "over a minute"}
                   : Showing{kInfinity, "failed"};
  }
  const double lead = report.seconds / seconds;
  return {lead, figure(lead) + " (" + rough(std::abs(report.objective / optimum - 1)) + ")"};
}

Cells challenge_both(const SparseInstance &model, double optimum, double seconds) {
  return {challenge(solve_sparse_by_clp, model, optimum, seconds).text,
          challenge(solve_sparse_by_alglib, model, optimum, seconds).text};
}

}  // namespace r1qkp::test
