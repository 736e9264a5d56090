// First sets and first bounds from adjacency lists, in about linear time.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// The statistics count a greedy set as the first step of annealing.
inline constexpr const char* kGreedyName = "annealing";

// Offers a maximal stable set that prefers heavy vertices of low degree, or what there is when the
// meter runs out.
void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter);

// The same for unit weights, but each vertex has the least degree in what is left. That takes a few
// times longer, and on meshes it does as well as the first dozens of sweeps of an annealer.
void offer_min_degree_set(const Graph& graph, Incumbent& incumbent, Meter& meter);

// A bound from a greedy partition into cliques. It holds even if the meter runs out.
Weight partition_bound(const Graph& graph, const Weights& weights, Meter& meter);

}  // namespace repstab
