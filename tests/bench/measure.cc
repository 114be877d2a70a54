#include "bench/measure.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>

#include "bench/one_pass.h"
#include "bench/rivals.h"
#include "bench/stopwatch.h"
#include "support/allocations.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

using enum Contender;

// Small problems come many to a round, as they do in the inner loops that solve them.
constexpr std::size_t kVariablesInBatch = 40'000;
constexpr double kMostSecondsForDense = 60;

double row_violation(const Instance &problem, const std::vector<double> &x) {
  long double sum = 0;
  long double magnitude = 0;
  for (std::size_t i = 0; i < problem.n; ++i) {
    const long double term = static_cast<long double>(problem[i].a) * x[i];
    sum += term;
    magnitude += std::abs(term);
  }
  return static_cast<double>(std::max({problem.b_lower - sum, sum - problem.b_upper, 0.0L}) /
                             magnitude);
}

void solve_in_one_call(const Instance &problem, Answer &answer) {
  const r1qkp_problem view = problem.view();
  answer.status = r1qkp_solve(view.q, view.c, view.a, view.b_lower, view.lower, view.upper, view.n,
                              answer.x.data(), &answer.result);
}

class Contest {
 public:
  explicit Contest(const Row &row)
      : measurement_{row},
        random_(row.n),
        problems_(std::max<std::size_t>(kVariablesInBatch / row.n, 1)),
        answers_(problems_.size()),
        optima_(problems_.size()) {
    for (Answer &answer : answers_) answer.x.resize(row.n);
    problems_.back() = row.family.generate(random_, row.n);
    for (const Contender contender : row.contenders) {
      if (!is_pass(contender) && !is_rival(contender)) open_handle(contender);
    }
  }

  void play_round() {
    draw_problems();
    for (const Contender contender : measurement_.row.contenders) {
      if (contender == kClpDense && !dense_is_due()) continue;
      const double seconds = is_pass(contender) ? time_pass(contender) : time_solver(contender);
      measurement_.scores[contender].seconds.push_back(seconds);
    }
  }

  Measurement &measurement() { return measurement_; }

 private:
  void open_handle(Contender contender) {
    const AllocationWatch watch;
    Solver &solver = solvers_[contender] =
        Solver(contender == kTwoPhase ? R1QKP_METHOD_TWO_PHASE : R1QKP_METHOD_AUTO,
               contender == kTwoThreads ? 2 : 1);
    r1qkp_solver_set_warm_start(solver.get(), contender == kWarm ? 1 : 0);
    solver.solve_into(problems_.back(), answers_.back());
    if (contender == kDefault) {
      measurement_.extra_bytes = static_cast<double>(watch.peak_bytes()) / size();
    }
  }

  void draw_problems() {
    const Row &row = measurement_.row;
    const Instance *last = &problems_.back();
    for (Instance &problem : problems_) {
      if (row.sequence == Sequence::kFresh) {
        problem = {};  // Two of the largest problems need not fit in memory at once.
        problem = row.family.generate(random_, row.n);
        continue;
      }
      problem = *last;
      last = &problem;
      const auto nudged = [&](double value) { return value * (1 + 0.001 * random_.sign()); };
      if (row.sequence == Sequence::kMoveB) {
        problem.set_b(nudged(problem.b_lower));
      } else {
        for (double &c : problem.c) c = nudged(c);
      }
    }
  }

  void pass_over_batch(int threads) {
    for (std::size_t k = 0; k < problems_.size(); ++k) {
      one_pass(problems_[k], answers_[k].x, threads);
    }
  }

  // The best of three, so that a disturbed pass cannot flatter the solvers.
  double time_pass(Contender contender) {
    return best_of_three([&] { pass_over_batch(contender == kPass ? 1 : 2); }) /
           static_cast<double>(problems_.size());
  }

  double time_solver(Contender contender) {
    // The slow solvers take only the start of the batch.
    const std::size_t count =
        contender >= kTwoPhase ? (problems_.size() + 39) / 40 : problems_.size();
    pass_over_batch(1);
    double seconds = 0;
    for (std::size_t k = 0; k < count; ++k) seconds += solve(contender, problems_[k], answers_[k]);
    for (std::size_t k = 0; k < count; ++k) check(contender, k);
    seconds /= static_cast<double>(count);
    if (contender == kClpDense) dense_seconds_per_cube() = seconds / std::pow(size(), 3);
    return seconds;
  }

  double solve(Contender contender, const Instance &problem, Answer &answer) {
    if (contender == kClpDense) return solve_dense_by_clp(problem, answer);
    if (contender == kClpSparse)
      return solve_sparse_by_clp(SparseInstance(as_model(problem)), answer);
    if (contender == kAlglib)
      return solve_sparse_by_alglib(SparseInstance(as_model(problem)), answer);
    if (contender == kOneCall) return seconds_taken([&] { solve_in_one_call(problem, answer); });
    Solver &solver = solvers_.at(contender);
    return seconds_taken([&] { solver.solve_into(problem, answer); });
  }

  void check(Contender contender, std::size_t k) {
    const Instance &problem = problems_[k];
    Answer &answer = answers_[k];
    if (is_rival(contender)) {
      answer.result.aggregate = kNan;
      for (std::size_t i = 0; i < problem.n; ++i) {
        answer.x[i] = std::clamp(answer.x[i], problem[i].lower, problem[i].upper);
      }
    } else if (answer.status != R1QKP_OK) {
      throw std::runtime_error(std::string(name_of(contender)) + ": " + answer.result.message);
    }

    const r1qkp_problem view = problem.view();
    r1qkp_result checked;
    if (r1qkp_check_solution(&view, answer.x.data(), answer.result.multiplier,
                             answer.result.aggregate, &checked) != R1QKP_OK) {
      checked.error = checked.objective = kInfinity;
    }
    if (contender == kDefault) optima_[k] = checked.objective;
    Score &score = measurement_.scores[contender];
    score.error = std::max(score.error, checked.error);
    if (is_rival(contender)) {
      score.objective_gap =
          std::max(score.objective_gap, std::abs(checked.objective / optima_[k] - 1));
      score.row_violation = std::max(score.row_violation, row_violation(problem, answer.x));
    } else if (!(checked.error <= 1e-12)) {
      throw std::runtime_error(std::string(name_of(contender)) + ": an answer is not optimal");
    }
  }

  // The dense form takes cubic time, so it gets one problem, and none if that would be too slow.
  [[nodiscard]] bool dense_is_due() const {
    return !measurement_.scores.contains(kClpDense) &&
           dense_seconds_per_cube() * std::pow(size(), 3) < kMostSecondsForDense;
  }

  [[nodiscard]] double size() const { return static_cast<double>(measurement_.row.n); }

  // As last measured on this family, or else a low guess.
  [[nodiscard]] double &dense_seconds_per_cube() const {
    static std::map<std::string, double> by_family;
    return by_family.try_emplace(measurement_.row.family.name, 1e-9).first->second;
  }

  Measurement measurement_;
  Random random_;
  std::vector<Instance> problems_;
  std::vector<Answer> answers_;
  std::vector<double> optima_;
  std::map<Contender, Solver> solvers_;
};

}  // namespace

Measurement measure(const Row &row, Counters &counters) {
  Contest contest(row);
  for (int round = 0; round < row.rounds; ++round) contest.play_round();
  counters["n"] = static_cast<double>(row.n);
  for (const auto &[contender, score] : contest.measurement().scores) {
    counters[name_of(contender)] = score.median_seconds();
  }
  return contest.measurement();
}

}  // namespace r1qkp::test
