// The CPUs and the memory that this process may use. In a container or a batch job, Linux's control
// groups (cgroups, version 1 or 2) and `ulimit` allow less than the machine has.
#pragma once

#include <optional>
#include <string>

namespace repstab {

// The directory that holds `proc` and `sys`. Empty, unless a test names one of made-up files in
// REPSTAB_SYSTEM_ROOT.
std::string system_root();

// The tightest CPU quota of the process's cgroups, rounded up to whole CPUs.
std::optional<int> cpu_quota(const std::string& root);

// The CPUs in the affinity mask, or the quota if that is less. Reads files at most once a second.
int usable_cpus();

// In bytes. Cached files and the kernel's own caches count as free: Linux drops them to make room.
struct Memory {
  double limit;  // The tightest that applies.
  double left;
};

// Under the machine's memory and the limits of the process's cgroups. It reads several files, which
// takes about 0.1 ms.
Memory resident_memory(const std::string& root = system_root());

// The same, and under the limits on address space and data: `ulimit -v` and `ulimit -d`.
Memory usable_memory(const std::string& root = system_root());

}  // namespace repstab
