#pragma once

#include <sys/mman.h>

#include <cstddef>

namespace repstab {

// Whether so many bytes could be mapped now. `ulimit -v` counts all of them, and `ulimit -d` the
// writable ones. This is for calls into libraries that hang or end the process when an allocation
// fails. It takes a few microseconds and keeps nothing, so ask for more than the call needs.
inline bool can_map(std::size_t bytes, int protection) {
  void* const probe = mmap(nullptr, bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

}  // namespace repstab
