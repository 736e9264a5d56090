#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "run/budget.hpp"

namespace repstab {

enum class LaneKind;  // See run/policy.hpp.
inline constexpr std::size_t kMostLaneKinds = 32;

// What the lanes of one kind did, on all parts of the graph.
struct LaneStats {
  std::atomic<Work> work = 0;
  std::atomic<std::int64_t> nanoseconds = 0;  // From the start of each turn to its end.
  std::atomic<std::int64_t> sets = 0;         // Better sets of the graph that it worked on.
  std::atomic<std::int64_t> bounds = 0;       // Turns that lowered that graph's bound.
};

struct Stats {
  LaneStats& of(LaneKind kind) { return lanes[static_cast<std::size_t>(kind)]; }

  std::atomic<std::int64_t> nodes = 0;
  std::atomic<std::int64_t> lp_solves = 0;
  std::atomic<std::int64_t> cuts = 0;
  std::atomic<std::int64_t> subproblems = 0;
  std::atomic<Work> remote_work = 0;  // What a cluster has done on trees.
  std::array<LaneStats, kMostLaneKinds> lanes;
};

}  // namespace repstab
