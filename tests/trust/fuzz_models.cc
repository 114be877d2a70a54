#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "support/model_judge.h"
#include "support/path_judge.h"
#include "trust/fuzz.h"

namespace r1qkp::test {
namespace {

// Mostly of a size that fits.
Values read_values(FuzzedDataProvider &input, std::size_t n) {
  const int kind = input.ConsumeIntegralInRange(0, 31);
  Values values(kind < 8 ? 0 : kind < 12 ? 1 : kind < 31 ? n : n + 2);
  for (double &value : values) value = read_number(input);
  return values;
}

ModelInstance read_model(FuzzedDataProvider &input) {
  const auto n = input.ConsumeIntegralInRange<std::size_t>(1, 9);
  const bool mend = input.ConsumeIntegralInRange(0, 7) != 7;
  ModelInstance model{n, read_values(input, n), read_values(input, n), read_values(input, n),
                      read_values(input, n)};
  model.factors.resize(input.ConsumeIntegralInRange(0, 3));
  model.rows.resize(input.ConsumeIntegralInRange(0, 4));
  for (Values &factor : model.factors) factor = read_values(input, n);
  for (ModelRow &row : model.rows) {
    row = {read_values(input, n), read_number(input), 0};
    row.b_upper = input.ConsumeBool() ? read_number(input) : row.b_lower;
    if (mend && row.b_lower > row.b_upper) std::swap(row.b_lower, row.b_upper);
  }
  if (!mend) return model;  // Or few inputs would get past validation.
  for (double &d : model.d) d = std::abs(d);
  for (std::size_t i = 0;
       i < model.upper.size() && i < std::max<std::size_t>(model.lower.size(), 1); ++i) {
    model.upper[i] = std::max(model.upper[i], entry(model.lower, i));
  }
  return model;
}

bool is_valid(const ModelInstance &model) {
  const auto fits = [&](const Values &values) {
    return values.size() <= 1 || values.size() == model.n;
  };
  const auto are_coefficients = [&](const Values &values) {
    return fits(values) && std::ranges::all_of(values, is_coefficient);
  };
  const auto is_row = [&](const ModelRow &row) {
    return are_coefficients(row.a) && are_in_order(row.b_lower, row.b_upper);
  };
  if (!are_coefficients(model.d) || !are_coefficients(model.c) || !fits(model.lower) ||
      !fits(model.upper) || !std::ranges::all_of(model.factors, are_coefficients) ||
      !std::ranges::all_of(model.rows, is_row)) {
    return false;
  }
  for (std::size_t i = 0; i < model.n; ++i) {
    if (entry(model.d, i) < 0 || !are_in_order(model.lower_at(i), model.upper_at(i))) return false;
  }
  return true;
}

// Its indices are mostly in range, and each comes once.
SparseVector read_vector(FuzzedDataProvider &input, std::size_t n) {
  SparseVector vector;
  std::size_t i = input.ConsumeIntegralInRange<std::size_t>(0, n - 1);
  for (auto left = input.ConsumeIntegralInRange<std::size_t>(0, n); left > 0; --left) {
    const int slip = input.ConsumeIntegralInRange(0, 127);
    vector.push_back({slip == 127 ? n : slip == 126 ? SIZE_MAX : i, read_number(input)});
    if (slip != 125) i = (i + 1) % n;
  }
  return vector;
}

SparseInstance read_sparse_model(FuzzedDataProvider &input) {
  SparseInstance model(read_model(input));
  model.factors.resize(input.ConsumeIntegralInRange(0, 4));
  model.rows.resize(input.ConsumeIntegralInRange(0, 12));
  for (SparseVector &factor : model.factors) factor = read_vector(input, model.dense.n);
  for (SparseRow &row : model.rows) {
    row = {read_vector(input, model.dense.n), read_number(input), 0};
    row.b_upper = input.ConsumeBool() ? read_number(input) : row.b_lower;
    if (row.b_lower > row.b_upper && !input.ConsumeBool()) std::swap(row.b_lower, row.b_upper);
  }
  return model;
}

bool is_valid(const SparseInstance &model) {
  const auto is_vector = [&](const SparseVector &vector) {
    return std::ranges::all_of(vector, [&](const SparseEntry &term) {
      return term.index < model.dense.n && is_coefficient(term.value) &&
             std::ranges::count(vector, term.index, &SparseEntry::index) == 1;
    });
  };
  const auto is_row = [&](const SparseRow &row) {
    return is_vector(row.a) && are_in_order(row.b_lower, row.b_upper);
  };
  return is_valid(model.dense) && std::ranges::all_of(model.factors, is_vector) &&
         std::ranges::all_of(model.rows, is_row);
}

template <class Stated>
std::string fault_in(const Stated &model, const ModelAnswer &answer, double row_tolerance) {
  if (is_valid(model) == (answer.status == R1QKP_INVALID_ARGUMENT)) return "validity misjudged";
  if (answer.status == R1QKP_INVALID_ARGUMENT || answer.status == R1QKP_NUMERICAL_ERROR) {
    return answer.result.message[0] == '\0' ? "the message is empty" : "";
  }
  return find_fault(model, answer, row_tolerance);
}

r1qkp_status measure(const ModelInstance &model, ModelAnswer &proposed, Values &g) {
  const r1qkp_solution room = proposed.room();
  return r1qkp_check_model(ModelView(model).get(), &room, g.data(), &proposed.result);
}

r1qkp_status measure(const SparseInstance &model, ModelAnswer &proposed, Values &g) {
  const r1qkp_solution room = proposed.room();
  return r1qkp_check_sparse(SparseView(model, Repeats::kOnce).get(), &room, g.data(),
                            &proposed.result);
}

// A proposed solution must be measured as exact arithmetic does, near the promise at least.
template <class Stated>
std::string fault_in_measure(const Stated &model, FuzzedDataProvider &input) {
  ModelAnswer proposed(model);
  for (Values *values : {&proposed.x, &proposed.multipliers, &proposed.aggregates}) {
    for (double &value : *values) value = read_number(input);
  }
  Values g(proposed.x.size());
  if (measure(model, proposed, g) != R1QKP_OK ||
      std::ranges::any_of(proposed.aggregates, [](double s) { return std::isnan(s); })) {
    return "";
  }
  const double exact = exact_error(model, proposed);
  if (std::abs(std::min(proposed.result.error, 1.0) - std::min(exact, 1.0)) < 1e-13) return "";
  proposed.status = R1QKP_OK;
  std::cerr << proposed << "\n";
  return "the exact error is " + std::to_string(exact);
}

template <class View>
void fuzz_batch(FuzzedDataProvider &input, typename View::Owner (*read)(FuzzedDataProvider &)) {
  const Solver solver;
  r1qkp_solver_set_warm_start(solver.get(), input.ConsumeIntegralInRange(0, 1));
  const double row_tolerance = input.PickValueInArray({0.0, 0.0, 1e-9, 1.0, kInfinity});
  r1qkp_solver_set_row_tolerance(solver.get(), row_tolerance);
  std::vector<typename View::Owner> models;
  while (models.size() < 3 && input.remaining_bytes() > 0) {
    models.push_back(read(input));
    if (input.ConsumeBool()) require_no(fault_in_measure(models.back(), input), models.back());
  }
  BatchOf<View> batch(models);
  batch.solve(solver);
  for (std::size_t k = 0; k < models.size(); ++k) {
    require_no(fault_in(models[k], batch.answers()[k], row_tolerance), models[k]);
  }
}

bool is_valid(const PathInstance &path) {
  const ModelInstance &model = path.model.dense;
  if (!is_valid(path.model) || !std::isfinite(path.t_first) || !(path.t_last >= path.t_first) ||
      (path.gain.size() > 1 && path.gain.size() != model.n)) {
    return false;
  }
  for (std::size_t i = 0; i < model.n; ++i) {
    const double gain = entry(path.gain, i);
    if (!is_coefficient(gain) || !is_coefficient(entry(model.c, i) + path.t_first * gain))
      return false;
  }
  return true;
}

std::string fault_in(const PathInstance &path, PathAnswer answer) {
  if (is_valid(path) == (answer.status == R1QKP_INVALID_ARGUMENT)) return "validity misjudged";
  // The judge cannot state such a corner's row, or tell the slopes of its piece from underflow.
  // And under a minute gain, a piece can end at a t that is beyond any double.
  const bool has_minute_gain =
      std::ranges::any_of(path.gain, [](double g) { return g != 0 && std::abs(g) < 1e-200; });
  const auto beyond = std::ranges::find_if(answer.corners, [&](const PathCorner &corner) {
    return std::abs(corner.gain) >= 1e20 || std::abs(corner.t) > 1e200 ||
           (corner.is_endless && has_minute_gain);
  });
  if (beyond != answer.corners.end()) {
    answer.corners.erase(beyond, answer.corners.end());
    return fault_in_corners(path, answer.corners, Needless::kAllowed);
  }
  if (answer.status == R1QKP_INVALID_ARGUMENT || answer.status == R1QKP_NUMERICAL_ERROR) {
    return answer.result.message[0] == '\0'
               ? "the message is empty"
               : fault_in_corners(path, answer.corners, Needless::kAllowed);
  }
  return find_fault(path, answer, Needless::kAllowed);
}

void fuzz_path(FuzzedDataProvider &input) {
  PathInstance path{input.ConsumeBool() ? read_sparse_model(input)
                                        : SparseInstance(read_model(input))};
  path.gain = read_values(input, path.model.dense.n);
  if (input.ConsumeBool()) path.t_first = read_number(input);
  if (input.ConsumeBool()) path.t_last = read_number(input);
  require_no(fault_in(path, trace(path)), path);
}

}  // namespace

void fuzz_models(FuzzedDataProvider &input) {
  if (input.ConsumeIntegralInRange(0, 2) == 2) return fuzz_path(input);
  if (input.ConsumeBool()) return fuzz_batch<SparseView>(input, read_sparse_model);
  fuzz_batch<ModelView>(input, read_model);
}

}  // namespace r1qkp::test
