#pragma once

#include "engines/bitset/explorer.hpp"

namespace repstab::bitset {

// The paper's decomposition under one ordering. Vertices are renumbered so that u represents the
// stable sets whose largest vertex it is.
struct Plan {
  // If the meter runs out, only `order` and `bounds` are of use.
  Plan(const BitMatrix& original, const Weights& original_weights, Vertices vertex_order,
       Meter& meter);

  Layout layout(Tactics tactics) const { return {graph, weights, unit, tactics}; }

  // The representative u and, as candidates, G+(u).
  Task subproblem(Vertex u) const;

  // Takes orbit labels of the original graph. From then on only the largest vertex of each orbit is
  // a representative, and its subproblem leaves out the orbits that reach beyond it: every stable
  // set has an image in one of these.
  void use_orbits(const Vertices& labels);

  Weight bound() const { return *std::max_element(bounds.begin(), bounds.end()); }

  const Vertices order;  // The original name of each vertex.
  const BitMatrix graph;
  const Weights weights;
  const bool unit;
  Weights bounds;      // No set that u represents weighs more than bounds[u].
  Vertices orbit_top;  // The largest vertex in the orbit of each. Empty without symmetry.
};

}  // namespace repstab::bitset
