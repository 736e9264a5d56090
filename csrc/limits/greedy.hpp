#pragma once

#include "graph/graph.hpp"
#include "limits/rooms.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// The allowed stable set or clique that comes from taking, in the given order, each vertex that can
// still join.
Vertices take_in_order(std::span<const Vertex> order, const Graph& graph, bool clique, Rooms rooms);

// Offers a greedy set within the limits, in a few passes over the graph. Nothing stops it.
void offer_allowed_set(const Graph& graph, bool clique, const Weights& weights,
                       const Limits& limits, Budget& budget, Incumbent& incumbent);

}  // namespace repstab
