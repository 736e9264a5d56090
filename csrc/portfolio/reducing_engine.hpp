#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/graph.hpp"

namespace repstab {

// Reduces a graph and solves what is left. `bitset`, if given, is a bitset engine of the same
// graph, which gets a head start. The graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_reducing_engine(const Graph& graph, const Weights& weights,
                                             Context& context, Incumbent& incumbent,
                                             std::unique_ptr<Engine> bitset = {});

}  // namespace repstab
