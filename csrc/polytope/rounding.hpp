// The LP-guided primal heuristic. Vertices are taken greedily by descending LP value. The set then
// grows by swaps: a vertex comes in if it outweighs its neighbours in the set, and a vertex of the
// set makes way for several that have no other neighbour in it and outweigh it together. On a large
// graph there are two more steps: a random walk of even swaps among the LP's support, and a merge
// with the incumbent that keeps the better of the two in each region where they differ.
#pragma once

#include "polytope/point.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::polytope {

// `walk` is the work that the random walk may take.
void round_point(const WholeGraph& whole, const Node& node, const Point& point, Work walk,
                 Incumbent& incumbent, Meter& meter);

}  // namespace repstab::polytope
