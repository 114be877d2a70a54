#include "native/path.h"

#include <cmath>
#include <optional>

#include "fixture.h"
#include "native/path_collector.h"
#include "native/path_search.h"

namespace r1qkp::bindings {
namespace {

Numbers point_at(PathCollector &collected, Place place, std::size_t size) {
  const Path path(collected.table(), collected.is_endless());
  Numbers point(size);
  Path::read_point(collected.pages()[static_cast<std::size_t>(path.corner(place.corner).page)],
                   place, point);
  return point;
}

class Traced : public Native {
 protected:
  Path trace(const Statement &statement, const Numbers &gain, double t_first = 0) {
    model_.emplace(statement, arena);
    collected_.emplace(*model_, numbers(gain), arena);
    r1qkp_result result;
    EXPECT_EQ(collected_->trace(solver.get(), t_first, kInfinity, result), R1QKP_OK)
        << result.message;
    return {collected_->table(), collected_->is_endless()};
  }

  Numbers x_at(std::optional<Place> place) {
    if (!place) return {};
    Numbers point =
        point_at(*collected_, *place, model_->n() + model_->row_count() + model_->factor_count());
    point.resize(model_->n());
    return point;
  }

  // Two assets, whose weights add up to at most 1.
  Statement portfolio(double least_sum, double lower) {
    return {.n = 2,
            .d = numbers({0.04, 0.09}),
            .lower = numbers({lower}),
            .rows = keep<Rows>({{ones(), numbers({least_sum}), numbers({1})}})};
  }

 private:
  std::optional<Model> model_;
  std::optional<PathCollector> collected_;
};

TEST_F(Traced, TheBestRatioHoldsSomethingWhereNothingIsAllowed) {
  expect_near(x_at(trace(portfolio(0, 0), {0.04, 0.06}).best_ratio(0)), {0.6, 0.4});
}

TEST_F(Traced, TheBestRatioCanBeFarAlongAnEndlessPiece) {
  const Path path = trace(portfolio(1, -kInfinity), {0.04, 0.06});
  expect_near(x_at(path.best_ratio(0)), {0.6, 0.4});
  // x is in proportion to (gain - risk_free) / d.
  expect_near(x_at(path.best_ratio(0.046)), {-27, 28}, 1e-8);
  EXPECT_FALSE(path.best_ratio(0.05));
}

TEST_F(Traced, CashDoesNotMakeTheRatioInfinite) {
  const Statement with_cash{.n = 3,
                            .d = numbers({0.04, 0.09, 0}),
                            .rows = keep<Rows>({{ones(), numbers({1}), numbers({1})}})};
  const Path path = trace(with_cash, {0.07, 0.09, 0.03});
  expect_near(x_at(path.best_ratio(0.03)), {0.6, 0.4, 0});
  EXPECT_FALSE(path.best_ratio(0.09));
}

TEST_F(Traced, APlaceIsFoundByAnyFigure) {
  const Path path = trace(portfolio(1, 0), {0.04, 0.06});
  const double risk = std::sqrt(0.0325);
  for (const auto place : {path.at_t(1.25), path.at_gain(0.05), path.at_risk(risk)}) {
    expect_near(x_at(place), {0.5, 0.5});
    const Summary there = path.summary_at(place.value_or(Place{}));
    expect_near({there.t, there.gain, there.objective, there.risk}, {1.25, 0.05, 0.01625, risk});
  }
  for (const auto end : {path.at_t(1e9), path.at_gain(0.06), path.at_risk(0.3)}) {
    expect_near(x_at(end), {0, 1});
  }
  EXPECT_FALSE(path.at_t(-1) || path.at_gain(0.061) || path.at_risk(0.31) || path.at_risk(0.1) ||
               path.at_t(NAN));
}

TEST_F(Traced, ALinearModelJumpsToItsMostGain) {
  const Path path = trace({.n = 2, .c = numbers({-1, -2}), .upper = numbers({5})}, {1});
  expect_near(x_at(path.at_t(1)), {5, 0});
  expect_near(x_at(path.at_gain(7)), {5, 2});
}

TEST_F(Traced, TheLeastOfAFunctionWithTwoDipsIsTheDeeper) {
  const Path path = trace({.n = 1, .d = numbers({1})}, {1});
  // With the objective x * x / 2, the sum has dips of 0 at 2 and of -1 at 40.
  const auto g = [](double x) {
    return std::min((x - 2) * (x - 2), (x - 40) * (x - 40) - 1) - x * x / 2;
  };
  expect_near(x_at(least_on(path, g)), {40}, 1e-5);
  EXPECT_FALSE(least_on(path, [](double x) { return -x * x; }));
  EXPECT_FALSE(least_on(path, [](double) { return NAN; }));
}

TEST_F(Traced, LeastSquaresGivesTheLassosPath) {
  const Factors fit{Vectors::dense(2, numbers({1, 0, 0, 1})), numbers({3, 1})};
  const Path path = trace({.n = 2, .factors = keep<Factors>({fit})}, {-1});
  expect_near(x_at(path.at_t(2)), {1, 0});
  expect_near(x_at(path.at_risk(std::sqrt(0.5))), {2.5, 0.5});
}

TEST_F(Native, APathKeepsOnlyWhatChanges) {
  constexpr std::size_t kSize = 5000, kCorners = 2500, kMoving = 50;
  const auto x_at = [&](std::size_t corner) {
    Numbers x(kSize, 0.25);
    for (std::size_t k = 0; k < kMoving; ++k) {
      x[(corner + 97 * k) % kSize] = static_cast<double>(corner + k);
    }
    return x;
  };
  const Model model({.n = kSize}, arena);
  PathCollector collected(model, {}, arena);
  for (std::size_t k = 0; k < kCorners; ++k) collected.add({.x = x_at(k).data()});

  std::size_t kept = 0;
  for (const Numbers &page : collected.pages()) kept += page.size();
  EXPECT_LT(kept, 4 * kMoving * kCorners);
  EXPECT_GT(collected.pages().size(), 2U);
  for (std::size_t k = 0; k + 1 < kCorners; k += 37) {
    ASSERT_EQ(point_at(collected, {k, 0}, kSize), x_at(k));
    ASSERT_EQ(point_at(collected, {k, 1}, kSize), x_at(k + 1));
  }
}

TEST_F(Native, ADamagedPageIsRefused) {
  Numbers point(4);
  for (const Numbers &page : {Numbers{}, Numbers{0, 1, 5}, Numbers{0, 16, 5, -1}, Numbers{1, -1}}) {
    EXPECT_THROW(Path::read_point(page, {}, point), std::invalid_argument);
  }
}

}  // namespace
}  // namespace r1qkp::bindings
