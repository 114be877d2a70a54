// An owner for an r1qkp_solver.
#pragma once

#include <r1qkp/r1qkp.h>

#include <memory>
#include <new>
#include <vector>

#include "support/instance.h"

namespace r1qkp::test {

class Solver {
 public:
  explicit Solver(r1qkp_method method = R1QKP_METHOD_AUTO, int threads = 1)
      : handle_(r1qkp_solver_new(), r1qkp_solver_free) {
    if (!handle_) throw std::bad_alloc();
    r1qkp_solver_set_method(get(), method);
    r1qkp_solver_set_threads(get(), threads);
  }

  [[nodiscard]] r1qkp_solver *get() const { return handle_.get(); }

  // x starts as NaN, so an entry that the library forgets to write is caught.
  Answer solve(const Instance &problem) const {
    Answer answer{.x = std::vector<double>(problem.n, kNan)};
    solve_into(problem, answer);
    return answer;
  }

  // Allocates nothing itself. answer.x already has n entries.
  void solve_into(const Instance &problem, Answer &answer) const {
    const r1qkp_problem view = problem.view();
    answer.status = r1qkp_solver_solve(handle_.get(), &view, answer.x.data(), &answer.result);
  }

 private:
  std::unique_ptr<r1qkp_solver, void (*)(r1qkp_solver *)> handle_;
};

}  // namespace r1qkp::test
