// Limits and events of the whole process, which sanitizers and emulators get in the way of.
#include <dlfcn.h>
#include <gtest/gtest.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <climits>
#include <cstddef>
#include <fstream>
#include <thread>

#include "support/families.h"
#include "support/model_families.h"
#include "support/solver.h"

namespace {

std::atomic<int> thread_requests = 0;
std::atomic<int> threads_allowed = INT_MAX;

}  // namespace

// Stands in for the C library's function, to count the requests and refuse some.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" int pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                              void *(*start)(void *), void *argument) noexcept {
  if (thread_requests++ >= threads_allowed) return EAGAIN;
  const auto real = reinterpret_cast<decltype(&pthread_create)>(dlsym(RTLD_NEXT, "pthread_create"));
  return real(thread, attributes, start, argument);
}

namespace r1qkp::test {
namespace {

constexpr std::size_t kLarge = 1'000'000;

// Returns what work() returns in a child process, or -1 if that is killed or hangs.
template <class Work>
int in_child(Work work) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(120);
    _exit(work());
  }
  int status = 0;
  return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

TEST(ThreadStarts, HappenOnlyOnRequestAndForLargeProblems) {
  Random random(1);
  const Instance large = type_1(random, kLarge);
  thread_requests = 0;
  Solver().solve(large);
  Solver(R1QKP_METHOD_AUTO, 4).solve(type_1(random, 10'000));
  EXPECT_EQ(thread_requests, 0);
  Solver(R1QKP_METHOD_AUTO, 4).solve(large);
  EXPECT_GT(thread_requests, 0);
}

TEST(ThreadStarts, ThatFailLeaveTheAnswerTheSame) {
  Random random(2);
  const Instance problem = portfolio(random, kLarge);
  thread_requests = 0;
  const Answer expected = Solver(R1QKP_METHOD_AUTO, 4).solve(problem);
  ASSERT_EQ(expected.status, R1QKP_OK);
  for (int allowed = thread_requests; allowed >= 0; --allowed) {
    thread_requests = 0;
    threads_allowed = allowed;
    EXPECT_TRUE(identical(Solver(R1QKP_METHOD_AUTO, 4).solve(problem), expected)) << allowed;
  }
  threads_allowed = INT_MAX;
}

TEST(Fork, LeavesOldAndNewSolversWorkingEvenInTheMiddleOfAnotherSolve) {
  Random random(3);
  const Instance problem = type_1(random, kLarge);
  const Solver solver(R1QKP_METHOD_AUTO, 2);
  const Answer expected = solver.solve(problem);
  ASSERT_EQ(expected.status, R1QKP_OK);
  const std::jthread busy([&](const std::stop_token &stop) {
    while (!stop.stop_requested()) Solver(R1QKP_METHOD_AUTO, 2).solve(problem);
  });
  for (int k = 0; k < 10; ++k) {
    EXPECT_EQ(in_child([&] {
                return identical(solver.solve(problem), expected) &&
                       identical(Solver(R1QKP_METHOD_AUTO, 2).solve(problem), expected);
              }),
              1);
  }
}

// Otherwise malloc keeps what earlier tests freed, which would serve a solve in spite of the limit.
const bool kFreedMemoryIsUnmapped =
    mallopt(M_MMAP_THRESHOLD, 16 * 1024) == 1;  // NOLINT(concurrency-mt-unsafe)

rlim_t address_space_in_use() {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

// Calls work() with `room` bytes to grow into. This is the limit that `ulimit -v` sets.
template <class Work>
void within(rlim_t room, Work work) {
  rlimit original{};
  getrlimit(RLIMIT_AS, &original);
  const rlimit tight{address_space_in_use() + room, original.rlim_max};
  setrlimit(RLIMIT_AS, &tight);
  work();
  setrlimit(RLIMIT_AS, &original);
}

// The status of a solve within `room`, or 100 for a wrong answer, whether then or afterwards.
int solve_within(rlim_t room, const Solver &solver, const Instance &problem,
                 const Answer &expected) {
  return in_child([&] {
    Answer answer{.x = std::vector<double>(problem.n)};
    within(room, [&] { solver.solve_into(problem, answer); });
    const bool sound = answer.status == R1QKP_OUT_OF_MEMORY || identical(answer, expected);
    return sound && identical(solver.solve(problem), expected) ? answer.status : 100;
  });
}

TEST(AddressSpace, ThatRunsOutIsReportedAndHarmless) {
  ASSERT_TRUE(kFreedMemoryIsUnmapped);
  Random random(4);
  for (const r1qkp_method method : {R1QKP_METHOD_AUTO, R1QKP_METHOD_TWO_PHASE}) {
    const Instance problem = type_2(random, method == R1QKP_METHOD_AUTO ? kLarge : 20'000);
    const Answer expected = Solver(method).solve(problem);
    const Solver solver(method, 2);
    EXPECT_EQ(solve_within(0, solver, problem, expected), R1QKP_OUT_OF_MEMORY);
    for (rlim_t room = 1U << 16U; room < 1U << 28U; room *= 2) {
      const int status = solve_within(room, solver, problem, expected);
      EXPECT_TRUE(status == R1QKP_OK || status == R1QKP_OUT_OF_MEMORY) << status << " in " << room;
    }
    EXPECT_EQ(solve_within(1U << 30U, solver, problem, expected), R1QKP_OK);
  }
}

TEST(AddressSpace, ThatIsShortDoesNotHideAModelPastTheLimit) {
  const auto status_with = [](std::size_t rows) {
    const ModelInstance model{
        .n = 1001, .d = {1}, .rows = std::vector<ModelRow>(rows, {{1}, 1, 2})};
    const ModelView view(model);
    const Solver solver;
    ModelAnswer answer(model);
    return in_child([&] {
      within(20 << 20, [&] { solve_into(solver, view, answer); });
      return answer.status;
    });
  };
  EXPECT_EQ(status_with(2000), R1QKP_OUT_OF_MEMORY);
  EXPECT_EQ(status_with(2017), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(status_with(20'000), R1QKP_INVALID_ARGUMENT);
}

// The array is one small file of zeros, mapped over and over, so it takes little memory.
TEST(Indices, GoBeyond32Bits) {
  constexpr std::size_t kIndex = (std::size_t{1} << 32U) + 5;
  constexpr std::size_t kBytes = (kIndex + 1) * sizeof(double);
  constexpr std::size_t kFileBytes = 8 << 20;
  void *memory = mmap(nullptr, kBytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) GTEST_SKIP() << "This system will not map 32 GiB.";
  const int zeros = memfd_create("zeros", 0);
  ASSERT_EQ(ftruncate(zeros, kFileBytes), 0);
  for (std::size_t offset = 0; offset + kFileBytes < kBytes; offset += kFileBytes) {
    ASSERT_NE(mmap(static_cast<char *>(memory) + offset, kFileBytes, PROT_READ,
                   MAP_SHARED | MAP_FIXED | MAP_POPULATE, zeros, 0),
              MAP_FAILED);
  }
  close(zeros);
  auto *c = static_cast<double *>(memory);
  c[kIndex] = kNan;
  const r1qkp_problem problem{.n = kIndex + 1, .c = c};
  r1qkp_dual_point point;
  r1qkp_result result;
  EXPECT_EQ(r1qkp_dual_function(&problem, 0, &point, &result), R1QKP_INVALID_ARGUMENT);
  EXPECT_EQ(result.index, kIndex) << result.message;
  munmap(memory, kBytes);
}

}  // namespace
}  // namespace r1qkp::test
