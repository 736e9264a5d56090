// The whole decomposition, for callers who solve the subproblems themselves.
#pragma once

#include "graph/graph.hpp"
#include "run/context.hpp"

namespace repstab {

struct Listing {
  struct Entry {
    Vertices vertices() const;  // Ascending.

    Vertex representative;
    Weight bound;  // Its weight and the prices.
    // Clique i of the cover is members[ends[i - 1] .. ends[i]).
    Vertices members;
    std::vector<int> ends;
    Weights prices;
  };

  Vertices order, dominated;
  std::vector<Entry> subproblems;  // In the order of their representatives.
};

// No weight may be negative. A stop leaves the result unfinished. Throws std::invalid_argument for
// a graph that is too large.
Listing list_subproblems(const Graph& graph, const Weights& weights, Context& context);

}  // namespace repstab
