#pragma once

#include "search/search.hpp"

namespace repstab {

// The engine of a method, for the stable sets of `graph` or for its cliques. The graph and the
// weights must outlive it.
std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context, Incumbent& incumbent);

}  // namespace repstab
