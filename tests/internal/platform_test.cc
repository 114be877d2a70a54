// What the library asks of the processor and the system, and what it does without.

#include <gtest/gtest.h>

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#ifdef __linux__
#include <sched.h>
#endif

#include "kernels/kernels.h"
#include "model/outcome.h"
#include "support/array.h"
#include "support/cpu_quota.h"
#include "support/memcheck.h"
#include "support/random.h"
#include "support/team.h"

#if defined(__x86_64__)
#include "kernels/x86_level.h"
#endif

namespace r1qkp::test {
namespace {

#if (defined(__x86_64__) || defined(__aarch64__)) && !defined(R1QKP_MEMCHECK)
TEST(SimdTarget, IsTheBestThatTheProcessorHas) {
#if defined(__aarch64__)
  const std::string best = "NEON";
#else
  const std::string best = __builtin_cpu_supports("avx512vl") ? "AVX512"
                           : __builtin_cpu_supports("avx2")   ? "AVX2"
                                                              : "SSE4";
#endif
  EXPECT_EQ(kernels().target, best);
}
#endif

#if defined(__x86_64__)
TEST(SimdTarget, IsAvx512OnlyOnAMacThatKeepsItsMasks) {
  for (const char *release : {"21.3.0", "21.10.0", "22.0.0"}) {
    EXPECT_TRUE(darwin_keeps_masks(release)) << release;
  }
  for (const char *release : {"20.6.0", "21.2.0", ""}) {
    EXPECT_FALSE(darwin_keeps_masks(release)) << release;
  }
}
#endif

#ifdef __linux__
TEST(TeamSize, FollowsTheAffinityUnlessItIsSet) {
  cpu_set_t all;
  ASSERT_EQ(sched_getaffinity(0, sizeof all, &all), 0);
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
  EXPECT_EQ(team_size(0, 10000), 1);
  EXPECT_EQ(team_size(3, 10000), 3);
  ASSERT_EQ(sched_setaffinity(0, sizeof all, &all), 0);
  const std::size_t quota = cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup");
  EXPECT_EQ(team_size(0, 10000), std::min<std::size_t>(CPU_COUNT(&all), quota));
}

// The quota of a process with this /proc/self/cgroup, and these files under /sys/fs/cgroup.
std::size_t quota_given(const std::string &membership, std::map<std::string, std::string> files) {
  std::string folder = testing::TempDir() + "cgroup-XXXXXX";
  EXPECT_NE(mkdtemp(folder.data()), nullptr);
  files["membership"] = membership;
  for (const auto &[name, text] : files) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  }
  const std::size_t quota = cpu_quota((folder + "/membership").c_str(), folder.c_str());
  std::filesystem::remove_all(folder);
  return quota;
}

TEST(CpuQuota, IsRoundedUpToWholeProcessors) {
  EXPECT_EQ(quota_given("0::/", {{"cpu.max", "200000 100000"}}), 2);
  EXPECT_EQ(quota_given("0::/", {{"cpu.max", "250000 100000"}}), 3);
  EXPECT_EQ(quota_given("0::/", {{"cpu.max", "1000 100000"}}), 1);
}

TEST(CpuQuota, IsTheLeastOnTheWayToTheRoot) {
  EXPECT_EQ(quota_given("0::/pods/a:b/app", {{"pods/cpu.max", "800000 100000"},
                                             {"pods/a:b/cpu.max", "150000 50000"},
                                             {"pods/a:b/app/cpu.max", "max 100000"},
                                             {"pods/other/cpu.max", "100000 100000"}}),
            3);
}

TEST(CpuQuota, OfVersion1IsThatOfTheCpuController) {
  const std::string membership = "5:cpuset:/other\n4:cpuacct,cpu:/docker/app\n0::/";
  EXPECT_EQ(quota_given(membership, {{"cpu/docker/app/cpu.cfs_quota_us", "400000"},
                                     {"cpu/docker/app/cpu.cfs_period_us", "100000"},
                                     {"cpu/other/cpu.cfs_quota_us", "100000"},
                                     {"cpu/other/cpu.cfs_period_us", "100000"}}),
            4);
  // As inside a container, whose own cgroup is the root of the mount.
  EXPECT_EQ(quota_given(membership,
                        {{"cpu/cpu.cfs_quota_us", "200000"}, {"cpu/cpu.cfs_period_us", "100000"}}),
            2);
}

TEST(CpuQuota, IsNoLimitIfItIsAbsentOrUnreadable) {
  EXPECT_EQ(cpu_quota("", ""), SIZE_MAX);
  for (const char *text : {"max 100000", "", "100000", "100000 0"}) {
    EXPECT_EQ(quota_given("0::/", {{"cpu.max", text}}), SIZE_MAX) << text;
  }
  EXPECT_EQ(
      quota_given("1:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}),
      SIZE_MAX);
  EXPECT_EQ(quota_given("0::/" + std::string(10000, 'x'), {}), SIZE_MAX);
}
#endif

std::string printed(double number) { return failure(R1QKP_INFEASIBLE, number).result.message; }

TEST(NumberInAMessage, HasNoNeedlessDigits) {
  EXPECT_EQ(printed(0.1), "0.1");
  EXPECT_EQ(printed(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(printed(-100000), "-100000");
  EXPECT_EQ(printed(1.5e-30), "1.5e-30");
  EXPECT_EQ(printed(-HUGE_VAL), "-inf");
}

TEST(NumberInAMessage, ReadsBackExactly) {
  Random random(1);
  for (int exponent = -1074; exponent < 1023; ++exponent) {
    const double number = std::ldexp(random.uniform(-2, 2), exponent);
    EXPECT_EQ(std::strtod(printed(number).c_str(), nullptr), number);
  }
}

TEST(Vector, AndItsCopiesLiveInThePool) {
  Pool pool;
  const Vector<double> first(3, 1.5, &pool);
  EXPECT_EQ(&Vector<double>(first).get_allocator().pool(), &pool);
  EXPECT_THROW((void)first.get_allocator().allocate(SIZE_MAX / 8 + 2), std::bad_alloc);
}

#ifdef R1QKP_MEMCHECK
TEST(Pool, TellsMemcheckThatAReusedBlockIsUnwritten) {
  if (!RUNNING_ON_VALGRIND) GTEST_SKIP();
  Pool pool;
  const double *first = Vector<double>(4, 1.5, &pool).data();
  const Array<double> second(pool, 4);
  ASSERT_EQ(second.data(), first);
  std::uint64_t unwritten_bits = 0;
  ASSERT_EQ(VALGRIND_GET_VBITS(&second[3], &unwritten_bits, sizeof(double)), 1);
  EXPECT_EQ(unwritten_bits, UINT64_MAX);
}
#endif

}  // namespace
}  // namespace r1qkp::test
