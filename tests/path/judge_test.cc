// The judge of paths objects to each thing that can be wrong with one.
#include <gtest/gtest.h>

#include <string>

#include "support/path_judge.h"

namespace r1qkp::test {
namespace {

class SpoiledPath : public testing::Test {
 protected:
  void expect_fault(const std::string &part) const {
    const std::string fault = find_fault(path, answer);
    EXPECT_NE(fault.find(part), std::string::npos) << fault;
  }

  // x = clamp(t − 1, 0, 1), with corners at 0, 1, 2 and 4.
  PathInstance path{SparseInstance({1, {1}, {-1}, {}, {1}}), {1}, 0, 4};
  PathAnswer answer = trace(path);
  std::vector<PathCorner> &corners = answer.corners;
};

TEST_F(SpoiledPath, ACornerIsMissing) {
  corners.erase(corners.begin() + 1);
  expect_fault("missing");
}

TEST_F(SpoiledPath, ACornerIsNotOptimal) {
  corners[1].t += 1e-9;
  expect_fault("not optimal");
}

TEST_F(SpoiledPath, ACornerIsRepeated) {
  corners.insert(corners.begin(), corners[0]);
  expect_fault("repeated");
}

TEST_F(SpoiledPath, APointIsNoCorner) {
  corners.insert(corners.begin() + 1, corners[0]);
  corners[1].t = 0.5;
  expect_fault("needless");
}

TEST_F(SpoiledPath, ItStopsShort) {
  corners.pop_back();
  expect_fault("stops short");
}

TEST_F(SpoiledPath, AnEndlessPieceHasAnEnd) {
  corners.pop_back();
  corners.back().is_endless = true;
  expect_fault("has an end");
}

}  // namespace
}  // namespace r1qkp::test
