#pragma once

#include "lanes/bitset/explorer.hpp"

namespace repstab::bitset {

// The paper's decomposition under one ordering. Vertices are renumbered so that u represents the
// stable sets whose largest vertex it is.
struct Plan {
  // If the meter runs out, only `order` and `bounds` are of use.
  Plan(const BitMatrix& original, const Weights& original_weights, Vertices vertex_order,
       const FlaggedSet* original_witness, Meter& meter);

  Layout layout(Tactics tactics) const { return {graph, weights, unit, tactics, witness.get()}; }

  // The representative u and, as candidates, G+(u).
  Task subproblem(Vertex u) const;

  // Takes orbit labels of the original graph. From then on only the largest vertex of each orbit is
  // a representative.
  void use_orbits(const Vertices& labels);

  // Fails an audit if a set that u represents is seen to weigh more than its bound.
  void audit_subproblem(Vertex u) const;

  Weight bound() const { return *std::max_element(bounds.begin(), bounds.end()); }

  const Vertices order;  // The original name of each vertex.
  const BitMatrix graph;
  const Weights weights;
  const bool unit;
  const audit::Witness witness;
  Weights bounds;      // No set that u represents weighs more than bounds[u].
  Vertices orbit_top;  // The largest vertex in the orbit of each. Empty without symmetry.
};

}  // namespace repstab::bitset
