#pragma once

#include <optional>

#include "graph/any_graph.hpp"

namespace repstab {

// For each vertex, how many of the given distinct vertices it cannot share a stable set or a clique
// with, not counting itself.
Vertices clashes(const Graph& graph, std::span<const Vertex> vertices, bool clique);

// Takes the flag from the given vertices, and from all that could not join them. For a clique, it
// expands the groups.
void keep_compatible(std::vector<char>& flags, const AnyGraph& graph,
                     std::span<const Vertex> vertices, bool clique);

// Two of the distinct vertices that keep them from being a stable set or a clique.
std::optional<std::pair<Vertex, Vertex>> clash(const AnyGraph& graph,
                                               std::span<const Vertex> vertices, bool clique);

}  // namespace repstab
