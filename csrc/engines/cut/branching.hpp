#pragma once

#include "engines/cut/point.hpp"

namespace repstab::cut {

// The free vertex to branch on, as a vertex of the host. The point has at least one vertex.
Vertex branching_vertex(const Host& host, const Point& point);

}  // namespace repstab::cut
