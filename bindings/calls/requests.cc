#include "calls/requests.h"

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "native/batch.h"
#include "native/model.h"
#include "native/model_list.h"
#include "native/path_collector.h"
#include "native/path_search.h"
#include "native/rank_one.h"

namespace r1qkp::bindings {
namespace {

// While it lives, the solver reports to the caller's function. The two-phase method has a callback
// of its own, which it calls more often than the monitor.
class Subscription {
 public:
  Subscription(r1qkp_solver *solver, Call &call, bool is_two_phase)
      : solver_(solver),
        call_(call),
        subscribe_(is_two_phase ? r1qkp_solver_set_progress_callback : r1qkp_solver_set_monitor) {
    subscribe_(solver, is_two_phase ? relay : relay_rising, this);
  }
  Subscription(const Subscription &) = delete;
  Subscription &operator=(const Subscription &) = delete;
  ~Subscription() { subscribe_(solver_, nullptr, nullptr); }

  // The context of each is a subscription.
  static int relay(double fraction, void *context) {
    Call &call = static_cast<Subscription *>(context)->call_;
    return call.has_failed() || call.evaluate(fraction) != 0 || call.has_failed() ? 1 : 0;
  }

 private:
  // Least squares can take a second solve, which starts again from 0.
  static int relay_rising(double fraction, void *context) {
    double &most = static_cast<Subscription *>(context)->fraction_;
    most = std::max(most, fraction);
    return relay(most, context);
  }

  r1qkp_solver *solver_;
  Call &call_;
  double fraction_ = 0;
  decltype(&r1qkp_solver_set_monitor) subscribe_;
};

r1qkp_status conclude(Call &call, r1qkp_status status, const r1qkp_result &result) {
  call.require_no_failure();
  if (status != R1QKP_OK) call.explain(0, result.message, {});
  return status;
}

// What a solve replies, for a model whose sizes are looked up once.
class AnswerLayout {
 public:
  explicit AnswerLayout(const Model &model)
      : model_(model),
        rows_(model.row_count()),
        factors_(model.factor_count()),
        observations_(model.observation_count()) {}

  [[nodiscard]] std::size_t size() const { return 3 + rows_ + factors_ + observations_; }

  // Returns the end of what it wrote.
  double *write(double *out, const r1qkp_solution &solution, r1qkp_status status,
                const r1qkp_result &result) const {
    *out++ = status;
    *out++ = result.objective;
    *out++ = result.error;
    for (std::size_t j = 0; j < rows_; ++j) *out++ = solution.multipliers[j];
    for (std::size_t k = 0; k < factors_; ++k) *out++ = solution.aggregates[k];
    if (observations_ > 0 && has_solution(status)) model_.find_residuals(solution.x, out);
    return out + observations_;
  }

