#include "low_rank/interior_start.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "kernels/kernels.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// The rows' slacks as the variables of a model of their own, with no rows.
class Slacks {
 public:
  explicit Slacks(const Matrix &whole)
      : lower_(whole.pool(), whole.m()),
        upper_(whole.pool(), whole.m()),
        softness_(whole.pool(), whole.m()),
        model_{.n = whole.m(),
               .lower = copied(whole.model(), &Row::b_lower, lower_),
               .upper = copied(whole.model(), &Row::b_upper, upper_)},
        matrix_(model_, whole) {
    copied(whole.model(), &Row::softness, softness_);
  }

  [[nodiscard]] double softness(std::size_t j) const { return softness_[j]; }
  [[nodiscard]] const Matrix &matrix() const { return matrix_; }

 private:
  static std::span<double> copied(const Model &whole, double Row::*field, const Array<double> &to) {
    for (std::size_t j = 0; j < whole.rows.size(); ++j) to[j] = whole.rows[j].*field;
    return to.span();
  }

  Array<double> lower_, upper_, softness_;
  Model model_;
  Matrix matrix_;
};

class InteriorMethod {
 public:
  InteriorMethod(const Matrix &matrix, const Scales &scales, std::span<const double> units,
                 NewtonSystem &system, Point point, const Context &context)
      : matrix_(matrix),
        scales_(scales),
        system_(system),
        context_(context),
        y_(point.y),
        rows_(matrix),
        memory_(&context.pool),
        variables_(lay_out(point.x, system.weights().data(), units.data())),
        slacks_(lay_out_slacks()),
        sums_(context.pool, 2 * matrix.m()),
        diagonal_(context.pool, matrix.m()),
        direction_(context.pool, padded(matrix.m())) {
    std::fill(y_.begin(), y_.end(), 0);
    std::fill(direction_.begin(), direction_.end(), 0);
    bound_count_ = begin(matrix_, variables_) + begin(rows_.matrix(), slacks_);
  }

  bool run() {
    if (bound_count_ == 0) return false;
    double infeasibility = 1;  // About the share that is left of the first residuals.
    double first_gap = 0;
    for (int step = 0; step < tuning::kMostInteriorSteps; ++step) {
      context_.monitor.poll();
      ++context_.statistics.interior_steps;
      const StepRoom predictor = find_step({});
      if (step == 0) first_gap = predictor.gap;
      const double sigma =
          std::min(1.0, std::pow(predictor.gap_after(predictor.lengths(1)) / predictor.gap, 3));
      const Centering centering{true, sigma * predictor.gap / bound_count_};
      const StepRoom corrector = find_step(centering);
      const Stride stride = choose_stride(corrector, sigma, step < tuning::kMostBoldSteps);
      const double gap = corrector.gap_after(stride.t) / first_gap;
      if (!(gap < tuning::kDivergedSize)) return false;
      const bool is_stalled = std::min(stride.t.primal, stride.t.dual) < tuning::kShortStep;
      if (is_stalled && std::max(gap_, infeasibility) < tuning::kStalledGap) break;
      take_step(centering, stride);
      gap_ = gap;
      infeasibility *= 1 - std::min(stride.t.primal, stride.t.dual);
      if (std::max(gap, infeasibility) < tuning::kInteriorGap) break;
    }
    // A row that is further from its bounds than its multiplier is from 0 does not bind.
    for (std::size_t j = 0; j < y_.size(); ++j) {
      if (slacks_.weight[j] > scales_.usual_regularization(j)) y_[j] = 0;
    }
    return true;
  }

 private:
  std::span<double> allocate(std::size_t size) {
    return memory_.emplace_back(context_.pool, size).span();
  }
  InteriorPoint lay_out(std::span<double> x, double *weights, const double *units) {
    const auto next = [&] { return allocate(x.size()).data(); };
    return {x.data(), next(), next(), next(), weights, next(), next(), units};
  }
  InteriorPoint lay_out_slacks() {
    const std::size_t size = padded(matrix_.m());
    const std::span<double> units = allocate(size);
    std::fill(std::copy(scales_.rows.begin(), scales_.rows.end(), units.begin()), units.end(), 0);
    return lay_out(allocate(size), allocate(size).data(), units.data());
  }

  // Well inside the bounds, with all the products alike but for what the costs add. Returns how
  // many bounds there are.
  [[nodiscard]] double begin(const Matrix &matrix, const InteriorPoint &point) const {
    const double product = tuning::kFirstProduct * scales_.x * scales_.price;
    const double most = tuning::kWidestFirstProducts * product;
    return matrix.sum([&](const Panel &panel) {
      double count = 0;
      for (std::size_t k = 0, i = panel.first; k < padded(panel.size); ++k, ++i) {
        const double lower = as_bound(panel.lower[k]);
        const double upper = as_bound(panel.upper[k]);
        const double usual =
            std::min({scales_.x / std::max(point.unit[i], 0x1p-200), most / std::abs(panel.c[k]),
                      std::sqrt(most / std::abs(panel.d[k]))});
        const double inset = std::min(usual, (upper - lower) / 2);
        const double x = std::min(std::max(0.0, lower + inset), upper - inset);
        const double gradient = panel.d[k] * x - panel.c[k];
        const auto multiplier = [&](double distance, double cost) {
          return (product + std::clamp(cost * distance, 0.0, most)) / distance;
        };
        const bool has_lower = lower < x && lower > -kInfinity;
        const bool has_upper = x < upper && upper < kInfinity;
        point.x[i] = x;
        point.price[i] = panel.c[k];
        point.z_lower[i] = has_lower ? multiplier(x - lower, gradient) : 0;
        point.z_upper[i] = has_upper ? multiplier(upper - x, -gradient) : 0;
        count += (has_lower ? 1 : 0) + (has_upper ? 1 : 0);
      }
      return count;
    });
  }

