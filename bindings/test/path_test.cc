#include "native/path.h"

#include <cmath>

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
