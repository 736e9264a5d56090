// The paper's G+(u), in a graph that is numbered by its ordering read backwards. Each stable set
// has a highest vertex u, its representative, and lies otherwise among the earlier vertices that
// are not adjacent to u.
#pragma once

#include "graph/bits.hpp"

namespace repstab {

// G+(u), given the vertices that conflict with u. With symmetry, orbit_ends[v] is the highest
// vertex in the orbit of v, and the orbits that reach beyond u are left out: every stable set has
// an image whose representative ends its orbit, and that meets no orbit which ends later.
inline Bits subproblem_of(Vertex u, std::span<const Word> conflicts,
                          std::span<const Vertex> orbit_ends = {}) {
  Bits vertices(conflicts.size());
  fill_first(vertices.data(), static_cast<int>(vertices.size()), u);
  for (std::size_t i = 0; i < vertices.size(); ++i) vertices[i] &= ~conflicts[i];
  for (Vertex v = 0; v < u && !orbit_ends.empty(); ++v) {
    if (orbit_ends[v] > u) clear_bit(vertices.data(), v);
  }
  return vertices;
}

}  // namespace repstab
