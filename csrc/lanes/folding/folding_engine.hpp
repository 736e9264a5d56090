// Branch-and-reduce for hard sparse graphs of a few hundred vertices. See docs/sparse.md.
#pragma once

#include "lanes/engine.hpp"

namespace repstab::folding {

inline constexpr Vertex kMostVertices = 512;

// A bound folds its graph down to so many vertices, and the bitset search solves the rest. From 75
// to 110, fewer nodes and dearer ones nearly balance.
inline constexpr Vertex kOrderOfRest = 90;

// The graph has at most kMostVertices. It and the weights must outlive the engine.
std::unique_ptr<Engine> make_folding_engine(const Graph& graph, const Weights& weights,
                                            Context& context, Incumbent& incumbent);

}  // namespace repstab::folding
