// Limits on a set: knapsack rows with sizes of zero or more. A set that keeps them all is allowed.
// Every subset of an allowed set is allowed too, the empty set included.
#pragma once

#include "graph/types.hpp"

namespace repstab {

// For sums of sizes. One size or capacity is at most kMaxTotalWeight.
__extension__ using WideSum = __int128;

struct Limit {
  WideSum total() const;

  Vertices vertices;  // Ascending.
  Weights sizes;      // Of those vertices. They are positive.
  Weight capacity = 0;
};

using Limits = std::vector<Limit>;

// The number of the first limit that the distinct vertices of `set` exceed, or -1. The graph has n.
int first_broken(const Limits& limits, std::span<const Vertex> set, Vertex n);

inline bool allows(const Limits& limits, std::span<const Vertex> set, Vertex n) {
  return limits.empty() || first_broken(limits, set, n) < 0;
}

// The limits on the flagged vertices once `chosen`, an allowed set of others, is taken. A vertex
// that no longer fits loses its flag, and a limit that the rest cannot exceed is left out.
Limits after_choosing(const Limits& limits, std::span<const Vertex> chosen,
                      std::vector<char>& flags);

// The limits in the subgraph whose vertex i is vertices[i], which ascend. Those that it cannot
// exceed are left out.
Limits restricted_to(const Limits& limits, std::span<const Vertex> vertices, Vertex n);

// A relaxation with a capacity of at most `most`: all numbers are divided by one power of two, and
// rounded down. A size may become zero, and its vertex is then left out.
Limit coarsened(const Limit& limit, Weight most);

}  // namespace repstab
