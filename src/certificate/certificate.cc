#include "certificate/certificate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <type_traits>
#include <utility>

#include "kernels/blocks.h"
#include "kernels/kernels.h"
#include "model/names.h"
#include "model/pricing.h"
#include "support/exact.h"
#include "support/exact_sum.h"

namespace r1qkp {
namespace {

// A sum and the sum of its terms' magnitudes, in floating point or exact.
template <class Number>
struct Terms {
  Number total, magnitude;

  void add(const Number &term) {
    using std::abs;
    total += term;
    magnitude += abs(term);
  }
};

double relative(double violation, double scale) {
  return violation == 0 ? 0 : std::abs(violation) / scale;
}

double relative(const Exact &violation, const Exact &scale) {
  if (violation.sign() == 0) return 0;
  return scale.sign() == 0 ? kInfinity : (abs(violation).estimate() / scale.estimate()).to_double();
}

bool is_in_range(double magnitude) { return magnitude >= kSafeScale && magnitude < kInfinity; }

bool all_finite(std::span<const double> values) {
  return std::all_of(values.begin(), values.end(),
                     [](double value) { return std::isfinite(value); });
}

// `one` carries the kind of arithmetic.
template <class Number>
double error_of_row(const Row &row, double y, const Terms<Number> &terms, const Number &one) {
  const Number level = terms.total + one * row.softness * y;
  const bool at_lower =
      y > 0 || (y == 0 && std::isfinite(row.b_lower) && level < one * row.b_lower);
  const bool at_upper =
      y < 0 || (y == 0 && std::isfinite(row.b_upper) && level > one * row.b_upper);
  if (!at_lower && !at_upper) return 0;
  const double bound = at_lower ? row.b_lower : row.b_upper;
  if (std::isinf(bound)) return kInfinity;
  return relative(level - one * bound, terms.magnitude + one * row.moved_terms);
}

// The rows' part of the objective.
double penalty(const Model &model, std::span<const double> totals) {
  double sum = 0;
  for (std::size_t j = 0; j < totals.size(); ++j) {
    const Row &row = model.rows[j];
    if (row.softness == 0) continue;
    const double miss = totals[j] - std::clamp(totals[j], row.b_lower, row.b_upper);
    sum += miss * miss / (2 * row.softness);
  }
  return sum;
}

Outcome report(const Model &model, std::span<const double> y, double objective, double error) {
  const double multiplier = model.stated_rows().empty() ? 0 : y[model.factor_count];
  const double aggregate = model.factor_count == 0 ? 0 : aggregate_of(y[0]);
  return {objective, {aggregate, multiplier}, error};
}

Terms<Exact> exact_terms(const Row &row, std::span<const double> x, Pool &pool) {
  ExactSum gains;
  ExactSum losses;
  row.for_each_entry(x.size(), [&](std::size_t i, double a) {
    if (x[i] != 0) ((a > 0) == (x[i] > 0) ? gains : losses).add(a, x[i]);
  });
  return {gains.total(pool) + losses.total(pool), gains.total(pool) - losses.total(pool)};
}

// Of variable i, in the arithmetic of `product`.
template <class Product>
auto gradient_of(const Matrix &matrix, std::size_t i, double x, std::span<const double> y,
                 const Product &product) {
  const Variable v = matrix.model()[i];
  Terms<decltype(product(0.0, 0.0))> gradient{product(0, 0), product(0, 0)};
  gradient.add(product(v.d, x));
  gradient.add(product(-1, v.c));
  matrix.for_each_entry(i, [&](std::size_t j, double a) { gradient.add(product(-y[j], a)); });
  return gradient;
}

// Its error, and the magnitude of its terms.
template <class Product>
auto error_of_variable(const Matrix &matrix, std::size_t i, double x, std::span<const double> y,
                       const Product &product) {
  const auto [gradient, magnitude] = gradient_of(matrix, i, x, y, product);
  const Variable v = matrix.model()[i];
  const bool can_descend = gradient > product(0, 0) ? x > v.lower : x < v.upper;
  return std::pair{can_descend ? relative(gradient, magnitude) : 0, magnitude};
}

// Weights that decay give thousands of these, so it first tries lifting the terms out of underflow.
double careful_error_of_variable(const Matrix &matrix, std::size_t i, double x,
                                 std::span<const double> y) {
  const auto [error, magnitude] = error_of_variable(matrix, i, x, y, lifted_product);
  if (is_in_range(magnitude)) return error;
  return error_of_variable(matrix, i, x, y,
                           [&](double u, double v) { return Exact(u, matrix.pool()) * v; })
      .first;
}

bool has_nonzero_term(const Row &row, std::span<const double> x) {
  if (row.a.empty()) return false;
  // Most often x is 0 throughout, and then the coefficients are not read.
  for (std::size_t k = 0; k < (row.is_sparse() ? row.count : x.size()); ++k) {
    if (x[row.is_sparse() ? row.indices[k] : k] != 0 && row.a[k] != 0) return true;
  }
  return false;
}

// Of the variables that the kernel left out.
double error_of_doubtful(const Matrix &matrix, std::span<const double> x,
                         std::span<const double> y) {
  const Support support(matrix, y);
  const Array<bool> is_doubtful(matrix.pool(), matrix.n());
  matrix.for_each([&](const Panel &panel, Share) {
    std::array<double, kBlockSize> gradients;
    std::array<double, kBlockSize> scales;
    std::array<double, kLanes> tail;
    const double *values = panel.read(x, tail);
    std::fill_n(&is_doubtful[panel.first], panel.size, false);
    matrix.multiply_transposed(panel, {y.data(), gradients.data()}, {y.data(), scales.data()});
    if (!model_kernels().examine(panel, values, gradients.data(), scales.data()).in_doubt) return;
    const std::array<double, kBlockSize> in_rows = support.of(panel);
    for (std::size_t i = 0; i < panel.size; ++i) {
      const bool has_term =
          (panel.c[i] != 0) | ((panel.d[i] != 0) & (values[i] != 0)) | (in_rows[i] != 0);
      is_doubtful[panel.first + i] = has_term && !is_in_range(scales[i]);
    }
  });
  // On this thread alone, since exact numbers live in the pool.
  double error = 0;
  for (std::size_t i = 0; i < matrix.n(); ++i) {
    if (is_doubtful[i]) error = std::max(error, careful_error_of_variable(matrix, i, x[i], y));
  }
  return error;
}

// For an objective whose terms overflow, although it may not. All soft rows are factors.
double exact_objective(const Model &model, std::span<const double> x, Pool &pool) {
  Exact objective(0, pool);
  for (std::size_t i = 0; i < model.n; ++i) {
    const Exact value(x[i], pool);
    objective += value * (value * model[i].d * 0.5 - Exact(model[i].c, pool));
  }
  for (const Row &factor : model.rows.first(model.factor_count)) {
    const Exact load = exact_terms(factor, x, pool).total;
    objective += load * load * 0.5;
  }
  return objective.to_double();
}

}  // namespace

Certificate::Certificate(const Matrix &matrix)
    : matrix_(matrix), sums_(matrix.pool(), 2 * matrix.m()) {}

void Certificate::add_up_rows(std::span<const double> x) {
  std::fill(sums_.begin(), sums_.end(), 0);
  matrix_.multiply(x, sums_.span());
}

double Certificate::evaluate(std::span<const double> x, std::span<const double> y,
                             double *gradients, double *scales) {
  gather(x, y, [&](const Panel &panel, Share, const auto &examine) {
    std::array<std::array<double, kBlockSize>, 2> spare;
    examine(gradients != nullptr ? gradients + panel.first : spare[0].data(),
            scales != nullptr ? scales + panel.first : spare[1].data());
  });
  return judge_rows(y);
}

double Certificate::judge_rows(std::span<const double> y) {
  row_error_ = 0;
  bool is_far_off = false;
  for (std::size_t j = 0; j < y.size(); ++j) {
    // A magnitude that is too small to trust is at most the safe one.
    const Terms<double> terms{totals()[j], std::max(magnitudes()[j], kSafeScale)};
    const double error = error_of_row(matrix_.model().rows[j], y[j], terms, 1.0);
    if (is_in_range(magnitudes()[j])) {
      row_error_ = std::max(row_error_, error);
    } else if (magnitudes()[j] < kSafeScale) {
      is_far_off = is_far_off || error > 4;
    }
  }
  return std::max({variables_.violation, row_error_, is_far_off ? 1.0 : 0.0});
}

Outcome Certificate::conclude(std::span<const double> x, std::span<const double> y) {
  const Model &model = matrix_.model();
  Pool &pool = matrix_.pool();
  x = x.first(model.n);
  double objective = variables_.cost + penalty(model, totals());
  if (!all_finite(y) || (!std::isfinite(objective) && !all_finite(x))) {
    return report(model, y, kInfinity, row_error_ = kInfinity);
  }
  if (!std::isfinite(objective)) objective = exact_objective(model, x, pool);

  for (std::size_t j = 0; j < y.size(); ++j) {
    if (is_in_range(magnitudes()[j])) continue;
    row_error_ = std::max(row_error_, careful_error_of_row(j, x, y[j]));
  }
  const double doubtful = variables_.in_doubt ? error_of_doubtful(matrix_, x, y) : 0;
  return report(model, y, objective, std::max({variables_.violation, doubtful, row_error_}));
}

double Certificate::careful_error_of_row(std::size_t j, std::span<const double> x, double y) const {
  const Row &row = matrix_.model().rows[j];
  if (is_in_range(magnitudes()[j]) || (magnitudes()[j] == 0 && !has_nonzero_term(row, x))) {
    return error_of_row(row, y, Terms<double>{totals()[j], magnitudes()[j]}, 1.0);
  }
  return error_of_row(row, y, exact_terms(row, x, matrix_.pool()), Exact(1, matrix_.pool()));
}

Outcome Certificate::give_up(std::span<const double> x, std::span<const double> y) {
  x = x.first(matrix_.n());
  Outcome outcome = failure(R1QKP_NUMERICAL_ERROR, "the least error reached was ",
                            Rounded{measure(x, y).result.error}, ", above the promised 1e-12");
  if (!all_finite(x) || !all_finite(y)) {
    outcome.append("; the numbers overflowed: try other units");
    return outcome;
  }
  double most = -1;
  Name worst = "";
  double size = 0;
  const auto consider = [&](double error, const Name &name, double magnitude) {
    if (!(error > most)) return;
    most = error;
    worst = name;
    size = magnitude;
  };
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto [error, magnitude] =
        error_of_variable(matrix_, i, x[i], y, std::multiplies<double>());
    consider(is_in_range(magnitude) ? error : careful_error_of_variable(matrix_, i, x[i], y),
             {"x", i, ""}, magnitude);
  }
  for (std::size_t j = 0; j < y.size(); ++j) {
    consider(careful_error_of_row(j, x, y[j]), name_of_row(matrix_.model(), j), magnitudes()[j]);
  }
  outcome.append_all("; ", worst, " misses most");
  if (size != 0 && !is_in_range(size)) outcome.append(": try other units");
  return outcome;
}

