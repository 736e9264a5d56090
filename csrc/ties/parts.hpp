// Subgraphs of a question's graph that remember what their vertices are called there.
#pragma once

#include "graph/graph.hpp"

namespace repstab {

struct NamedGraph {
  Graph graph;
  Vertices names;  // Ascending.

  // The vertices of this graph that have the given names.
  Vertices find(const Vertices& wanted) const;
};

// The subgraph of the flagged vertices. Empty `names` stand for the vertices' own numbers.
NamedGraph flagged_part(const Graph& graph, const Vertices& names, const std::vector<char>& flags);

// The connected components: for a stable set of the graph, and for a clique of its complement.
std::vector<NamedGraph> independent_parts(const NamedGraph& whole, bool clique);

}  // namespace repstab
