// First sets and first bounds from adjacency lists, in about linear time.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "run/incumbent.hpp"

namespace repstab {

// Offers a maximal stable set that prefers low degrees, or what there is when the meter runs out.
void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter);

// A bound from a greedy matching. It holds even if the meter runs out.
Weight matching_bound(const Graph& graph, const Weights& weights, Meter& meter);

// Cliques with prices, such that the prices at each vertex add up to its weight.
struct PricedCliques {
  std::vector<Vertices> cliques;
  Weights prices;
  Weight bound = 0;  // The sum of the prices. If the meter ran out, only this is of use.
};

PricedCliques cover_with_cliques(const Graph& graph, const Weights& weights, Meter& meter);

}  // namespace repstab
