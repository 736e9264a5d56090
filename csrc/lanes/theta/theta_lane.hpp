#pragma once

#include "graph/bit_matrix.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// A bound from Schrijver's theta. The context must have a source of LAPACK, and the graph a vertex.
// All must outlive it. Null if the source has no routines, or memory is short.
std::unique_ptr<Lane> make_theta_lane(const BitMatrix& graph, const Weights& weights,
                                      Context& context, const Incumbent& incumbent);

}  // namespace repstab
