#include "low_rank/interior_start.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "kernels/kernels.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

double env(const char *name, double usual) {
  const char *t = getenv(name);
  return t ? atof(t) : usual;
}

// The rows' slacks as the variables of a model of their own, with no rows.
class Slacks {
 public:
  Slacks(const Matrix &whole, const Scales &scales, const Context &context)
      : lower_(context.pool, whole.m()),
        upper_(context.pool, whole.m()),
        model_(stated(whole.model())),
        matrix_(model_, context.pool),
        x(context.pool, padded(whole.m())),
        weights(context.pool, x.size()),
        units(context.pool, x.size()) {
    std::fill(std::copy(scales.rows.begin(), scales.rows.end(), units.begin()), units.end(), 0);
  }

  [[nodiscard]] const Matrix &matrix() const { return matrix_; }

 private:
  Model stated(const Model &whole) {
    for (std::size_t j = 0; j < whole.rows.size(); ++j) {
      lower_[j] = whole.rows[j].b_lower;
      upper_[j] = whole.rows[j].b_upper;
    }
    return {.n = whole.rows.size(), .lower = lower_.span(), .upper = upper_.span()};
  }

  Array<double> lower_, upper_;
  Model model_;
  Matrix matrix_;

 public:
  Array<double> x, weights, units;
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
        rows_(matrix, scales, context),
        memory_(&context.pool),
        variables_(lay_out(point.x, system.weights().data(), units.data())),
        slacks_(lay_out(rows_.x.span(), rows_.weights.data(), rows_.units.data())),
        sums_(context.pool, 2 * matrix.m()),
        diagonal_(context.pool, matrix.m()),
        direction_(context.pool, padded(matrix.m())) {
    std::fill(y_.begin(), y_.end(), 0);
    std::fill(direction_.begin(), direction_.end(), 0);
    bound_count_ = begin(matrix_, variables_) + begin(rows_.matrix(), slacks_);
  }

  bool run() {
    if (bound_count_ == 0) return false;
    double infeasibility = 1;  // The share that is left of the first residuals.
    double first_gap = 0;
    for (int step = 0; step < tuning::kMostInteriorSteps; ++step) {
      context_.monitor.poll();
      ++context_.statistics.interior_steps;
      const StepRoom predictor = find_step({});
      if (step == 0) first_gap = predictor.gap;
      const double sigma = std::pow(predictor.gap_after(lengths(predictor, 1)) / predictor.gap, 3);
      const Centering centering{true, std::min(sigma, 1.0) * predictor.gap / bound_count_};
      const StepRoom corrector = find_step(centering);
      const StepLengths t = lengths(corrector, env("SHARE", tuning::kStepShare));
      const double gap = corrector.gap_after(t) / first_gap;
      if (getenv("LOG"))
        std::printf("ipm %d gap %.2e sigma %.2e t %.3f %.3f inf %.1e\n", step, gap, sigma, t.primal,
                    t.dual, infeasibility);
      if (!(gap < tuning::kDivergedSize)) return false;
      take_step(centering, t);
      infeasibility *= 1 - std::min(t.primal, t.dual);
      if (std::max(gap, infeasibility) < env("GAP", tuning::kInteriorGap)) break;
    }
    // A row that is further from its bounds than its multiplier is from 0 does not bind.
    for (std::size_t j = 0; j < y_.size(); ++j) {
      if (slacks_.weight[j] > scales_.usual_regularization(j)) y_[j] = 0;
    }
    return true;
  }

 private:
  InteriorPoint lay_out(std::span<double> x, double *weights, const double *units) {
    const auto next = [&] { return memory_.emplace_back(context_.pool, x.size()).data(); };
    return {x.data(), next(), next(), next(), weights, next(), next(), units};
  }

  // Well inside the bounds, with all the products alike but for what the costs add. Returns how
  // many bounds there are.
  [[nodiscard]] double begin(const Matrix &matrix, const InteriorPoint &point) const {
    const double X = env("X0", 1), Z = env("Z0", 1);
    return matrix.sum([&](const Panel &panel) {
      double count = 0;
      for (std::size_t k = 0, i = panel.first; k < padded(panel.size); ++k, ++i) {
        const double lower = as_bound(panel.lower[k]);
        const double upper = as_bound(panel.upper[k]);
        const double usual = X * scales_.x / std::max(point.unit[i], 0x1p-200);
        const double inset = std::min(usual, (upper - lower) / 2);
        const double x = std::min(std::max(0.0, lower + inset), upper - inset);
        const double gradient = panel.d[k] * x - panel.c[k];
        const double product = Z * scales_.x * scales_.price;
        const bool has_lower = lower < x && lower > -kInfinity;
        const bool has_upper = x < upper && upper < kInfinity;
        point.x[i] = x;
        point.price[i] = panel.c[k];
        point.z_lower[i] = has_lower ? std::max(gradient, 0.0) + product / (x - lower) : 0;
        point.z_upper[i] = has_upper ? std::max(-gradient, 0.0) + product / (upper - x) : 0;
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
    });
    if (!centering.is_corrector) factor();
    const std::span<const Row> rows = matrix_.model().rows;
    for (std::size_t j = 0; j < rows.size(); ++j) {
      direction_[j] = slacks_.work[j] - sums_[j] - rows[j].softness * y_[j];
    }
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
    for (std::size_t j = 0; j < diagonal_.size(); ++j) {
      const double delta = tuning::kInteriorRegularization * scales_.usual_regularization(j);
      diagonal_[j] = slacks_.weight[j] + std::max(matrix_.model().rows[j].softness, delta);
    }
    system_.reweigh();
    system_.factor(diagonal_.span(), Rotations::kNever);
  }

  // `share` of the way to the nearest bound, but no more than the whole step.
  [[nodiscard]] static StepLengths lengths(const StepRoom &room, double share) {
    StepLengths t{share / std::max(room.inverse.primal, share),
                  share / std::max(room.inverse.dual, share)};
    if (getenv("SAME")) t.primal = t.dual = std::min(t.primal, t.dual);
    return t;
  }

  void take_step(Centering centering, StepLengths t) {
    matrix_.for_each([&](const Panel &panel, Share) {
      simd_.step_inside(panel, variables_.from(panel.first), centering, t);
    });
    rows_.matrix().for_each([&](const Panel &panel, Share) {
      simd_.step_inside(panel, slacks_.from(panel.first), centering, t);
    });
    for (std::size_t j = 0; j < y_.size(); ++j) y_[j] += t.dual * direction_[j];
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
};

}  // namespace

bool needs_interior_start(const Model &model) {
  if (getenv("IPM")) return env("IPM", 0) != 0;
  const auto is_range = [](const Row &row) { return row.b_lower < row.b_upper; };
  if (model.rows.size() < tuning::kLeastRowsForInterior) return false;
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
