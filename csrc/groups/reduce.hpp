// Reductions that need no edges. They only take vertices or drop them, so each part that they
// leave is an induced subgraph.
//
// - Of twins, the vertices in the same groups, only the heaviest stays.
// - A vertex goes if another, which is no lighter, has only groups and plain neighbours that it has
//   too. Any set can exchange the first for the second.
// - A group within another goes.
// - What is left splits into components, and those of one vertex are taken.
#pragma once

#include "graph/grouped_graph.hpp"
#include "lanes/reduce/simplified.hpp"
#include "run/budget.hpp"

namespace repstab::groups {

// Gives a kernel `on_groups`, or nothing after a stop. If there are `kept` vertices, which ascend,
// all others are dropped first.
std::optional<Simplified> reduce(const GroupedGraph& graph, const Weights& weights,
                                 const std::optional<Vertices>& kept, const Incumbent& incumbent,
                                 Meter& meter);

// The same graph in fewer groups, or nothing if no group is found within another.
std::optional<GroupedGraph> without_inner_groups(const GroupedGraph& graph, Meter& meter);

}  // namespace repstab::groups
