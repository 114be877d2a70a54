#include "rank_one/projection.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "certificate/certificate.h"
#include "certificate/validation.h"
#include "kernels/kernels.h"
#include "rank_one/tidy.h"
#include "rank_one/tuning.h"
#include "support/array.h"

namespace r1qkp::rank_one {
namespace {

// In place of kCloseEnough, after a step that was exact but for rounding.
constexpr double kAsCloseAsRoundingAllows = 0x1p-44;

double as_real(std::size_t count) {
  return static_cast<double>(static_cast<std::ptrdiff_t>(count));
}

bool is_uniform(Column column, std::size_t n) {
  if (column.empty() || column.is_constant()) return true;
  const double *values = column.from(0);
  return values[0] == values[n - 1] &&
         std::memcmp(values, values + 1, (n - 1) * sizeof(double)) == 0;
}

// Of visit(first, size) over pieces of at most `most` entries.
template <class Visit>
auto sum_pieces(std::size_t n, std::size_t most, const Visit &visit) {
  if (n <= most) return visit(0, n);
  return pairwise_sum(0, (n + most - 1) / most, [&](std::size_t piece) {
    return visit(piece * most, std::min(most, n - piece * most));
  });
}

// Finds the level for some of the entries, with the other variables at their lower bound.
class LevelSearch {
 public:
  LevelSearch(const Alike &alike, std::size_t n, const Monitor &monitor)
      : alike_(alike), n_(n), monitor_(monitor) {}

  // The fewest variables that can meet the row without the others.
  [[nodiscard]] double fewest_needed() const {
    return (alike_.least_total - as_real(n_) * alike_.lower) / (alike_.upper - alike_.lower);
  }

  [[nodiscard]] std::optional<Level> find(std::span<const double> c) const {
    if (alike_.least_total == alike_.most_total) return meet(c, alike_.least_total);
    const double unpriced = sums_at(c, {}).total;
    const double total = std::clamp(unpriced, alike_.least_total, alike_.most_total);
    return total == unpriced ? Level{} : meet(c, total);
  }

 private:
  // A level, and by how much Σx exceeds its mark there.
  struct Probe {
    Level level;
    double excess;
  };

  [[nodiscard]] double total_of_others(std::span<const double> c) const {
    return c.size() < n_ ? as_real(n_ - c.size()) * alike_.lower : 0;
  }

  [[nodiscard]] RowSums sums_at(std::span<const double> c, Level level) const {
    monitor_.poll_watch();
    const double others = total_of_others(c);
    return RowSums{others, std::abs(others)} +
           sum_pieces(c.size(), 2 * kBlockSize, [&](std::size_t first, std::size_t size) {
             return simd_.sum_at_level(c.subspan(first, size), alike_, level);
           });
  }

  [[nodiscard]] std::optional<Level> meet(std::span<const double> c, double total) const {
    const double d = alike_.d;
    const double lower = alike_.lower;
    const double upper = alike_.upper;
    const double own_total = total - total_of_others(c);
    const double count = as_real(c.size());
    const double per_entry = 1 / count;
    const double room = own_total - count * lower;
    const Glance glance = simd_.glance(c, d * room);
    Probe low{{glance.least - d * upper}, count * upper - own_total};
    Probe high{{glance.most - d * lower}, -room};
    // Were there no upper bound, both would be floors. The first ignores the lower bound too.
    Level level{(glance.sum - d * own_total) * per_entry};
    if (glance.level - d * lower > level.coarse) level = {glance.level - d * lower};

    double last_slope = -1;
    for (int step = 0; step < tuning::kMostShortCutSteps && std::isfinite(level.coarse); ++step) {
      const RowSums sums = sums_at(c, level);
      const double excess = sums.total - total;
      const bool was_exact = std::exchange(last_slope, sums.slope) == sums.slope;
      if (std::abs(excess) <=
          (was_exact ? kAsCloseAsRoundingAllows : kCloseEnough) * sums.magnitude) {
        return is_only_rounding(level, sums) ? Level{} : level;
      }
      (excess > 0 ? low : high) = {level, excess};
      level = level + d * excess / sums.slope;
      if (!(low.level < level && level < high.level)) level = between(low, high, step);
    }
    return std::nullopt;
  }

  // As when c is on the simplex already. Its zeros must then stay zeros.
  [[nodiscard]] bool is_only_rounding(Level level, const RowSums &sums) const {
    return sums.slope > 0 &&
           std::abs(level.coarse) * sums.slope < kCloseEnough * alike_.d * sums.magnitude;
  }

  // For when Newton's step leaves the bracket. Secants are quick, and halving is sure.
  [[nodiscard]] Level between(const Probe &low, const Probe &high, int step) const {
    if (std::isinf(low.level.coarse)) return high.level + alike_.d * high.excess;
    if (std::isinf(high.level.coarse)) return low.level + alike_.d * low.excess;
    const double share = step % 2 == 0 ? low.excess / (low.excess - high.excess) : 0.5;
    return low.level + share * (high.level - low.level);
  }

