// The bit-parallel branch-and-bound, as the rest of the core sees it.
#pragma once

#include <memory>

#include "graph/bit_matrix.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// The graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_bitset_engine(const BitMatrix& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent);

}  // namespace repstab
