// Two rules remove vertices that a colouring of the rest can always take in: one with fewer
// neighbours than there are colours, and one whose neighbours are all neighbours of another.
#pragma once

#include "colouring/colours.hpp"

namespace repstab::colouring {

// For a colouring that may use at least `colours`. Gives the removed vertices in the order in which
// first fit colours them with no further colour. The result holds even if the meter runs out.
Vertices removable_vertices(const Graph& graph, int colours, Meter& meter);

// For a clique cover: if a vertex's neighbours are a clique, some best cover has them and it as one
// class. Gives such classes, each in the graph without those before it.
std::vector<Vertices> simplicial_classes(const Graph& graph, Meter& meter);

}  // namespace repstab::colouring
