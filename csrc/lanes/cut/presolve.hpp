// What a node does before its LP. A vertex is dropped if a neighbour that weighs as much has no
// other neighbours than it has, and one that outweighs all its neighbours is chosen. A greedy
// clique cover of the rest then gives a first bound, and the first rows if there is no warm start.
#pragma once

#include "graph/flagged_set.hpp"
#include "polytope/whole_graph.hpp"
#include "run/budget.hpp"

namespace repstab::cut {

using namespace polytope;

// Keeps a best stable set in the node, and lowers its bound. Returns the cover's cliques of two or
// more vertices.
Cuts presolve(const WholeGraph& whole, Node& node, const FlaggedSet* witness, Meter& meter);

}  // namespace repstab::cut
