#pragma once

#include "graph/graph.hpp"
#include "lanes/engine.hpp"
#include "limits/limits.hpp"

namespace repstab {

// The engine of method "auto" for the stable sets of `graph`, or for its cliques, within limits. No
// vertex may exceed one by itself. All must outlive it.
std::unique_ptr<Engine> make_limited_engine(const Graph& graph, bool clique, const Weights& weights,
                                            const Limits& limits, Context& context,
                                            Incumbent& incumbent);

}  // namespace repstab
