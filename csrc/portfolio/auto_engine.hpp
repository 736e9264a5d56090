// The engine of method "auto".
#pragma once

#include <memory>

#include "lanes/sparse_clique/clique_engine.hpp"

namespace repstab {

// For the stable sets of `graph`, or for its cliques. The graph and the weights must outlive it.
std::unique_ptr<Engine> make_auto_engine(const Graph& graph, bool clique, const Weights& weights,
                                         Context& context, Incumbent& incumbent);

// What `auto` lends to the search for cliques in a sparse graph.
CliqueServices clique_services();

}  // namespace repstab
