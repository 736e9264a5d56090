// First sets and first bounds from adjacency lists, in about linear time.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "run/incumbent.hpp"

namespace repstab {

// Offers a maximal stable set that prefers heavy vertices of low degree, or what there is when the
// meter runs out.
void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter);

// A bound from a greedy partition into cliques. It holds even if the meter runs out.
Weight partition_bound(const Graph& graph, const Weights& weights, Meter& meter);

}  // namespace repstab
