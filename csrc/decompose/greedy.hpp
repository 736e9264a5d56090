// The greedy bounds of Algorithm 1. Both take vertices from the highest number down: in a graph
// numbered by the paper's ordering, those have the fewest neighbours.
#pragma once

#include "graph/bit_matrix.hpp"

namespace repstab {

// A maximal stable set within `vertices`.
Vertices greedy_stable_set(const BitMatrix& graph, Bits vertices);

// A partition of `vertices` into cliques.
std::vector<Vertices> greedy_clique_cover(const BitMatrix& graph, Bits vertices);

// The most that a stable set within `vertices` can weigh, given a cover that includes them.
Weight cover_bound(const std::vector<Vertices>& cover, const Bits& vertices,
                   const Weights& weights);

}  // namespace repstab
