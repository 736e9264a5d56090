#pragma once

#include "lanes/sparse_clique/peeled_graph.hpp"

namespace repstab {

// Searches the cliques that begin at each vertex of the core, given a bound on them. The core must
// outlive the engine.
std::unique_ptr<Engine> make_neighbourhood_engine(const PeeledGraph& peeled, const Weights& bounds);

}  // namespace repstab
