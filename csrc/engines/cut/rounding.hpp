// The LP-guided primal heuristic. Vertices are taken greedily by descending LP value. The set then
// grows by swaps: a vertex comes in if it outweighs its neighbours in the set, and a vertex of the
// set makes way for several that have no other neighbour in it and outweigh it together.
#pragma once

#include "engines/cut/point.hpp"
#include "run/budget.hpp"
#include "run/incumbent.hpp"

namespace repstab::cut {

void round_point(const Host& host, const Node& node, const Point& point, Incumbent& incumbent,
                 Meter& meter);

}  // namespace repstab::cut
