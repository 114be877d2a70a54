#include "rank_one/newton/newton.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "line_search/line_search.h"
#include "rank_one/tuning.h"

namespace r1qkp::rank_one {
namespace {

// Of a residual, relative to the magnitudes of its terms: a few roundings.
constexpr double kTolerance = 0x1p-49;

double norm(Dual x) { return std::abs(x.s) + std::abs(x.lambda); }

// x + y, or 0 if they cancel but for rounding.
double net(double x, double y) { return std::abs(x + y) > 0x1p-48 * std::abs(x) ? x + y : 0; }

}  // namespace

Newton::Newton(const Stage &stage, Dual start, const Monitor &monitor, Pool &pool)
    : stage_(stage),
      monitor_(monitor),
      memory_(pool),
      dual_(start),
      farthest_{std::abs(start.s), std::abs(start.lambda)} {
  iterate_.size = ramps_.size = stage.problem.n + 1;
  const std::array columns = {&iterate_.z,     &iterate_.w,     &iterate_.q,   &iterate_.a,
                              &iterate_.lower, &iterate_.upper, &ramps_.start, &ramps_.slope,
                              &ramps_.height,  &spare_};
  const std::size_t stride = padded(iterate_.size) + kLanes;
  memory_.resize(columns.size() * stride + kLanes);
  // Start on a vector's boundary, so that no load straddles two cache lines.
  double *next = memory_.data();
  next += kLanes - reinterpret_cast<std::uintptr_t>(next) / sizeof(double) % kLanes;
  for (double **column : columns) *column = std::exchange(next, next + stride);

  for_each_block([&](const Block &block, std::size_t at) {
    const Interval part = kernels_.place(block, start, iterate_, at);
    reach_ = {reach_.low + part.low, reach_.high + part.high};
  });
  tally_ = kernels_.tally(iterate_);
}

// Calls visit(block, its position in the iterate). The row's slack is a block of its own, which
// comes last, and lies over the padding of the one before.
template <class Visit>
void Newton::for_each_block(const Visit &visit) const {
  for (Blocks blocks(stage_.problem); blocks.next();) visit(*blocks, blocks->first);
  const Variable slack = stage_.problem.slack();
  const Problem row{.n = 1,
                    .c = std::span(&stage_.slack_price, 1),
                    .a = std::span(&slack.a, 1),
                    .lower = std::span(&slack.lower, 1),
                    .upper = std::span(&slack.upper, 1)};
  for (Blocks blocks(row); blocks.next();) visit(*blocks, stage_.problem.n);
}

Peak Newton::solve(Totals extra, Totals allowed) { return climb(extra, allowed, false); }

// A line can hold the multipliers just where many strips begin, as when all the costs are equal.
// Rounding then lets each of those variables in a little, and together they count in the sums. So
// they are put back, and the method goes on to make up the difference.
Peak Newton::solve_cleanly() {
  const Peak peak = solve();
  const bool is_on_line = tally_.curvature.qq + tally_.curvature.aa > 0x1p-200 / kThinCurvature;
  if (!is_on_line || stage_.problem.d.empty()) return peak;
  const auto noise = [](double origin, double farthest) {
    return 0x1p-46 * (std::abs(origin) + farthest);
  };
  const Dual doubt{noise(stage_.origin.s, farthest_.s),
                   noise(stage_.origin.lambda, farthest_.lambda)};
  tally_ = kernels_.push_off_kinks(iterate_, doubt);
  return solve();
}

Peak Newton::solve_for_lambda(Totals extra, double allowed) {
  return climb(extra, {kInfinity, allowed}, true);
}

Peak Newton::climb(Totals extra, Totals allowed, bool holds_s) {
  const int limit = iterations_ + tuning::kMostIterations;
  for (int round = 0; round <= tuning::kMostRefreshes; ++round) {
    const bool is_at_edge = aim_at(stage_.totals + extra);
    // At the end of the row's reach, each full step would take only some of the variables to their
    // bounds. After a refresh, one could go so far as to lose the digits again.
    may_step_fully_ = round == 0 && !is_at_edge;
    walk_ = {};
    Bracket bracket;  // It lasts, or a walk could lead back to where the last secant search began.
    while (iterations_ < limit && step(allowed, holds_s)) {
      ++iterations_;
      if (walk_.turns >= tuning::kMostTurns) search_by_secants(bracket, allowed, limit);
    }
    const bool was_stranded = release_stranded();
    if (!refresh(round == 0) && !was_stranded) break;
  }
  return {denoised(), runaway_};
}

Dual Newton::denoised() const {
  return {without_noise(dual_.s, farthest_.s), without_noise(dual_.lambda, farthest_.lambda)};
}

// A row that is out of reach is moved to the end of the reach. Otherwise the dual would have no
// peak, and the steps would wander ever farther after it. Returns whether the row is at that end.
bool Newton::aim_at(Totals totals) {
  totals_ = totals;
  runaway_ = 0;
  if (stage_.curvature.aa > 0) return false;
  const double rounding = kTolerance * std::abs(totals.row);
  if (totals.row + reach_.high < -rounding) runaway_ = 1;
  if (totals.row + reach_.low > rounding) runaway_ = -1;
  // A hair inside, so that rounding cannot send a search after terms too small to count.
  const Interval inside{reach_.low + kTolerance * std::abs(reach_.low),
                        reach_.high - kTolerance * std::abs(reach_.high)};
  totals_.row = std::min(std::max(totals.row, -inside.high), -inside.low);
  return reach_.width() > 0 &&
         std::min(totals.row + reach_.high, -totals.row - reach_.low) <= rounding;
}

// Returns false if there is nothing left to gain.
bool Newton::step(Totals allowed, bool holds_s) {
  monitor_.poll_watch();
  const Gradient g = gradient(tally_);
  if (std::abs(g.s) <= allowed.load && std::abs(g.lambda) <= allowed.row) return false;

  if (const std::optional<Dual> edge = std::exchange(edge_, std::nullopt); edge && !holds_s) {
    const double rise = g.along(*edge);
    if (std::abs(rise) > 0x1p-30 * std::abs(g.s * edge->s)) {
      const double from = dual_.s;
      search({*edge, std::copysign(1.0, rise), 0}, std::abs(rise));
      // A walk that doubles back has passed the peak, and so is near it.
      const double stride = dual_.s - from;
      const bool goes_on = edge_ && stride != 0 && (stride > 0) == (walk_.stride > 0);
      walk_ = {goes_on ? walk_.turns + 1 : 1, stride};
      return true;
    }
  }
  const double aa = tally_.curvature.aa + stage_.curvature.aa;
  if (g.lambda == 0 || aa > 0) {
    const Direction direction = holds_s ? Direction{{}, 0, g.lambda / aa} : newton_direction(g);
    const double rise = g.along(direction);
    if (try_full_step(direction, rise) || search(direction, rise)) return true;
    if (g.lambda == 0 || stage_.curvature.aa > 0) return false;
  }
  // The dual is straight in λ. If it stays so, then only rounding keeps the row out of reach.
  if (!search({{}, 0, std::copysign(1.0, g.lambda)}, std::abs(g.lambda))) {
    totals_.row += g.lambda;
  }
  return true;
}

// Two walls that coincide can hold each other's x at any vast value, which is no answer although
// it costs nothing. Returns whether that had happened.
bool Newton::release_stranded() {
  if (tally_.largest <= kVast || breached_wall()) return false;
  tally_ = kernels_.clear_remnants(iterate_, {}, true, true);
  return true;
}

// Each z carries the rounding of the largest multipliers that it has seen. If those were far larger
// than the present ones, this works the prices out again, and returns whether there is more to do.
bool Newton::refresh(bool is_first) {
  const Dual clean = denoised();
  if (std::abs(clean.s) >= 0x1p-8 * farthest_.s &&
      std::abs(clean.lambda) >= 0x1p-8 * farthest_.lambda) {
    return false;
  }
  // A multiplier that is lost in that rounding is usually 0. But to go back to 0 a second time
  // would be to take the same path again.
  dual_ = is_first ? clean : Dual{without_noise(dual_.s, 0), without_noise(dual_.lambda, 0)};
  farthest_ = {std::abs(dual_.s), std::abs(dual_.lambda)};
  bool has_drifted = false;
  for_each_block([&](const Block &block, std::size_t at) {
    has_drifted |= kernels_.refresh(block, dual_, iterate_, at);
  });
  if (has_drifted) tally_ = kernels_.tally(iterate_);
  const Gradient g = gradient(tally_);
  return has_drifted || g.s != 0 || g.lambda != 0;
}

std::optional<std::size_t> Newton::breached_wall() const {
  if (tally_.largest < kFarBound) return std::nullopt;
  const auto noise = [](double farthest) { return 0x1p-46 * farthest + kLeastMultiplier; };
  return most_breached(iterate_, stage_.problem, {noise(farthest_.s), noise(farthest_.lambda)});
}

std::optional<Ray> Newton::ray() const {
  const std::optional<std::size_t> wall = breached_wall();
  return wall ? find_ray(iterate_, stage_.problem, *wall) : std::nullopt;
}

void Newton::write(std::span<double> x) const {
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = std::min(std::max(iterate_.z[i], iterate_.lower[i]), iterate_.upper[i]);
  }
}

