#pragma once

#include "graph/any_graph.hpp"

namespace repstab::formats {

// The graph in which two vertices are adjacent if they share a group, or an edge: `ends` holds two
// vertices for each. The groups may be empty, repeat each other and repeat members. Throws
// std::invalid_argument for a vertex outside 0..n-1.
GroupedGraph grouped_graph(Vertex n, const Groups& given, std::span<const Vertex> ends = {});

// The same, but expanded if its groups are so small that this costs next to nothing.
AnyGraph from_groups(Vertex n, const Groups& given, std::span<const Vertex> ends = {});

// A graph with further groups and edges, of which the same holds.
AnyGraph with_groups(const AnyGraph& graph, Groups groups, Vertices ends);

}  // namespace repstab::formats