Support::Support(const Matrix &matrix, std::span<const double> y)
    : matrix_(matrix), indicators_(matrix.pool(), y.size()) {
  std::transform(y.begin(), y.end(), indicators_.begin(),
                 [](double value) { return value != 0 ? 1 : 0; });
}

std::array<double, kBlockSize> Support::of(const Panel &panel) const {
  std::array<double, kBlockSize> sums;
  std::array<double, kBlockSize> magnitudes;
  matrix_.multiply_transposed(panel, {indicators_.data(), sums.data()},
                              {indicators_.data(), magnitudes.data()});
  return magnitudes;
}

void place_minute_variables(const Matrix &matrix, Point point) {
  for (std::size_t i = 0; i < matrix.n(); ++i) {
    const Variable v = matrix.model()[i];
    const auto [minus_price, magnitude] = gradient_of(matrix, i, 0, point.y, lifted_product);
    const double best =
        std::clamp((0 - minus_price) / std::abs(lifted_product(v.d, 1)), v.lower, v.upper);
    const double terms = magnitude + std::abs(lifted_product(v.d, point.x[i]));
    if (terms < lifted_product(kSafeScale, 1) && std::isfinite(best)) point.x[i] = best;
  }
}

Outcome measure(const Problem &problem, std::span<const double> x, Dual dual,
                const Evidence &evidence, Pool &pool) {
  const ProblemAsModel as_model(problem);
  const Model &model = *as_model;
  const std::array y{-dual.s, dual.lambda};
  const std::array totals{evidence.totals.load, evidence.totals.row};
  const std::array magnitudes{evidence.magnitudes.load, evidence.magnitudes.row};
  const double objective = evidence.cost + penalty(model, totals);
  bool is_sound =
      !evidence.may_underflow && all_finite(y) && std::isfinite(objective + evidence.most_scale);
  double error = evidence.violation;
  for (std::size_t j = 0; j < y.size() && is_sound; ++j) {
    const Row &row = model.rows[j];
    is_sound = is_in_range(magnitudes[j]) || (magnitudes[j] == 0 && !has_nonzero_term(row, x));
    error = std::max(error, error_of_row(row, y[j], Terms<double>{totals[j], magnitudes[j]}, 1.0));
  }
  if (is_sound) return report(model, y, objective, error);
  return Certificate(Matrix(model, pool)).measure(x, y);
}

Outcome measure(const Problem &problem, std::span<const double> x, Dual dual, Pool &pool) {
  return measure(problem, x, dual, gather_evidence(problem, x, dual), pool);
}

Evidence gather_evidence(const Problem &problem, std::span<const double> x, Dual dual) {
  return sum_blocks(
      problem, [&](Blocks &blocks) { return kernels().examine(*blocks, blocks.read(x), dual); });
}

Outcome certify(const Outcome &measured) {
  if (!std::isfinite(measured.result.objective)) {
    return failure(R1QKP_NUMERICAL_ERROR, "the optimum is too large for double precision");
  }
  if (measured.result.error <= kAcceptedError) return measured;
  return failure(R1QKP_NUMERICAL_ERROR, "in double precision the optimum has an error of ",
                 measured.result.error, "; try other units");
}

}  // namespace r1qkp
