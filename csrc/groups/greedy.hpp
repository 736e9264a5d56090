// A first set and a first bound, each in a few passes over the memberships.
#pragma once

#include "graph/grouped_graph.hpp"
#include "run/budget.hpp"

namespace repstab::groups {

// For each vertex, how much it looks like a member of a heavy set.
using Merits = std::vector<float>;

// The weight that each vertex brings for each group that it fills or neighbour that it blocks.
Merits plain_merits(const GroupedGraph& graph, const Weights& weights);

// Adds to a stable set each vertex that still fits, in the order of merit. It counts its work, but
// nothing stops it.
Vertices greedy_set(const GroupedGraph& graph, const Merits& merits, Vertices set, Meter& meter);

// Each vertex spreads its weight evenly over its groups, and each group pays for its largest share.
Weight share_bound(const GroupedGraph& graph, const Weights& weights);

// Keeps the `count` vertices of the highest merit; ascending ones stay so. Ties go by a hash of
// the vertex and the salt, so that they favour no part of the graph.
void select_best(Vertices& vertices, std::size_t count, const Merits& merits, std::uint64_t salt);

}  // namespace repstab::groups
