#pragma once

#include <memory>

#include "graph/graph.hpp"
#include "run/context.hpp"
#include "run/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// A local search on adjacency lists. It improves the incumbent and proves nothing, so it needs a
// finite budget. The graph and the weights must outlive it.
std::unique_ptr<Lane> make_sparse_search(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent);

}  // namespace repstab
