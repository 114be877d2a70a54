#include "low_rank/proof_search.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "certificate/certificate.h"
#include "certificate/proofs.h"
#include "low_rank/reduction/sample.h"
#include "low_rank/rounds.h"
#include "low_rank/scaling/scales.h"
#include "low_rank/tidy.h"

namespace r1qkp::low_rank {
namespace {

// A proof by less than this share of its terms may be an accident of how the data were rounded. An
// answer that keeps the promise then exists, and is more use.
constexpr double kLeastMargin = 0x1p-42;
// A sample may understate those terms.
constexpr double kMarginOverSample = 0x1p20;
// A search whose model is solved this well has no proof to find.
constexpr double kSettledError = 0x1p-44;
// Each costs a search.
constexpr std::size_t kMostOmissions = 32;

// Plays rounds until is_proof(margin) holds for a tidy copy in `point`, or one of them is optimal.
template <class IsProof>
bool search(const Panel &panel, const Scales &scales, Point point, const Context &context,
            const IsProof &is_proof) {
  Rounds rounds(panel, scales, nullptr, context.monitor);
  Examination examination(panel);
  bool found = false;
  const auto accept = [&](bool /*is_altered*/) {
    const double error = examination.measure(point.x, point.y).result.error;
    double terms = 0;
    for (std::size_t j = 0; j < panel.m(); ++j) {
      terms += std::abs(point.y[j]) * examination.magnitudes()[j];
    }
    for (std::size_t i = 0; i < panel.n() && !panel.model().c.empty(); ++i) {
      terms += std::abs(panel.model().c[i] * point.x[i]);
    }
    found = std::isfinite(terms) && is_proof(kLeastMargin * terms);
    return found || error <= kSettledError;
  };
  while (rounds.advance() && !offer_tidy_copies(rounds, point, accept)) {
  }
  return found;
}

// Scales a proof so that its largest entry is from 1 to 2, without rounding.
void normalize(std::span<double> proof) {
  double largest = 0;
  double least = kInfinity;
  for (const double entry : proof) {
    largest = std::max(largest, std::abs(entry));
    if (entry != 0) least = std::min(least, std::abs(entry));
  }
  if (least / largest < 0x1p-900) return;
  const int exponent = std::ilogb(largest);
  for (double &entry : proof) entry = std::ldexp(entry, -exponent);
}

// Among the rows with these indices. On success, keeps only those that have a weight, and returns
// the margin that was asked of the proof.
std::optional<double> find_conflict_among(const Model &model, Vector<std::size_t> &chosen,
                                          Point point, const Context &context) {
  Vector<Row> rows(&context.pool);
  for (const std::size_t j : chosen) rows.push_back(model.rows[j]);
  const Model soft{.n = model.n, .lower = model.lower, .upper = model.upper, .rows = rows};
  const Panel panel(soft, context.threads, context.pool);
  const Scales scales = find_scales(soft, context.pool);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    rows[k].softness = scales.usual_give(k);
    // A soft row can be far from the bound that it misses, so that bound is one of its terms.
    rows[k].moved_terms = std::abs(std::clamp(0.0, rows[k].b_lower, rows[k].b_upper));
  }
  const Array<double> weights(context.pool, rows.size());
  double last_margin = 0;
  const bool found = search(panel, scales, {point.x, weights.span()}, context, [&](double margin) {
    last_margin = margin;
    return is_conflict(panel, weights.span(), margin);
  });
  if (!found) return std::nullopt;
  std::fill(point.y.begin(), point.y.end(), 0);
  for (std::size_t k = 0; k < rows.size(); ++k) point.y[chosen[k]] = weights[k];
  std::erase_if(chosen, [&](std::size_t j) { return point.y[j] == 0; });
  return last_margin;
}

// The same among all the rows, with as few as it can.
std::optional<double> find_small_conflict(const Model &model, Point point, const Context &context) {
  Vector<std::size_t> chosen(&context.pool);
  for (std::size_t j = model.factor_count; j < model.rows.size(); ++j) chosen.push_back(j);
  if (chosen.empty()) return std::nullopt;
  std::optional<double> margin = find_conflict_among(model, chosen, point, context);
  if (!margin) return std::nullopt;

  const Vector<std::size_t> suspects(chosen, &context.pool);
  std::size_t omissions = 0;
  for (auto j = suspects.rbegin(); j != suspects.rend() && chosen.size() > 1; ++j) {
    Vector<std::size_t> others(chosen, &context.pool);
    if (std::erase(others, *j) == 0) continue;
    if (++omissions > kMostOmissions) break;
    if (const std::optional<double> next = find_conflict_among(model, others, point, context)) {
      margin = next;
      chosen.swap(others);
    }
  }
  return margin;
}

// Rows that conflict by much do so in a sample too, and with weights that serve for the whole.
bool find_conflict_by_sample(const Model &model, Point point, const Context &context) {
  if (!is_worth_sampling(model)) return false;
  const Sample sample(model, context.pool);
  const std::optional<double> margin =
      find_small_conflict(sample.model(), {point.x.first(sample.model().n), point.y}, context);
  return margin && is_conflict(Panel(model, context.threads, context.pool), point.y,
                               kMarginOverSample * *margin / sampled_share(model));
}

}  // namespace

bool find_conflict(const Model &model, Point point, const Context &context) {
  const bool found =
      find_conflict_by_sample(model, point, context) || find_small_conflict(model, point, context);
  if (found) normalize(point.y);
  return found;
}

bool find_ray(const Model &model, Point point, const Context &context) {
  const Cone cone(model, context.pool);
  if (cone.is_point() || model.c.empty()) return false;
  const Scales scales = find_scales(cone.model(), context.pool);
  const Array<double> curvatures =
      find_units(Panel(cone.model(), context.threads, context.pool), scales);
  for (double &unit : curvatures) unit *= unit * scales.price / scales.x;
  Model projection = cone.model();
  projection.d = curvatures.span();
  const Panel panel(projection, context.threads, context.pool);
  const bool found = search(panel, scales, point, context,
                            [&](double margin) { return cone.has_ray(point.x, margin); });
  if (found) normalize(point.x);
  return found;
}

}  // namespace r1qkp::low_rank
