#include "low_rank/proofs/conflict.h"

#include <algorithm>
#include <cmath>

#include "certificate/proofs.h"
#include "low_rank/proofs/search.h"
#include "low_rank/proofs/thinning.h"
#include "low_rank/reduction/sample.h"

namespace r1qkp::low_rank {
namespace {

// Searches among ever fewer of a model's hard rows. The weights of the last success are in point.y.
class ConflictSearch {
 public:
  ConflictSearch(const Model &model, Point point, const Context &context)
      : model_(model),
        point_(point),
        context_(context),
        chosen_(&context.pool),
        from_(context.pool) {}

  // Tries so many times to leave a row out. Returns whether there is a conflict.
  bool run(std::span<const double> from, std::size_t omissions) {
    Vector<std::size_t> rows(&context_.pool);
    for (std::size_t j = 0; j < model_.rows.size(); ++j) {
      if (!model_.rows[j].is_soft()) rows.push_back(j);
    }
    if (rows.empty() || !search_among(rows, from)) return false;
    // One row fewer would hardly make so long a list more use.
    if (chosen_.size() > tuning::kMostOmissions && omissions < tuning::kMostOmissions) return true;
    try {
      const Vector<std::size_t> suspects(chosen_, &context_.pool);
      for (auto j = suspects.begin(); j != suspects.end() && chosen_.size() > 1 && omissions > 0;
           ++j) {
        rows = chosen_;
        if (std::erase(rows, *j) == 0) continue;
        --omissions;
        search_among(rows, from_.span());
      }
    } catch (const Interrupted &) {
      // The last conflict stands.
    }
    std::copy(from_.begin(), from_.end(), point_.x.begin());
    return true;
  }

  [[nodiscard]] double margin() const { return margin_; }  // That was asked of the proof.
  [[nodiscard]] double miss() const { return miss_; }

 private:
  bool search_among(std::span<const std::size_t> among, std::span<const double> from) {
    Vector<Row> rows(&context_.pool);
    for (const std::size_t j : among) rows.push_back(model_.rows[j]);
    const Model soft = model_.without_objective(rows);
    const Matrix matrix(soft, context_);
    const Scales scales = find_scales(matrix);
    for (std::size_t k = 0; k < rows.size(); ++k)
      rows[k] = softened(rows[k], scales.usual_regularization(k));
    const Array<double> weights(context_.pool, rows.size());
    const auto is_proof = [&](double margin) {
      const std::optional<double> miss = proved_miss(matrix, weights.span(), margin);
      if (miss) {
        margin_ = margin;
        miss_ = thin_conflict(matrix, weights.span(), margin).value_or(*miss);
      }
      return miss.has_value();
    };
    if (!search(matrix, scales, {from}, {point_.x, weights.span()}, context_, is_proof))
      return false;

    from_.resize(model_.n);
    std::copy(point_.x.begin(), point_.x.end(), from_.begin());
    std::fill(point_.y.begin(), point_.y.end(), 0);
    chosen_.clear();
    for (std::size_t k = 0; k < rows.size(); ++k) {
      if (weights[k] != 0) chosen_.push_back(k);
    }
    // A row that is not needed tends to have little weight.
    std::sort(chosen_.begin(), chosen_.end(), [&](std::size_t k, std::size_t other) {
      return std::pair(std::abs(weights[k]) / scales.rows[k], other) <
             std::pair(std::abs(weights[other]) / scales.rows[other], k);
    });
    for (std::size_t &k : chosen_) {
      point_.y[among[k]] = weights[k];
      k = among[k];
    }
    return true;
  }

  const Model &model_;
  Point point_;
  const Context &context_;
  Vector<std::size_t> chosen_;  // The rows of the conflict, by rising weight.
  Array<double> from_;          // The x at which it was found.
  double margin_ = 0, miss_ = 0;
};

std::size_t omissions_for(const Model &model) {
  return std::clamp(tuning::kOmissionBudget / (model.n + 1), tuning::kLeastOmissions,
                    tuning::kMostOmissions);
}

Outcome verdict(const Model &model, std::span<double> weights, double miss) {
  normalize(weights);
  return infeasible_by(model, weights, miss);
}

}  // namespace

Row softened(const Row &row, double softness) {
  Row soft = row;
  soft.softness = softness;
  // A soft row can be far from the bound that it misses, so that bound is one of its terms.
  soft.moved_terms += std::abs(std::clamp(0.0, row.b_lower, row.b_upper));
  return soft;
}

std::optional<Outcome> find_conflict_by_sample(const Matrix &matrix, Point point,
                                               const Context &context) {
  const Model &model = matrix.model();
  if (!is_worth_sampling(model)) return std::nullopt;
  const Sample sample(matrix, context);
  const Array<double> x(context.pool, sample.model().n);
  ConflictSearch search(sample.model(), {x.span(), point.y}, context);
  if (!search.run({}, omissions_for(model))) return std::nullopt;
  const std::optional<double> miss = proved_miss(
      matrix, point.y, tuning::kMarginOverSample * search.margin() / sampled_share(model));
  return miss ? std::optional(verdict(model, point.y, *miss)) : std::nullopt;
}

std::optional<Outcome> find_conflict(const Matrix &matrix, std::span<const double> from,
                                     Point point, const Context &context) {
  ConflictSearch search(matrix.model(), point, context);
  if (!search.run(from, omissions_for(matrix.model()))) return std::nullopt;
  return verdict(matrix.model(), point.y, search.miss());
}

}  // namespace r1qkp::low_rank