  // Leaves Δy in direction_. The predictor also factors the system.
  StepRoom find_step(Centering centering) {
    const double rho = tuning::kInteriorRegularization * scales_.price / scales_.x;
    std::fill(sums_.begin(), sums_.end(), 0);
    matrix_.multiply({variables_.work, padded(matrix_.n())}, sums_.span(),
                     [&](const Panel &panel, Share) {
                       simd_.aim_inside(panel, variables_.from(panel.first), centering, rho);
                     });
    rows_.matrix().for_each([&](const Panel &panel, Share) {
      simd_.aim_inside(panel, slacks_.from(panel.first), centering, rho);
      for (std::size_t j = panel.first; j < panel.first + panel.size; ++j)
        direction_[j] = slacks_.work[j] - sums_[j] - rows_.softness(j) * y_[j];
    });
    if (!centering.is_corrector) factor();
    system_.solve(direction_.data());
    return matrix_.sum([&](const Panel &panel) {
      std::array<double, kBlockSize> rates;
      matrix_.multiply_transposed(panel, {direction_.data(), rates.data()});
      return simd_.measure_step(panel, variables_.from(panel.first), centering, rates.data());
    }) + rows_.matrix().sum([&](const Panel &panel) {
      std::array<double, kBlockSize> rates;
      for (std::size_t k = 0; k < padded(panel.size); ++k) rates[k] = -direction_[panel.first + k];
      return simd_.measure_step(panel, slacks_.from(panel.first), centering, rates.data());
    });
  }

  void factor() {
    const double strength =
        std::max(tuning::kInteriorRegularization, tuning::kDeltaOverGap * std::min(gap_, 1.0));
    for (std::size_t j = 0; j < diagonal_.size(); ++j) {
      const double delta = strength * scales_.usual_regularization(j);
      diagonal_[j] = slacks_.weight[j] + std::max(rows_.softness(j), delta);
    }
    system_.reweigh();
    system_.factor(diagonal_.span(), Rotations::kNever);
  }

  // A bold step multiplies the odds t/(1 − t) of the lengths that would stay inside.
  [[nodiscard]] static Stride choose_stride(const StepRoom &room, double sigma, bool is_bold) {
    const double share = std::clamp(1 - sigma, tuning::kLeastStepShare, tuning::kMostStepShare);
    const StepLengths t = room.lengths(share);
    if (!is_bold) return {t, 1 - share};
    const auto bold = [](double length) {
      return length * tuning::kBoldness / (1 + length * (tuning::kBoldness - 1));
    };
    return {{bold(t.primal), bold(t.dual)},
            std::clamp(sigma, 1 - tuning::kMostStepShare, tuning::kMostKept)};
  }

  void take_step(Centering centering, Stride stride) {
    matrix_.for_each([&](const Panel &panel, Share) {
      simd_.step_inside(panel, variables_.from(panel.first), centering, stride);
    });
    rows_.matrix().for_each([&](const Panel &panel, Share) {
      simd_.step_inside(panel, slacks_.from(panel.first), centering, stride);
    });
    for (std::size_t j = 0; j < y_.size(); ++j) y_[j] += stride.t.dual * direction_[j];
  }

  const Matrix &matrix_;
  const Scales &scales_;
  NewtonSystem &system_;
  const Context &context_;
  const ModelKernels &simd_ = model_kernels();
  std::span<double> y_;
  Slacks rows_;
  Vector<Array<double>> memory_;
  InteriorPoint variables_, slacks_;
  Array<double> sums_, diagonal_, direction_;
  double bound_count_ = 0;
  double gap_ = 1;  // Over the first.
};

}  // namespace

bool has_many_blocks(const Matrix &matrix) {
  return !matrix.sparse().empty() &&
         matrix.partition().block_count >= tuning::kLeastBlocksForInterior;
}

bool needs_interior_start(const Matrix &matrix) {
  const Model &model = matrix.model();
  // A dense factor brings no kinks of its own, and makes every interior step dear.
  if (model.stated_rows().size() < tuning::kLeastRowsForInterior && !has_many_blocks(matrix))
    return false;
  const auto is_range = [](const Row &row) { return row.b_lower < row.b_upper; };
  if (model.d.empty() || std::any_of(model.rows.begin(), model.rows.end(), is_range)) return true;
  // With curvature in every variable and no slacks, the dual is smooth enough as it is.
  for (std::size_t i = 0; i < model.n; ++i) {
    if (model.d[i] == 0) return true;
  }
  return false;
}

bool find_interior_start(const Matrix &matrix, const Scales &scales, std::span<const double> units,
                         NewtonSystem &system, Point point, const Context &context) {
  const bool is_found = InteriorMethod(matrix, scales, units, system, point, context).run();
  std::fill(system.weights().begin(), system.weights().end(), 0);
  system.reweigh();
  return is_found;
}

}  // namespace r1qkp::low_rank
