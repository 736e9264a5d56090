#pragma once

#include <memory>

#include "lanes/engine.hpp"

namespace repstab {

// Core-guided search with clause learning, from a clique cover of the graph. It is at its best
// where the cover's bound is nearly tight. If its proof outgrows the memory set aside, it gives up
// and only uses up its budgets. The graph and the weights must outlive it.
std::unique_ptr<Engine> make_core_engine(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent);

}  // namespace repstab