// A move in λ alone carries on to the next line, where one with a stray part along the axis would
// stop short. And a vast x in a thin strip adds nothing along that strip but its rounding.
double Newton::Gradient::along(Dual axis) const {
  const double rise = s * axis.s + lambda * axis.lambda;
  const double noise = rounding.load * std::abs(axis.s) + rounding.row * std::abs(axis.lambda);
  return lambda == 0 || std::abs(rise) > noise ? rise : 0;
}

double Newton::Gradient::along(const Direction &direction) const {
  return along(direction.axis) * direction.along + lambda * direction.across;
}

Newton::Gradient Newton::gradient(const Tally &tally) const {
  const Curvature &settled = stage_.curvature;
  const auto [load, row] = totals_ + settled.response(dual_) + tally.totals;
  const Totals rounding =
      kTolerance * (abs(totals_) + abs(settled.response({dual_.s, 0})) +
                    abs(settled.response({0, dual_.lambda})) + tally.magnitudes);
  // An s that small is only a trace, and a step after it would underflow.
  const double least_load = std::max(rounding.load, kLeastDitherScale * std::min(settled.qq, 1.0));
  return {std::abs(load) > least_load ? load : 0, std::abs(row) > rounding.row ? -row : 0,
          rounding};
}

// Solves in the axes (1, shear) and (0, 1), for which the Hessian is diagonal but for rounding.
Direction Newton::newton_direction(const Gradient &g) const {
  const Curvature &settled = stage_.curvature;
  const Curvature h = settled + tally_.curvature;
  if (h.aa == 0) return {{1, 0}, g.s / h.qq, 0};
  Dual axis{1, h.aq / h.aa};
  AxisCurvature sheared{h.qq - axis.lambda * h.aq, 0};
  const auto measure_along_axis = [&] {
    sheared = kernels_.curvature_along(iterate_, axis);
    const Totals response = settled.response(axis);
    sheared.ee += axis.lambda * response.row - response.load;
    sheared.ea += response.row;
  };
  // If one thin strip outweighs all else, then the subtraction has lost the rest.
  if (sheared.ee < 0x1p-20 * h.qq) measure_along_axis();
  // If many parallel ones do, then the rounding of their sums has turned the axis off them.
  if (sheared.ea / h.aa * sheared.ea > sheared.ee / 2) {
    axis.lambda -= sheared.ea / h.aa;
    measure_along_axis();
  }
  const double coupling = sheared.ea / h.aa;
  const double along = (g.along(axis) - coupling * g.lambda) / (sheared.ee - coupling * sheared.ea);
  return {axis, along, g.lambda / h.aa - coupling * along};
}

