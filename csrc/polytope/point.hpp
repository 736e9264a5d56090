#pragma once

#include "polytope/whole_graph.hpp"

namespace repstab::polytope {

// An LP solution on the free vertices of a node, renumbered by descending value. A neighbour list
// thus gives the best candidates first, and the support comes before all else.
struct Point : Subgraph {
  // `values` is by vertex of the whole graph. Among equal values, a different salt gives another
  // order. A negative value stands for zero, and only says how late the vertex comes.
  Point(const WholeGraph& whole, Vertices vertices, const std::vector<double>& values,
        std::uint64_t salt);

  std::vector<double> x;
  Vertex ones = 0;     // The vertices before this are at 1,
  Vertex support = 0;  // and those from this on at 0.
};

}  // namespace repstab::polytope
