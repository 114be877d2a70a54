#include "support/team.h"

#include <chrono>

#include "support/default_arithmetic.h"

#if defined(__linux__)
#include <sched.h>

#include "support/cpu_quota.h"
#elif defined(_WIN32)
#include <windows.h>

#include <array>
#include <bit>
#endif

namespace r1qkp {

// The standard library counts the machine's processors, whatever taskset, a cpuset or a quota
// allows. On Windows it may count only one group of up to 64.
#if defined(__linux__)

std::size_t allowed_processors() {
  // Read once, since that takes as long as several thread starts.
  static const std::size_t quota = cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup");
  cpu_set_t allowed;
  const bool is_known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  return std::min<std::size_t>(
      quota, is_known ? CPU_COUNT(&allowed) : std::thread::hardware_concurrency());
}

#elif defined(_WIN32)

std::size_t allowed_processors() {
  const HANDLE process = GetCurrentProcess();
  DWORD_PTR allowed = 0;
  DWORD_PTR present = 0;
  if (GetProcessAffinityMask(process, &allowed, &present) && allowed != present) {
    return std::popcount(allowed);
  }
  // A process starts in all the groups since Windows 11 and Server 2022, and before that in one.
  std::array<USHORT, 64> groups{};
  USHORT count = groups.size();
  if (GetActiveProcessorGroupCount() == 1 ||
      !GetProcessGroupAffinity(process, &count, groups.data())) {
    count = 1;
  }
  std::size_t processors = 0;
  for (USHORT k = 0; k < count; ++k) processors += GetActiveProcessorCount(groups[k]);
  return processors;
}

#else

std::size_t allowed_processors() { return std::thread::hardware_concurrency(); }

#endif

Team::Team(std::size_t members, Pool &pool) : failures_(members, &pool), helpers_(&pool) {
  helpers_.reserve(members - 1);
  try {
    for (std::size_t member = 1; member < members; ++member)
      helpers_.emplace_back(&Team::serve, this, member);
  } catch (const std::exception &) {
    // The team is short-handed, and no answer depends on that.
  }
}

Team::~Team() {
  announce({});
  for (std::thread &helper : helpers_) helper.join();
}

void Team::run(Job job) {
  announce(job);
  take_part(0);
  for (std::size_t member = helpers_.size() + 1; member < size(); ++member) take_part(member);
  await(finished_, announced_ * helpers_.size());
  for (const std::exception_ptr &failure : failures_) {
    if (failure) std::rethrow_exception(failure);
  }
}

void Team::announce(Job job) {
  job_ = job;
  count_up(announced_);
}

void Team::serve(std::size_t member) {
  const DefaultArithmetic arithmetic;
  for (std::size_t jobs = 1;; ++jobs) {
    await(announced_, jobs);
    if (job_.function == nullptr) return;
    take_part(member);
    count_up(finished_);
  }
}

void Team::take_part(std::size_t member) {
  try {
    failures_[member] = nullptr;
    job_.function(job_.context, member);
  } catch (...) {
    failures_[member] = std::current_exception();
  }
}

void Team::count_up(std::atomic<std::size_t> &counter) {
  const std::lock_guard lock(mutex_);
  ++counter;
  counted_.notify_all();
}

// The next pass usually follows sooner than a sleeping thread would wake.
void Team::await(const std::atomic<std::size_t> &counter, std::size_t count) {
  const auto bedtime = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
  while (counter < count && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
  if (counter >= count) return;
  std::unique_lock lock(mutex_);
  counted_.wait(lock, [&] { return counter >= count; });
}

}  // namespace r1qkp
