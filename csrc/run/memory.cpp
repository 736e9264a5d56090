#include "run/memory.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <new>

#include "run/resources.hpp"

namespace repstab {
namespace {

// So much is granted between two looks at the files. It must be well within the margin.
constexpr std::int64_t kBytesPerLook = 8 << 20;

// The watch looks again before memory could run out at this rate of growth, in bytes per second.
constexpr double kFastestGrowth = 4e9, kShortestPause = 0.002;

std::atomic<std::int64_t> claimed_now = 0, claimed_since_look = 0;

// What claims leave free. Half of it may go to what is needed, and half stays for the result.
double margin(const Memory& memory) { return std::max<double>(32 << 20, memory.limit / 10); }

}  // namespace

MemoryClaim::MemoryClaim(std::size_t bytes) : bytes_(bytes), granted_(true) {
  const auto size = static_cast<std::int64_t>(bytes);
  if ((claimed_since_look += size) < kBytesPerLook) {
    claimed_now += size;
    return;
  }
  const Memory memory = usable_memory();
  granted_ = static_cast<double>(claimed_now += size) + margin(memory) <= memory.left;
  if (granted_) claimed_since_look = 0;
}

MemoryClaim::~MemoryClaim() { claimed_now -= static_cast<std::int64_t>(bytes_); }

void require_room(std::size_t bytes) {
  if (bytes >= kBytesPerLook && static_cast<double>(bytes + kBytesPerLook) > usable_memory().left) {
    throw std::bad_alloc();
  }
}

// It ignores limits on address space, since there an allocation fails in good order.
bool MemoryWatch::look(double seconds) {
  if (std::isinf(next_look_.exchange(INFINITY))) return false;  // Another thread is looking.
  const Memory memory = resident_memory();
  // If others have all but filled the cgroup, the solve still gets half of what they left.
  if (reserve_ < 0) reserve_ = std::min(margin(memory), memory.left) / 2;
  const double spare = memory.left - reserve_;
  next_look_ = seconds + std::max(spare / kFastestGrowth, kShortestPause);
  return spare < 0;
}

}  // namespace repstab
