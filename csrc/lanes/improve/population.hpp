#pragma once

#include "lanes/engine.hpp"

namespace repstab {

// A lane that improves the incumbent of a dense weighted graph and proves nothing, so it needs a
// finite budget. It copies the matrix. The graph has a vertex.
std::unique_ptr<Lane> make_population(const BitMatrix& graph, const Weights& weights,
                                      Context& context, Incumbent& incumbent);

}  // namespace repstab
