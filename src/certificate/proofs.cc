#include "certificate/proofs.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "certificate/certificate.h"
#include "kernels/kernels.h"
#include "support/exact.h"
#include "support/exact_sum.h"

namespace r1qkp {
namespace {

// Covers the rounding of a blocked sum, relative to the magnitudes of its terms.
constexpr double kRounding = 0x1p-42;

// The most that the weighted sum of the rows can reach within the bounds.
Ceiling find_ceiling(const Matrix &matrix, std::span<const double> weights) {
  const Support support(matrix, weights);
  return matrix.sum([&](const Panel &panel) {
    std::array<double, kBlockSize> sums;
    std::array<double, kBlockSize> scales;
    matrix.multiply_transposed(panel, {weights.data(), sums.data()},
                               {weights.data(), scales.data()});
    Ceiling ceiling =
        model_kernels().find_ceiling(panel, sums.data(), scales.data(), kAcceptedError);
    if (!ceiling.in_doubt) return ceiling;
    const std::array<double, kBlockSize> in_rows = support.of(panel);
    ceiling.in_doubt = false;
    for (std::size_t i = 0; i < panel.size; ++i)
      ceiling.in_doubt |= scales[i] < kSafeScale && in_rows[i] != 0;
    return ceiling;
  });
}

// What the rows ask for beyond that, if it is finite.
std::optional<Exact> exact_gap(const Matrix &matrix, std::span<const double> weights) {
  const Model &model = matrix.model();
  Pool &pool = matrix.pool();
  Exact gap(0, pool);
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] != 0) gap += Exact(weights[j], pool) * bound_under(model.rows[j], weights[j]);
  }
  for (std::size_t i = 0; i < model.n; ++i) {
    Exact sum(0, pool);
    Exact scale(0, pool);
    matrix.for_each_entry(i, [&](std::size_t j, double a) {
      if (weights[j] == 0) return;
      const Exact term = Exact(weights[j], pool) * a;
      sum += term;
      scale += abs(term);
    });
    const double bound = sum.sign() > 0 ? model[i].upper : model[i].lower;
    if (std::isfinite(bound)) {
      gap -= sum * bound;
    } else if (abs(sum) > scale * kAcceptedError) {
      return std::nullopt;
    }
  }
  return gap;
}

}  // namespace

std::optional<double> proved_miss(const Matrix &matrix, std::span<const double> weights,
                                  double margin) {
  ExactSum exact_demand;  // A plain sum over a million rows would need a wider allowance.
  double magnitude = 0;
  double total_weight = 0;
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] == 0) continue;
    const double bound = bound_under(matrix.model().rows[j], weights[j]);
    magnitude += std::abs(weights[j] * bound);
    if (!std::isfinite(magnitude + margin)) return std::nullopt;
    exact_demand.add(weights[j], bound);
    total_weight += std::abs(weights[j]);
  }
  const Ceiling ceiling = find_ceiling(matrix, weights);
  if (!std::isfinite(ceiling.value)) return std::nullopt;
  const double gap = exact_demand.total(matrix.pool()).to_double() - ceiling.value;
  const double doubt = kRounding * (magnitude + ceiling.magnitude) + kSafeScale;
  if (!ceiling.in_doubt && std::abs(gap - margin) > doubt) {
    return gap > margin ? std::optional(gap / total_weight) : std::nullopt;
  }
  // Weights that are only noise come here. The usual rounding is far less than the most, and a
  // proof that is missed for it would hardly have had the margin.
  if (!ceiling.in_doubt && margin > 0 && gap + doubt / 64 < margin) return std::nullopt;
  const std::optional<Exact> exact = exact_gap(matrix, weights);
  if (!exact || *exact <= Exact(margin, matrix.pool())) return std::nullopt;
  return quotient(*exact, Exact(total_weight, matrix.pool())).to_double();
}