  const Kernels &simd_ = kernels();
  const Alike &alike_;
  std::size_t n_;
  const Monitor &monitor_;
};

// Leaves in `kept` all the entries that may be above the level. Returns false if they are too many.
bool sift(std::span<const double> c, const Alike &alike, const LevelSearch &search,
          Array<double> &kept) {
  const double most_kept = as_real(c.size() / tuning::kLeastSifting + tuning::kFirstSifted);
  if (std::isinf(alike.lower) || search.fewest_needed() > most_kept) return false;
  double floor = -kInfinity;  // On c.
  const auto raise_floor = [&](std::optional<Level> level) {
    if (!level) return;
    const double held = alike.d * alike.lower;
    floor = level->coarse + held - 0x1p-50 * (std::abs(level->coarse) + std::abs(held));
  };
  const auto keep = [&](std::span<const double> entries, std::size_t at) {
    kept.reserve(at + entries.size() + kLanes);
    kept.resize(at + kernels().keep_above(entries, floor, kept.data() + at));
  };
  if (search.fewest_needed() < tuning::kFirstSifted)
    raise_floor(search.find(c.first(tuning::kFirstSifted)));
  std::size_t due = tuning::kFirstSifted / 2;  // The floor is raised once so many are kept.
  for (std::size_t first = 0; first < c.size(); first += tuning::kSiftedStretch) {
    if (kept.size() > due && as_real(kept.size()) > search.fewest_needed()) {
      raise_floor(search.find(kept.span()));
      keep(kept.span(), 0);
      if (as_real(kept.size()) > most_kept) return false;
      due = 2 * kept.size() + tuning::kFirstSifted / 2;
    }
    keep(c.subspan(first, std::min(c.size() - first, tuning::kSiftedStretch)), kept.size());
  }
  return true;
}

}  // namespace

std::optional<Alike> find_alike(const Problem &problem) {
  if (!problem.q.empty() || problem.d.empty() || problem.c.empty() || problem.c.is_constant()) {
    return std::nullopt;
  }
  const Variable v = problem[0];
  const bool is_alike = v.d > 0 && v.d <= kLargestCoefficient &&
                        std::abs(v.a) <= kLargestCoefficient &&
                        are_valid_bounds(v.lower, v.upper) &&
                        is_uniform(problem.upper, problem.n) && is_uniform(problem.d, problem.n) &&
                        is_uniform(problem.a, problem.n) && is_uniform(problem.lower, problem.n);
  if (!is_alike) return std::nullopt;
  if (v.a == 0) return Alike{v.d, 0, v.lower, v.upper, -kInfinity, kInfinity};
  const double one_end = problem.b_lower / v.a;
  const double other_end = problem.b_upper / v.a;
  return Alike{
      v.d, v.a, v.lower, v.upper, std::min(one_end, other_end), std::max(one_end, other_end)};
}

Outcome project(const Problem &problem, const Alike &alike, std::span<double> x,
                const Monitor &monitor, Pool &pool) {
  const std::span<const double> c(problem.c.from(0), problem.n);
  if (c.size() <= kMostInLockstep) {
    Projection found;
    kernels().project_in_lockstep({alike, c.size(), 1, {c.data()}, {x.data()}}, &found);
    return verdict_on(found, problem, x, pool);
  }

  const LevelSearch search(alike, c.size(), monitor);
  Array<double> kept(pool);
  const bool is_sifted =
      alike.a != 0 && c.size() > 2 * tuning::kFirstSifted && sift(c, alike, search, kept);
  const std::optional<Level> level =
      alike.a == 0 ? Level{} : search.find(is_sifted ? kept.span() : c);
  if (!level) return Outcome(R1QKP_NUMERICAL_ERROR);

  const bool is_sparse = is_sifted && kept.size() < c.size() / 32;
  // A long piece is as accurate as a block, if few of its terms are added one by one.
  const std::size_t piece = is_sparse && kept.size() <= kBlockSize / 4 ? kChunkSize : kBlockSize;
  const auto write = [&](std::size_t first, std::size_t size) {
    return kernels().write_at_level(c.subspan(first, size), alike, *level, is_sparse, &x[first]);
  };
  return verdict_on({{0, alike.multiplier(*level)}, sum_pieces(c.size(), piece, write)}, problem, x,
                    pool);
}

Outcome verdict_on(const Projection &projection, const Problem &problem, std::span<double> x,
                   Pool &pool) {
  const auto &[dual, evidence] = projection;
  if (!(evidence.violation < kInfinity)) return Outcome(R1QKP_INVALID_ARGUMENT);
  if (is_tidy(evidence)) return certify(measure(problem, x, dual, evidence, pool));
  return tidy_and_certify(problem, x, dual,
                          {evidence, list_untidy(problem, x, dual, evidence, pool)}, pool);
}

}  // namespace r1qkp::rank_one
