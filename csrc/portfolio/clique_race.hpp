#pragma once

#include "lanes/sparse_clique/clique_engine.hpp"

namespace repstab {

// The clique engine, with a local search beside it if the graph's matrix is small. That engine
// looks at one neighbourhood at a time, so a run that it cannot finish may miss the best ones.
std::unique_ptr<Engine> make_clique_race(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent,
                                         const CliqueServices& services);

}  // namespace repstab
