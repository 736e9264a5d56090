#pragma once

#include "lanes/engine.hpp"

namespace repstab {

// Roughly, for the graph and for each quotient: a partition, its copies, and a few permutations.
inline constexpr std::int64_t kOrbitBytesPerVertex = 150;

// A lane that looks for sets made of orbits, and proves nothing. It finishes early if the graph has
// no symmetry to speak of. The graph has a vertex, and it and the weights must outlive the lane.
std::unique_ptr<Lane> make_orbit_lane(const Graph& graph, const Weights& weights, Context& context,
                                      Incumbent& incumbent);

}  // namespace repstab
