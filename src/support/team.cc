#include "support/team.h"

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

}  // namespace r1qkp
