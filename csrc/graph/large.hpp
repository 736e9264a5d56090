// A graph of millions of vertices is read at random, so most time goes to waiting for memory.
// Loops therefore fetch ahead, and large arrays ask for huge pages.
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

#include "run/memory.hpp"

namespace repstab {

// GCC drops a call to a function that only prefetches, unless it is seen to have another effect.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

// For memory that has not been written to yet. Small blocks are left alone.
inline void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::uintptr_t kHugePage = 2 << 20;
  if (bytes < 2 * kHugePage) return;
  const auto address = reinterpret_cast<std::uintptr_t>(start);
  const std::uintptr_t first = (address + kHugePage - 1) & -kHugePage;
  madvise(reinterpret_cast<void*>(first), ((address + bytes) & -kHugePage) - first, MADV_HUGEPAGE);
#endif
}

template <class T>
void reserve_large(std::vector<T>& values, std::size_t size) {
  values.reserve(size);
  prefer_huge_pages(values.data(), size * sizeof(T));
}

template <class T>
std::vector<T> large_vector(std::size_t size, T value = T()) {
  require_room(size * sizeof(T));
  std::vector<T> values;
  reserve_large(values, size);
  values.resize(size, value);
  return values;
}

}  // namespace repstab
