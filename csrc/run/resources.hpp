// The CPUs and the memory that this process may use. In a container or a batch job, Linux's control
// groups (cgroups, version 1 or 2) allow less than the machine has. A process that passes their
// memory limit sees no failed allocation: it is killed. So large tables ask here first.
#pragma once

#include <cstddef>
#include <new>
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

// In bytes. Cached files do not count as used, since Linux drops them to make room.
struct Memory {
  double limit;  // The machine's memory, or the tightest limit of the process's cgroups.
  double left;
};

// Reads several files, which takes about 0.1 ms.
Memory usable_memory(const std::string& root = system_root());

// Asks for memory that the caller can do without, and is granted if a margin stays for the rest of
// the run. Keep the claim until the memory has been written to: only then does Linux count it,
// and until then the claim keeps other threads from counting on it. Small claims cost nanoseconds.
class MemoryClaim {
 public:
  explicit MemoryClaim(std::size_t bytes);
  MemoryClaim(const MemoryClaim&) = delete;
  ~MemoryClaim();

  explicit operator bool() const { return granted_; }

 private:
  const std::size_t bytes_;
  bool granted_;
};

// For memory that the caller cannot do without: throws std::bad_alloc if it would pass the limit.
inline void require_room(std::size_t bytes) {
  constexpr std::size_t kWorthAsking = 8 << 20;
  if (bytes >= kWorthAsking && static_cast<double>(bytes + kWorthAsking) > usable_memory().left) {
    throw std::bad_alloc();
  }
}

}  // namespace repstab
