// The ordering of ordering.hpp, vertex for vertex, from adjacency lists.
//
// The edges among the anti-neighbours of v are all but those that have an end at a neighbour of v.
// So a tie goes to the vertex whose neighbours touch the most edges, and on a sparse graph that
// number is cheap to keep up to date.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

// An edge costs about the smaller degree of its ends. A spent meter leaves the order unfinished.
Vertices sparse_ordering(const Graph& graph, Meter& meter);

}  // namespace repstab
