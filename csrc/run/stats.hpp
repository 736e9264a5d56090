#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <stdexcept>
#include <string_view>

#include "run/budget.hpp"

namespace repstab {

// What the lanes of one name did, on all parts of the graph.
struct LaneStats {
  std::atomic<const char*> name = nullptr;  // Null while this place is free.
  std::atomic<Work> work = 0;
  std::atomic<std::int64_t> nanoseconds = 0;  // From the start of each turn to its end.
  std::atomic<std::int64_t> sets = 0;         // Better sets of the graph that it worked on.
  std::atomic<std::int64_t> bounds = 0;       // Turns that lowered that graph's bound.
};

// Any thread may use it.
struct Stats {
  // A new name takes the first free place. It must outlive the statistics.
  LaneStats& of(const char* name) {
    for (LaneStats& lane : lanes) {
      const char* held = lane.name;
      if (!held && lane.name.compare_exchange_strong(held, name)) return lane;
      if (std::string_view(held) == name) return lane;
    }
    throw std::logic_error("internal error: too many lanes for the statistics");
  }

  Work work() const {
    Work sum = 0;
    for (const LaneStats& lane : lanes) sum += lane.work;
    return sum;
  }

  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> lp_solves = 0;
  std::atomic<std::int64_t> cuts = 0;
  std::atomic<std::int64_t> subproblems = 0;
  std::array<LaneStats, 32> lanes;
};

}  // namespace repstab
