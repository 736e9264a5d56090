#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/graph.hpp"

namespace repstab {

// Shares the work on one irreducible graph between all engines. `bitset`, if given, is a bitset
// engine that has already begun on it. The graph and the weights must outlive the race.
std::unique_ptr<Engine> make_race(const Graph& graph, const Weights& weights, Context& context,
                                  Incumbent& incumbent, std::unique_ptr<Engine> bitset = {});

}  // namespace repstab
