#pragma once

#include "polytope/point.hpp"

namespace repstab::cut {

using namespace polytope;

// The free vertex to branch on, as a vertex of the whole graph. The point has at least one vertex.
Vertex branching_vertex(const WholeGraph& whole, const Point& point);

}  // namespace repstab::cut
