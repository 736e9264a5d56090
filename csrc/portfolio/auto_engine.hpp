// The engine of method "auto".
#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/bit_matrix.hpp"

namespace repstab {

// For the stable sets of `graph`, or for its cliques. The graph and the weights must outlive it.
std::unique_ptr<Engine> make_auto_engine(const Graph& graph, bool clique, const Weights& weights,
                                         Context& context, Incumbent& incumbent);

// For the stable sets of a graph that is already a matrix.
std::unique_ptr<Engine> make_matrix_engine(BitMatrix graph, Weights weights, Context& context,
                                           Incumbent& incumbent);

}  // namespace repstab
