#include "exact/prune_and_search.h"

#include <algorithm>
#include <initializer_list>
#include <optional>

namespace r1qkp::exact {
namespace {

// With so few lines, one probe for each is cheaper than a round of pairs.
constexpr std::size_t kFewLines = 8;

Dual times(double factor, Dual direction) {
  return {factor * direction.s, factor * direction.lambda};
}

// Settles the lines that miss the open cone from `apex` between `edges`, which holds the optimum.
void prune(SmoothDual &dual, const Point &apex, std::initializer_list<Dual> edges) {
  dual.settle([&](const Weighted &variable) {
    int sign = 0;
    const auto agrees = [&sign](const Exact &value) {
      if (sign == 0) sign = value.sign();
      return value.sign() != -sign || sign == 0;
    };
    for (const Dual edge : edges) {
      if (!agrees(variable.rate(edge))) return 0;
    }
    return agrees(variable.unclamped(apex) - apex.scale * variable.next_bound()) ? sign : 0;
  });
}

void prune_by_half_plane(SmoothDual &dual, const Line &line, const SmoothDual::Probe &probe) {
  const Dual along{line.a, line.q};
  prune(dual, any_point_on(line), {along, times(-1, along), times(probe.side, {-line.q, line.a})});
}

Fraction median(Vector<Fraction> &values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

struct Pairing {
  double q, a;               // Those of a line with the median slope.
  Vector<Point> crossings;   // One for each pair.
  Vector<Fraction> offsets;  // Of the parallels to it through the crossings and the unpaired lines.
};

Pairing pair_lines(const Vector<Weighted> &variables, Pool &pool) {
  struct Sloped {
    Fraction slope;
    const Weighted *variable;
    bool operator<(const Sloped &other) const { return slope < other.slope; }
  };
  Vector<Sloped> lines(&pool);
  lines.reserve(variables.size());
  for (const Weighted &variable : variables) {
    lines.push_back({{{variable.q, pool}, {variable.a, pool}}, &variable});
  }
  const auto middle = lines.begin() + std::ssize(lines) / 2;
  std::nth_element(lines.begin(), middle, lines.end());
  const Sloped pivot = *middle;
  const auto flat_end = std::partition(lines.begin(), middle, [&](auto &x) { return x < pivot; });
  const auto steep = std::partition(middle, lines.end(), [&](auto &x) { return !(pivot < x); });

  Pairing pairing{pivot.variable->q, pivot.variable->a, Vector<Point>(&pool),
                  Vector<Fraction>(&pool)};
  const auto add_offset = [&pairing](const Point &point) {
    pairing.offsets.push_back(line_through(point, pairing.q, pairing.a).offset);
  };
  for (auto x = lines.begin(), y = steep; x != flat_end && y != lines.end(); ++x, ++y) {
    pairing.crossings.push_back(crossing(x->variable->next_line(), y->variable->next_line()));
    add_offset(pairing.crossings.back());
  }
  for (auto x = flat_end; x != steep; ++x) add_offset(any_point_on(x->variable->next_line()));
  return pairing;
}

// Each of the two kinds of round returns the optimum if a probe happens to find it.
std::optional<Point> settle_one_line(SmoothDual &dual) {
  const Line line = dual.open().front().next_line();
  SmoothDual::Probe probe = dual.probe(line);
  if (probe.side == 0) return std::move(probe.best);
  prune_by_half_plane(dual, line, probe);
  return std::nullopt;
}

std::optional<Point> settle_an_eighth(SmoothDual &dual, Pool &pool) {
  Pairing pairing = pair_lines(dual.open(), pool);
  const Line slanted{pairing.q, pairing.a, median(pairing.offsets)};
  SmoothDual::Probe first = dual.probe(slanted);
  if (first.side == 0) return std::move(first.best);

  Vector<Fraction> far_s(&pool);
  for (const Point &point : pairing.crossings) {
    if (compare(line_through(point, slanted.q, slanted.a).offset, slanted.offset) != first.side) {
      far_s.emplace_back(point.s, point.scale);
    }
  }
  if (far_s.empty()) {
    prune_by_half_plane(dual, slanted, first);
    return std::nullopt;
  }

  // There are pairs, so some line is steeper than `slanted`, which is therefore not upright.
  const Line upright{-1, 0, median(far_s)};
  SmoothDual::Probe second = dual.probe(upright);
  if (second.side == 0) return std::move(second.best);
  const double orientation = slanted.a > 0 ? 1 : -1;
  prune(dual, crossing(slanted, upright),
        {times(orientation * second.side, {slanted.a, slanted.q}), {0, orientation * first.side}});
  return std::nullopt;
}

}  // namespace

Point find_optimum(SmoothDual &dual, Pool &pool) {
  while (!dual.open().empty()) {
    std::optional<Point> optimum =
        dual.open().size() <= kFewLines ? settle_one_line(dual) : settle_an_eighth(dual, pool);
    if (optimum) return std::move(*optimum);
  }
  return dual.peak();
}

}  // namespace r1qkp::exact