// A glance at a few variables gives the size of the numbers.
bool looks_like_noise(const Model &model, double miss) {
  constexpr double kNoise = 1e-9;
  static constexpr std::size_t kGlances = 8;
  double size = 0;
  const auto glance = [&size](Column column, std::size_t count) {
    for (std::size_t k = 0; k < std::min(count, kGlances) && !column.empty(); ++k) {
      const double value = std::abs(column[count * k / std::min(count, kGlances)]);
      if (value < kInfiniteBound) size = std::max(size, value);
    }
  };
  for (const Column column : {model.d, model.c, model.lower, model.upper}) glance(column, model.n);
  for (const Row &row : model.stated_rows()) {
    const std::array bounds{row.b_lower, row.b_upper};
    glance(bounds, bounds.size());
    glance(row.a, row.is_sparse() ? row.count : model.n);
  }
  return miss < kNoise * size;
}

void append_miss(Outcome &outcome, double miss, bool is_noise) {
  if (is_noise) return outcome.append_all("; a miss of ", Rounded{miss}, " needs a row tolerance");
  outcome.append_all("; the miss is at least ", Rounded{miss, 3});
}

Outcome infeasible_by(const Model &model, std::span<const double> weights, double miss) {
  Outcome ending(R1QKP_INFEASIBLE);
  append_miss(ending, miss, looks_like_noise(model, miss));
  const std::size_t room_to_end =
      sizeof ", rows[9999999] and 9999999 more rows" + std::strlen(ending.result.message);

  weights = weights.subspan(model.factor_count);
  auto left = static_cast<std::size_t>(
      std::count_if(weights.begin(), weights.end(), [](double w) { return w != 0; }));
  Outcome outcome = failure(R1QKP_INFEASIBLE, "no x within its bounds meets ");
  const char *separator = "";
  for (std::size_t j = 0; j < weights.size(); ++j) {
    if (weights[j] == 0) continue;
    const bool is_full =
        std::strlen(outcome.result.message) + room_to_end > sizeof outcome.result.message;
    if (is_full && left > 1 && *separator != '\0') {
      outcome.append_all(" and ", left, " more rows");
      break;
    }
    outcome.append_all(separator, Name{"rows", j, ""});
    separator = --left == 1 ? " and " : ", ";
  }
  outcome.append(ending.result.message);
  return outcome;
}

Cone::Cone(const Model &model, Pool &pool)
    : pool_(pool), lower_(pool, model.n), upper_(pool, model.n), rows_(pool, model.rows.size()) {
  for (std::size_t i = 0; i < model.n; ++i) {
    const Variable v = model[i];
    lower_[i] = v.d == 0 ? endless_part(v.lower) : 0;
    upper_[i] = v.d == 0 ? endless_part(v.upper) : 0;
    is_point_ = is_point_ && lower_[i] == upper_[i];
  }
  std::transform(model.rows.begin(), model.rows.end(), rows_.begin(), [](const Row &row) {
    return row.between(endless_part(row.b_lower), endless_part(row.b_upper));
  });
  model_ = {model.n, {}, model.c, lower_.span(), upper_.span(), rows_.span()};
}

bool Cone::has_ray(std::span<const double> x, double margin) const {
  for (std::size_t i = 0; i < model_.n; ++i) {
    if (!std::isfinite(x[i]) || x[i] < lower_[i] || x[i] > upper_[i]) return false;
  }
  const Matrix matrix(model_, pool_);
  Certificate certificate(matrix);
  const Vector<double> no_multipliers(rows_.size(), &pool_);
  const double cost = certificate.measure(x, no_multipliers).result.objective;
  if (certificate.row_error() > kAcceptedError) return false;

  double magnitude = 0;
  for (std::size_t i = 0; i < model_.n; ++i) magnitude += std::abs(model_[i].c * x[i]);
  const double surplus = -cost - margin;
  if (std::abs(surplus) > kRounding * magnitude + kSafeScale) return surplus > 0;
  Exact gain(-margin, pool_);
  for (std::size_t i = 0; i < model_.n; ++i) {
    if (x[i] != 0) gain += Exact(x[i], pool_) * model_[i].c;
  }
  return gain.sign() > 0;
}

Outcome unbounded_by(const Model &model, std::span<const double> ray) {
  std::size_t best = 0;
  for (std::size_t i = 0; i < model.n; ++i) {
    if (model[i].c * ray[i] > model[best].c * ray[best]) best = i;
  }
  return failure(R1QKP_UNBOUNDED, "the objective falls without limit along a ray on which x[", best,
                 ray[best] > 0 ? "] rises" : "] falls");
}

}  // namespace r1qkp
