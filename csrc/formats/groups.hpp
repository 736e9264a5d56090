#pragma once

#include "graph/graph.hpp"

namespace repstab::formats {

// The graph in which two vertices are adjacent if they share a group, with those groups. They may
// be empty, repeat each other and repeat members. Throws std::invalid_argument for a member outside
// 0..n-1, and before allocating a graph that cannot fit.
Graph from_groups(Vertex n, const Groups& given);

}  // namespace repstab::formats
