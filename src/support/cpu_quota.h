// The share of processor time that Linux allows a container or a service.
//
// Such a process often sees every processor of its host. If it starts a thread for each, they use
// up its quota early in each period, and then all of them are stopped for the rest.
#pragma once

#include <cstddef>

namespace r1qkp {

// The least quota of the process's cgroup and those above it, rounded up to whole processors, or
// SIZE_MAX if none is found. It reads `membership`, which is /proc/self/cgroup, and files under
// `mounts`, which is /sys/fs/cgroup. It takes both versions of cgroups, and never throws.
std::size_t cpu_quota(const char *membership, const char *mounts);

}  // namespace r1qkp
