#pragma once

#include <sys/mman.h>

#include <cstddef>

namespace repstab {

// Whether so many bytes could be mapped now, under `ulimit -v` and `ulimit -d`. This is for calls
// into libraries that hang or end the process when an allocation fails. It takes a few
// microseconds, touches no memory and reserves none, so ask for more than the call needs.
inline bool has_address_space(std::size_t bytes) {
  void* const probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

}  // namespace repstab
