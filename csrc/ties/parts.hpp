// Subgraphs of a question's graph that remember what their vertices are called there.
#pragma once

#include "graph/any_graph.hpp"
#include "limits/limits.hpp"

namespace repstab {

struct NamedGraph {
  AnyGraph graph;
  Vertices names;  // Ascending.
  Limits limits{};

  // The vertices of this graph that have the given names.
  Vertices find(const Vertices& wanted) const;
};

// The subgraph of the flagged vertices that still fit the limits once `chosen` is taken. Empty
// `names` stand for the vertices' own numbers.
NamedGraph flagged_part(const AnyGraph& graph, const Vertices& names, const Limits& limits,
                        std::vector<char> flags, std::span<const Vertex> chosen = {});

inline NamedGraph flagged_part(const NamedGraph& whole, std::vector<char> flags,
                               std::span<const Vertex> chosen = {}) {
  return flagged_part(whole.graph, whole.names, whole.limits, std::move(flags), chosen);
}

// The connected components: for a stable set of the graph, and for a clique of its complement.
// Limits tie them together, so a graph that has any is one part.
std::vector<NamedGraph> independent_parts(const NamedGraph& whole, bool clique);

}  // namespace repstab