// Takes the whole Newton step if that comes close to the maximum on its line.
bool Newton::try_full_step(const Direction &direction, double rise) {
  // Beyond a wall, the stand-in for infinity makes the step just as vast. Only a search finds the
  // wall on the way.
  if (tally_.largest >= kFarBound || !may_step_fully_) return false;
  const Tally tally = kernels_.take_full_step(iterate_, direction, spare_);
  // Out where the dual is straight in λ, the slope says nothing about how far the step overshot.
  if (direction.move().lambda != 0 && tally.curvature.aa + stage_.curvature.aa == 0) return false;
  const Dual before = dual_;
  const Dual step = direction.move();
  dual_ = {before.s + step.s, before.lambda + step.lambda};
  const Gradient g = gradient(tally);
  dual_ = before;
  const double left = g.along(direction);
  if (!(-0.25 * rise <= left && left <= 0.5 * rise)) return false;
  std::swap(iterate_.z, spare_);
  move(direction, 1, tally);
  return true;
}

// Moves to the maximum on a ray, and returns whether that was a move at all.
bool Newton::search(Direction direction, double rise) {
  // The slopes have the square of the ray's length as a factor, which could overflow or underflow.
  const double length = norm(direction.move());
  direction = {direction.axis, direction.along / length, direction.across / length};
  rise /= length;
  const Dual ray = direction.move();
  const Totals response = stage_.curvature.response(ray);
  kernels_.lay_ramps(iterate_, direction, ramps_);
  Step step = search_line(ramps_, rise, ray.lambda * response.row - ray.s * response.load, spare_);
  if (tally_.largest > kVast && rise > 0x1p-40 * kVast) {
    // Past the last wall, what is left of the rise is the rounding of a vast number.
    step.offset =
        std::min(step.offset, 4 * (step.anchor + norm(dual_)) + 0x1p-30 * kLeastMultiplier);
  }
  if (!(step.anchor + step.offset > 0)) return false;
  move(direction, step.anchor + step.offset,
       kernels_.advance(iterate_, direction, ramps_.start, step));
  if (step.offset < 0x1p-30 * step.anchor) {
    const std::size_t i = kernels_.find_start(ramps_, step.anchor);
    if (i < iterate_.size) edge_ = {iterate_.a[i], iterate_.q[i]};
  }
  return true;
}

