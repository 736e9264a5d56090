#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/graph.hpp"

namespace repstab {

// Branch-and-reduce. Components of up to `leaf_order` vertices go to the bitset search first. The
// graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_branch_reduce_engine(const Graph& graph, const Weights& weights,
                                                  Context& context, Incumbent& incumbent,
                                                  Vertex leaf_order = 128);

}  // namespace repstab
