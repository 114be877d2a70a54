#include "low_rank/reduction/reduction.h"

#include <algorithm>

#include "certificate/certificate.h"
#include "low_rank/ascent.h"
#include "low_rank/reduction/sample.h"
#include "low_rank/reduction/screening.h"

namespace r1qkp::low_rank {
namespace {

// Where a good guess is known already, or only a rough answer is wanted, a sample saves time only
// if it holds under this share of the variables.
constexpr double kMostSampledWithin = 0.1;
// With fewer variables for each row, a screening costs more than it saves.
constexpr std::size_t kLeastToScreen = 12;

constexpr int kMostTries = 3;
// Over all stages. It keeps the work linear whatever the data.
constexpr int kMostScreenings = 64;
// In doubts. The errors of the multipliers tend to cancel in a price, so this is many.
constexpr double kNear = 16;
// A smaller error is rounding, and not a variable on the wrong side, so no screening would mend it.
constexpr double kLeastErrorOfMiss = 0x1p-30;

// A rough solve gives only y, and verifies nothing.
enum class Care { kRough, kExact };

std::optional<Outcome> if_accepted(const Outcome &measured) {
  return measured.result.error <= kAcceptedError ? std::optional(measured) : std::nullopt;
}

// Each way to solve returns the measure of the optimum, or nothing if it found none.
class Reduction {
 public:
  Reduction(const Scales &scales, const Context &context) : scales_(scales), context_(context) {}

  // Of a sample or of survivors. `start` may be null.
  std::optional<Outcome> solve(const Panel &panel, const Guess *start, Point point, Care care) {
    // No sample can stand for a screening's stand-ins.
    const bool is_smooth = start != nullptr && start->has_many_interior;
    if (sampled_share(panel.model()) < kMostSampledWithin && !is_smooth) {
      if (std::optional<Guess> guess = guess_by_sample(panel, start, point.x)) {
        return solve_near_or_ascend(panel, *guess, point, care);
      }
    }
    return ascend(panel, start, point, care);
  }

  std::optional<Outcome> solve_near(const Panel &panel, Guess &guess, Point point, Care care) {
    for (int tries = 0; tries < kMostTries && ++screenings_ <= kMostScreenings; ++tries) {
      const Screening screening(panel, guess, point.x);
      if (!screening.rest()) break;
      const Panel rest(screening.rest()->model(), context_.threads, context_.pool);
      const Array<double> x(context_.pool, rest.n());
      std::optional<Outcome> found = solve(rest, &guess, {x.span(), point.y}, care);
      const bool is_near = found && distance(guess, point.y) < kNear;
      if (is_near && care == Care::kRough) return found;
      if (found && care == Care::kExact) {
        screening.complete(x.span(), point.y);
        Examination examination(panel);
        const double error = examination.gather(point.x, point.y);
        if (error < kLeastErrorOfMiss) return if_accepted(examination.conclude(point.x, point.y));
      }
      // A near miss is a better guess. After any other, the guess was too sure of itself.
      if (is_near) std::copy(point.y.begin(), point.y.end(), guess.y.begin());
      for (double &doubt : guess.doubts) doubt *= is_near ? 0.4 : 2;
    }
    return std::nullopt;
  }

  std::optional<Outcome> solve_near_or_ascend(const Panel &panel, Guess &guess, Point point,
                                              Care care) {
    const std::optional<Outcome> found = solve_near(panel, guess, point, care);
    return found ? found : ascend(panel, &guess, point, care);
  }

  [[nodiscard]] std::optional<Outcome> ascend(const Panel &panel, const Guess *start, Point point,
                                              Care care) const {
    Ascent ascent(panel, scales_, start, context_.monitor);
    const bool found = care == Care::kRough ? ascent.run_roughly(point.y)
                                            : ascent.run(point) == Ascent::Stop::kOptimal;
    return found ? std::optional(ascent.measured()) : std::nullopt;
  }

  // Nothing if the sample has no optimum.
  std::optional<Guess> guess_by_sample(const Panel &whole, const Guess *start,
                                       std::span<double> scratch) {
    Sample sample(whole.model(), context_.pool);
    const Panel panel(sample.model(), context_.threads, context_.pool);
    Guess guess(panel.m(), context_.pool);
    const Point point{scratch.first(panel.n()), guess.y};
    if (!solve(panel, start, point, Care::kRough)) return std::nullopt;
    sample.complete(scales_, guess);
    if (!sample.needs_correction()) return guess;
    sample.correct(whole, guess.y);
    if (!ascend(panel, &guess, point, Care::kRough)) return std::nullopt;
    sample.complete(scales_, guess);
    return guess;
  }

 private:
  // How far y is from the guess, in doubts.
  [[nodiscard]] double distance(const Guess &guess, std::span<const double> y) const {
    double moved = 0;
    double doubt = 0;
    for (std::size_t j = 0; j < y.size(); ++j) {
      moved += std::abs(y[j] - guess.y[j]) / scales_.rows[j];
      doubt += guess.doubts[j] / scales_.rows[j];
    }
    return moved / doubt;
  }

  const Scales &scales_;
  const Context &context_;
  int screenings_ = 0;
};

}  // namespace

std::optional<Outcome> solve_by_guessing(const Panel &panel, const Scales &scales,
                                         std::optional<Guess> warm, Point point,
                                         const Context &context) {
  const Model &model = panel.model();
  const bool is_large = is_worth_sampling(model);
  Reduction reduction(scales, context);
  if (warm) {
    warm->has_many_interior = has_many_interior(model, warm->y);
    const bool is_screened = model.n >= kLeastToScreen * (panel.m() + 8);
    std::optional<Outcome> found =
        is_screened ? reduction.solve_near(panel, *warm, point, Care::kExact) : std::nullopt;
    if (found) return found;
    if (!is_large) return reduction.ascend(panel, &*warm, point, Care::kExact);
  }
  std::optional<Guess> guess =
      is_large ? reduction.guess_by_sample(panel, nullptr, point.x) : std::nullopt;
  return guess ? reduction.solve_near_or_ascend(panel, *guess, point, Care::kExact) : std::nullopt;
}

}  // namespace r1qkp::low_rank