// Records a step of t in `direction`, after which the iterate has this tally.
void Newton::move(const Direction &direction, double t, const Tally &tally) {
  const Dual by{t * direction.move().s, t * direction.move().lambda};
  dual_ = {net(dual_.s, by.s), net(dual_.lambda, by.lambda)};
  // The two parts of a move in λ can cancel, and leave their rounding behind. And while some x is
  // vast, each multiplier picks up a trace of the other.
  const double sheared = std::abs(t * direction.along * direction.axis.lambda);
  const bool was_vast = tally_.largest > kVast;
  const double trace = was_vast ? 0x1p-100 * norm(dual_) : 0;
  farthest_ = {std::max({farthest_.s, std::abs(dual_.s), trace}),
               std::max({farthest_.lambda, std::abs(dual_.lambda), trace, sheared})};

  // A sum of nothing but the remnants of a cancellation could never pass for 0, since it is judged
  // against its own terms. And the remnant of a vast x is no answer, even if the sums allow it.
  const auto has_remnants = [&](double Totals::*sum) {
    const double now = tally.magnitudes.*sum;
    return (was_vast && tally.largest <= kVast) ||
           (now > 0 && now < 0x1p-44 * tally_.magnitudes.*sum);
  };
  const bool in_load = has_remnants(&Totals::load);
  const bool in_row = has_remnants(&Totals::row);
  tally_ = in_load || in_row ? kernels_.clear_remnants(iterate_, by, in_load, in_row) : tally;
}

}  // namespace r1qkp::rank_one
