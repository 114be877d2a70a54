#include "rank_one/screening.h"

#include <array>
#include <list>

#include "kernels/kernels.h"
#include "rank_one/tuning.h"
#include "support/team.h"

namespace r1qkp::rank_one {
namespace {

std::size_t team_for_pass(const Problem &problem, std::size_t threads) {
  return team_size(threads, problem.n / (tuning::kLeastChunksShared * kChunkSize));
}

Screening kind_of(const Problem &problem, const Guess &guess) {
  if (guess.many_interior) return Screening::kInterior;
  return problem.d.empty() ? Screening::kLinear : Screening::kCurved;
}

// The sum of visit(member, blocks) over all blocks, in an order that no thread count changes.
template <class Sum, class Visit>
Sum sum_in_team(const Problem &problem, std::size_t members, Pool &pool, const Visit &visit) {
  Vector<Sum> sums(chunk_count(problem), &pool);
  Team(members, pool).share_out(sums.size(), [&](std::size_t member, std::size_t chunk) {
    sums[chunk] = sum_chunk(problem, chunk, [&](Blocks &blocks) { return visit(member, blocks); });
  });
  return pairwise_sum(0, sums.size(), [&sums](std::size_t chunk) { return sums[chunk]; });
}

}  // namespace

Settled screen(const Problem &problem, const Guess &guess, std::span<double> x, Subset &survivors,
               std::size_t threads, Pool &pool) {
  const Region region = with_border(guess.region, 2);
  const Screening kind = kind_of(problem, guess);
  const std::size_t members = team_for_pass(problem, threads);
  std::list<Subset, InPool<Subset>> annexes(&pool);  // The survivors that the other threads find.
  Vector<Subset *> lists({&survivors}, &pool);
  for (Pool *last = &pool; lists.size() < members;) {
    last = &last->annex();
    lists.push_back(&annexes.emplace_back(problem, *last));
  }
  const double expected = 1.25 * guess.survival * static_cast<double>(problem.n);
  for (Subset *list : lists) {
    list->reserve(std::min(problem.n, static_cast<std::size_t>(expected)) /
                  (list == &survivors ? 1 : members));
  }

  const auto settled =
      sum_in_team<Settled>(problem, members, pool, [&](std::size_t member, Blocks &blocks) {
        std::array<std::uint64_t, kBlockSize + kLanes> listed;
        std::size_t count = 0;
        Settled part;
        blocks.write(x, [&](double *values) {
          part = kernels().screen(*blocks, region, kind, values, listed.data(), count);
        });
        while (count > 0 && listed[count - 1] >= problem.n) --count;  // Padding.
        lists[member]->add({listed.data(), count});
        return part;
      });
  for (const Subset &annex : annexes) survivors.add(annex);
  return settled;
}

std::size_t count_survivors(const Problem &problem, const Guess &guess) {
  const Region region = with_border(guess.region, 2);
  std::array<double, kBlockSize> x;
  std::array<std::uint64_t, kBlockSize + kLanes> listed;
  std::size_t total = 0;
  for (Blocks blocks(problem); blocks.next();) {
    std::size_t count = 0;
    kernels().screen(*blocks, region, kind_of(problem, guess), x.data(), listed.data(), count);
    total += count;
  }
  return total;
}

Evidence fill_interior(const Problem &problem, Dual center, Dual move, Dual optimum,
                       std::span<double> x, std::size_t threads, Pool &pool) {
  // A multiplier of 0 must leave no remnant in the prices.
  if (optimum.s == 0) center.s = move.s = 0;
  if (optimum.lambda == 0) center.lambda = move.lambda = 0;
  return sum_in_team<Evidence>(
      problem, team_for_pass(problem, threads), pool, [&](std::size_t, Blocks &blocks) {
        Evidence part;
        blocks.write(x, [&](double *values) {
          part = kernels().fill_interior(*blocks, center, move, optimum, values);
        });
        return part;
      });
}

}  // namespace r1qkp::rank_one
