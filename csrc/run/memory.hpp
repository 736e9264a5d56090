// The one account of memory. A process that passes a cgroup's limit sees no failed allocation: it
// is killed. So there are three lines of defence:
//
// - A lane, or a table that grows, makes a claim first, and does without if that is refused.
// - An array that is needed requires its room, and ends the solve if there is none.
// - A watch ends the solve if what nobody announced is about to reach the limit.
//
// All three go by what Linux says that the process holds, so no estimate's error adds up.
#pragma once

#include <atomic>
#include <cstddef>

namespace repstab {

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
void require_room(std::size_t bytes);

// Looks at the memory that is left, the more often the less there is. Any thread may ask.
class MemoryWatch {
 public:
  // Whether the solve, which is so many seconds old, must end now to stay within the limit.
  bool is_exhausted(double seconds) {
    return seconds >= next_look_.load(std::memory_order_relaxed) && look(seconds);
  }

 private:
  bool look(double seconds);

  std::atomic<double> next_look_ = 0.01;  // A look takes 0.1 ms, which short solves are spared.
  double reserve_ = -1;                   // What must stay free. It is set at the first look.
};

}  // namespace repstab
