#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

// A stable set that some optimum contains, found by a flow. It is empty if the meter runs out.
Vertices find_crown(const Graph& graph, const Weights& weights, Meter& meter);

}  // namespace repstab
