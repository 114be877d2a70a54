#include "bench/projections.h"

#include <cmath>
#include <stdexcept>
#include <vector>

#include "bench/condat.h"
#include "bench/one_pass.h"
#include "bench/stopwatch.h"
#include "support/random.h"
#include "support/solver.h"

namespace r1qkp::test {
namespace {

constexpr int kProjectionRounds = 21;
constexpr std::size_t kEntriesInRound = 40'000;
constexpr std::size_t kModelsInBatch = 100'000;

// The set lower ≤ x ≤ upper, Σx = total + share·n, and how the points are drawn.
struct Body {
  const char *name;
  double lower, upper, total, share;
  bool is_normal;  // Else uniform from 0 to 1.

  [[nodiscard]] bool is_simplex() const { return lower == 0 && upper == kInfinity; }
};

constexpr Body kSimplex{"simplex", 0, kInfinity, 1, 0, true};
constexpr Body kCrowdedSimplex{"simplex_of_uniforms", 0, kInfinity, 1, 0, false};
constexpr Body kCappedSimplex{"capped_simplex", 0, 1, 5, 0, true};
constexpr Body kBox{"box", -1, 1, 0, 0.25, true};

// Points of one size, each as a model.
class Points {
 public:
  Points(const Body &body, std::size_t n, std::size_t count)
      : body_(body), n_(n), random_(n), c_(n * count), x_(c_.size()) {
    const double total = body.total + body.share * static_cast<double>(n);
    row_ = {{&one_, 1}, total, total};
    const auto unless = [](const double &value, double usual) {
      return value == usual ? r1qkp_array{} : r1qkp_array{&value, 1};
    };
    for (std::size_t k = 0; k < count; ++k) {
      models_.push_back({n,
                         {&one_, 1},
                         {&c_[k * n], n},
                         unless(body_.lower, 0),
                         unless(body_.upper, kInfinity),
                         nullptr,
                         0,
                         &row_,
                         1});
      solutions_.push_back({&x_[k * n]});
    }
    multipliers_.resize(count);
    for (std::size_t k = 0; k < count; ++k) solutions_[k].multipliers = &multipliers_[k];
  }
  Points(const Points &) = delete;
  Points &operator=(const Points &) = delete;

  void draw() {
    for (double &c : c_) c = body_.is_normal ? random_.normal() : random_.uniform();
  }

  // All these times are for one point.
  double time_pass() {
    return each(best_of_three([&] { pass(); }));
  }

  double time_calls(const Solver &solver) {
    return time_checked([&] {
      r1qkp_result result;
      for (std::size_t k = 0; k < models_.size(); ++k) {
        r1qkp_solver_solve_model(solver.get(), &models_[k], &solutions_[k], &result);
      }
    });
  }

  double time_batch(const Solver &solver) {
    return time_checked([&] {
      r1qkp_solver_solve_batch(solver.get(), models_.data(), solutions_.data(), models_.size(),
                               nullptr, nullptr);
    });
  }

  // After the library, with whose answer it must agree.
  double time_condat() {
    const std::vector<double> ours = x_;
    pass();
    const double seconds = seconds_taken([&] {
      for (std::size_t i = 0; i < c_.size(); i += n_) {
        project_by_condat({&c_[i], n_}, row_.b_lower, {&x_[i], n_});
      }
    });
    const auto agree = [](double x, double y) { return std::abs(x - y) < 1e-9; };
    if (!std::ranges::equal(x_, ours, agree)) throw std::runtime_error("Condat's answer differs");
    return each(seconds);
  }

 private:
  void pass() {
    const double *c = c_.data();
    pass_over({&c, 1}, x_);
  }

  [[nodiscard]] double each(double seconds) const {
    return seconds / static_cast<double>(models_.size());
  }

  template <class Solve>
  double time_checked(const Solve &solve) {
    pass();
    const double seconds = seconds_taken(solve);
    for (std::size_t k = 0; k < models_.size(); ++k) {
      r1qkp_result checked;
      if (r1qkp_check_model(&models_[k], &solutions_[k], nullptr, &checked) != R1QKP_OK ||
          !(checked.error <= 1e-12)) {
        throw std::runtime_error("a projection is not optimal");
      }
    }
    return each(seconds);
  }

  const double one_ = 1;
  Body body_;
  std::size_t n_;
  Random random_;
  std::vector<double> c_, x_, multipliers_;
  r1qkp_row row_;
  std::vector<r1qkp_model> models_;
  std::vector<r1qkp_solution> solutions_;
};

Cells speed_against(double gain, double target) {
  return {figure(gain), "≥ " + figure(target), verdict(gain >= target)};
}

// `target` is the least speed, in times Condat's.
Cells measure_calls(const Body &body, std::size_t n, double target) {
  Points points(body, n, std::max<std::size_t>(kEntriesInRound / n, 1));
  const Solver solver;
  std::vector<double> passes;
  std::vector<double> ours;
  std::vector<double> condats;
  for (int round = 0; round < kProjectionRounds; ++round) {
    points.draw();
    passes.push_back(points.time_pass());
    ours.push_back(points.time_calls(solver));
    if (body.is_simplex()) condats.push_back(points.time_condat());
  }
  Cells cells{duration(median_of(ours)), figure(median_of(ours) / median_of(passes))};
  if (body.is_simplex()) {
    cells.push_back(figure(median_of(condats) / median_of(passes)));
    for (const std::string &cell : speed_against(median_of(condats) / median_of(ours), target)) {
      cells.push_back(cell);
    }
  }
  cells.resize(6, kAbsent);
  return cells;
}

Cells measure_batch(std::size_t n) {
  Points points(kSimplex, n, kModelsInBatch);
  const Solver one_thread;
  const Solver two_threads(R1QKP_METHOD_AUTO, 2);
  std::vector<double> ones;
  std::vector<double> twos;
  std::vector<double> condats;
  for (int round = 0; round < kProjectionRounds / 2; ++round) {
    points.draw();
    ones.push_back(points.time_batch(one_thread));
    twos.push_back(points.time_batch(two_threads));
    condats.push_back(points.time_condat());
  }
  Cells cells = speed_against(median_of(condats) / median_of(ones), 1);
  cells.insert(cells.begin(), duration(median_of(ones)));
  for (const std::string &cell : speed_against(median_of(ones) / median_of(twos), 1.7)) {
    cells.push_back(cell);
  }
  return cells;
}

}  // namespace

void add_projection_rows(Study &study) {
  Table &calls = study.add_table(
      "Projections, one call each.",
      {"Time", "Passes", "Condat's passes", "Times as fast as Condat", "Target", "Met"});
  for (const Body &body : {kSimplex, kCrowdedSimplex, kCappedSimplex, kBox}) {
    for (const std::size_t n : {10, 100, 1000, 10'000, 1'000'000}) {
      const double target = n < 100 ? 0.8 : n <= 10'000 ? 1.2 : 1;
      study.add_row(calls, std::string("projection/") + body.name + "/" + size_name(n),
                    [=] { return measure_calls(body, n, target); });
    }
  }
  Table &batches = study.add_table("Batches of " + size_name(kModelsInBatch) + " projections.",
                                   {"Time for each", "Times as fast as Condat", "Target", "Met",
                                    "Gain from two threads", "Target", "Met"});
  for (const std::size_t n : {10, 100}) {
    study.add_row(batches, "batch/simplex/" + size_name(n), [n] { return measure_batch(n); });
  }
}

}  // namespace r1qkp::test
