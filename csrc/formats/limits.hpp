// Refuses sizes that cannot fit, before anything is allocated for them.
#pragma once

#include <limits>
#include <string>

#include "graph/types.hpp"

namespace repstab::formats {

inline constexpr Vertex kMaxVertices = std::numeric_limits<Vertex>::max() - 1;

// All throw std::invalid_argument. `what` is the subject of the message.
void require_memory(double bytes, const std::string& what);
void require_vertices(double n);
void require_edges(double m);

}  // namespace repstab::formats
