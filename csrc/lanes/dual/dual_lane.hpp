#pragma once

#include <memory>

#include "graph/graph.hpp"
#include "limits/limits.hpp"
#include "polytope/guide.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// A bound from prices on cliques, odd cycles and the facets of small subgraphs, which are added as
// they are violated, and on the limits. It needs no LP solver. All must outlive it.
//
// If `kept` is given, the lane ends once its prices rule out a good part of the vertices, and
// leaves the others there. They ascend, and hold the incumbent and every heavier set.
std::unique_ptr<Lane> make_dual_lane(const Graph& graph, const Weights& weights, Context& context,
                                     Incumbent& incumbent, Guide& guide, Vertices* kept = nullptr,
                                     const Limits* limits = nullptr);

}  // namespace repstab