 private:
  const Model &model_;
  std::size_t rows_, factors_, observations_;
};

// Of a member whose status is not R1QKP_OK.
template <class FindMisses>
void explain(Call &call, std::size_t member, r1qkp_status status, const r1qkp_result &result,
             std::span<double> x, std::size_t row_count, const FindMisses &find_misses) {
  std::vector<double> misses(status == R1QKP_RELAXED ? row_count : 0);
  if (!misses.empty()) find_misses(misses.data());
  call.explain(member, result.message, status == R1QKP_UNBOUNDED ? x : std::span(misses));
  call.require_no_failure();
}

// One of a list of problems. It has no model if that was refused.
struct Member {
  std::optional<Model> model;
  const Call::Array *x;
  std::size_t answer_size;
};

Member read_member(Call &call, std::size_t index) {
  const Statement statement = call.statement();
  Member member{std::nullopt, call.output("x", statement.n), 3};
  for (const Rows &block : statement.rows) member.answer_size += block.a.count();
  for (const Factors &block : statement.factors) {
    member.answer_size += (block.are_observations() ? 2 : 1) * block.q.count();
  }
  try {
    member.model.emplace(statement, call.memory());
  } catch (const std::invalid_argument &refusal) {
    call.explain(index, refusal.what(), {});
    call.require_no_failure();
  }
  return member;
}

r1qkp_status solve_all(r1qkp_solver *solver, Call &call) {
  const Memory memory = call.memory();
  Subscription subscription(solver, call, call.number() != 0);
  const std::span<Member> members = memory.filled(call.count(), Member{});
  auto *models = memory.allocate<const Model *>(members.size());
  auto *solutions = memory.allocate<r1qkp_solution>(members.size());
  std::size_t count = 0;
  std::size_t reply_size = 0;
  for (std::size_t k = 0; k < members.size(); ++k) {
    members[k] = read_member(call, k);
    reply_size += members[k].answer_size;
    if (!members[k].model) continue;
    const Model &model = *members[k].model;
    auto *duals = memory.allocate<double>(model.row_count() + model.factor_count());
    models[count] = &model;
    solutions[count++] = {static_cast<double *>(members[k].x->values), duals,
                          duals + model.row_count()};
  }
  const ModelList list({models, count}, solutions, memory);
  list.solve(solver);
  call.require_no_failure();

  const std::span<double> replies = memory.filled<double>(reply_size, R1QKP_INVALID_ARGUMENT);
  double *out = replies.data();
  for (std::size_t k = 0, j = 0; k < members.size(); out += members[k++].answer_size) {
    if (!members[k].model) continue;
    const r1qkp_status status = list.status(j);
    AnswerLayout(*models[j]).write(out, solutions[j], status, list.result(j));
    if (status != R1QKP_OK) {
      explain(call, k, status, list.result(j), {solutions[j].x, models[j]->n()},
              models[j]->row_count(),
              [&](double *misses) { models[j]->find_misses(solutions[j].x, misses); });
    }
    if (has_solution(status)) call.deliver(members[k].x);
    ++j;
  }
  call.reply(replies);
  return R1QKP_OK;
}

r1qkp_status solve_batch(r1qkp_solver *solver, Call &call) {
  const Memory memory = call.memory();
  const bool is_two_phase = call.number() != 0;
  Subscription subscription(solver, call, is_two_phase);
  const Monitor monitor{is_two_phase ? nullptr : Subscription::relay, &subscription};
  const Model model(call.statement(), memory);
  const std::size_t count = call.count();
  const std::span<Variation> changes = memory.filled(call.count(), Variation{});
  auto *tables = memory.allocate<const Call::Array *>(changes.size());
  for (std::size_t i = 0; i < changes.size(); ++i) {
    changes[i] = {static_cast<Varied>(call.count()), call.count(), call.count()};
    tables[i] = &call.piecemeal("a change", count * changes[i].size);
  }
  const Call::Array &x = call.piecemeal("x", count * model.n());
  const AnswerLayout layout(model);
  Batch batch(model, changes, count, memory);
  auto *replies = memory.allocate<double>(batch.capacity() * layout.size());

  while (batch.next_chunk()) {
    for (std::size_t i = 0; i < changes.size(); ++i) {
      const Variation &change = changes[i];
      call.read(*tables[i], batch.first() * change.size, {change.room, batch.size() * change.size});
    }
    batch.solve(solver, monitor);
    call.require_no_failure();
    double *end = replies;
    for (std::size_t k = 0; k < batch.size(); ++k) {
      end = layout.write(end, batch.solution(k), batch.status(k), batch.result(k));
      if (batch.status(k) == R1QKP_OK) continue;
      explain(call, batch.first() + k, batch.status(k), batch.result(k),
              {batch.solution(k).x, model.n()}, model.row_count(),
              [&](double *misses) { batch.find_misses(k, misses); });
      if (has_solution(batch.status(k))) continue;
      std::fill_n(batch.solution(k).x, model.n(), std::numeric_limits<double>::quiet_NaN());
    }
    call.write(x, batch.first() * model.n(), {batch.solution(0).x, batch.size() * model.n()});
    call.reply({replies, end});
  }
  return R1QKP_OK;
}

r1qkp_status check(Call &call) {
  const Model model(call.statement(), call.memory());
  // The library only reads this solution.
  const auto proposed = [&](const char *name, std::size_t size) {
    return const_cast<double *>(call.input(name, size).values);
  };
  const r1qkp_solution solution{proposed("x", model.n()),
                                proposed("multipliers", model.row_count()),
                                proposed("aggregates", model.factor_count())};
  const Call::Array *costs = call.output("costs", model.n());
  r1qkp_result result;
  const r1qkp_status status = model.check(
      solution, costs != nullptr ? static_cast<double *>(costs->values) : nullptr, result);
  call.deliver(costs);
  call.reply(std::array{result.objective, result.error, result.aggregate});
  return conclude(call, status, result);
}

// Calls use(problem, result), for the two-phase method's own functions.
template <class Use>
r1qkp_status with_problem(Call &call, const Use &use) {
  const Memory memory = call.memory();
  const Model model(call.statement(), memory);
  if (!model.is_dense() || model.width() > model.n() || model.factor_count() > 1 ||
      model.row_count() > 1) {
    call.explain(0, "the two-phase method needs at most one factor and one row, both dense", {});
    return R1QKP_UNSUPPORTED;
  }
  r1qkp_result result;
  const r1qkp_status status = use(as_problem(model.packed().dense, memory), result);
  return conclude(call, status, result);
}

r1qkp_status dual_function(Call &call) {
  return with_problem(call, [&](const r1qkp_problem &problem, r1qkp_result &result) {
    r1qkp_dual_point point{};
    const r1qkp_status status = r1qkp_dual_function(&problem, call.number(), &point, &result);
    call.reply(std::array{point.value, point.slope, static_cast<double>(point.piece)});
    return status;
  });
}

r1qkp_status phase_one(r1qkp_solver *solver, Call &call) {
  return with_problem(call, [&](const r1qkp_problem &problem, r1qkp_result &result) {
    Subscription subscription(solver, call, true);
    r1qkp_interval interval{};
    const r1qkp_status status = r1qkp_solver_phase_one(solver, &problem, &interval, &result);
    call.require_no_failure();
    call.reply(std::array{interval.lower, interval.upper});
    return status;
  });
}

r1qkp_status factorize(Call &call) {
  const std::size_t n = call.count();
  const Vectors rows = call.vectors("a row of the matrix", n);
  rows.validate(n, "matrix");
  if (rows.count() != n) refuse("the matrix has ", rows.count(), " rows but ", n, " columns");
  const std::span<double> matrix = call.memory().filled<double>(n * n, 0);
  rows.for_each_entry(
      n, [&](std::size_t j, std::size_t i, double value) { matrix[j * n + i] += value; });
  call.hand_over(factors_of_hessian(matrix.data(), n, call.number(), call.memory()));
  return R1QKP_OK;
}

r1qkp_status trace(r1qkp_solver *solver, Call &call) {
  const Model model(call.statement(), call.memory());
  PathCollector path(model, call.input("gain", model.n()), call.memory());
  const double t_first = call.number();
  const double t_last = call.number();
  Subscription subscription(solver, call, false);
  r1qkp_result result;
  const r1qkp_status status = path.trace(solver, t_first, t_last, result);
  call.require_no_failure();
  call.hand_over(path.table());
  for (std::vector<double> &page : path.pages()) {
    call.require_no_failure();
    call.hand_over(std::exchange(page, {}));
  }
  call.require_no_failure();
  call.reply(std::array{result.error, path.is_endless() ? 1.0 : 0.0});
  return conclude(call, status, result);
}

std::optional<Place> answer(const Path &path, Question question, double number, Call &call) {
  switch (question) {
    case Question::kAtT:
      return path.at_t(number);
    case Question::kAtGain:
      return path.at_gain(number);
    case Question::kAtRisk:
      return path.at_risk(number);
    case Question::kBestRatio:
      return path.best_ratio(number);
    case Question::kLeast:
      break;
  }
  return least_on(path, [&](double gain) {
    const double value = call.evaluate(gain);
    call.require_no_failure();
    return value;
  });
}

r1qkp_status find_place(Call &call) {
  const std::span<const double> table = call.input_of_any_size();
  const Path path(table, call.number() != 0);
  const auto question = static_cast<Question>(call.count());
  if (const std::optional<Place> place = answer(path, question, call.number(), call)) {
    const Summary there = path.summary_at(*place);
    call.reply(std::array{static_cast<double>(place->corner), place->fraction, there.t, there.gain,
                          there.objective, there.risk});
  } else {
    call.reply(std::array{-1.0});
  }
  return R1QKP_OK;
}

r1qkp_status read_point(Call &call) {
  const std::span<const double> page = call.input_of_any_size();
  const Place place{call.count(), call.number()};
  const Call::Array &point = call.output_of_any_size();
  Path::read_point(page, place, {static_cast<double *>(point.values), point.size});
  call.deliver(&point);
  return R1QKP_OK;
}

}  // namespace

r1qkp_status carry_out(Request request, r1qkp_solver *solver, Call &call) {
  switch (request) {
    case Request::kSolveAll:
      return solve_all(solver, call);
    case Request::kSolveBatch:
      return solve_batch(solver, call);
    case Request::kCheck:
      return check(call);
    case Request::kDualFunction:
      return dual_function(call);
    case Request::kPhaseOne:
      return phase_one(solver, call);
    case Request::kFactorize:
      return factorize(call);
    case Request::kTrace:
      return trace(solver, call);
    case Request::kFindPlace:
      return find_place(call);
    case Request::kReadPoint:
      return read_point(call);
  }
  refuse("there is no such request");
}

}  // namespace r1qkp::bindings
