#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/graph.hpp"

namespace repstab {

// A local search on adjacency lists. It improves the incumbent and proves nothing, so it needs a
// finite budget. The graph and the weights must outlive it.
std::unique_ptr<Engine> make_sparse_search(const Graph& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent);

}  // namespace repstab
