#pragma once

#include <memory>

#include "lanes/engine.hpp"

namespace repstab {

// Dynamic programming over a tree decomposition. Its bound falls only at the end, straight to the
// optimum. On a graph with no decomposition that fits in memory, `advance` ends only with its
// budget. The graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_treewidth_engine(const Graph& graph, const Weights& weights,
                                              Context& context, Incumbent& incumbent);

}  // namespace repstab
