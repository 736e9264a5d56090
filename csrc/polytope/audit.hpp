// The audit of the branch-and-cut: see audit/audit.hpp.
#pragma once

#include "polytope/whole_graph.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::polytope {

// The weight of a set in the node: its chosen vertices, and the free ones of the witness. Zero if
// they do not keep the limits together.
inline Weight witnessed(const WholeGraph& whole, const Node& node, const FlaggedSet* witness) {
  if (!witness) return 0;
  Weight weight = node.weight;
  Rooms rooms = node.rooms;
  for (Vertex v : node.free_vertices()) {
    if (!witness->holds[v]) continue;
    weight += whole.weights()[v];
    if (whole.limits && !rooms.fits(v)) return 0;
    if (whole.limits) rooms.add(v);
  }
  return weight;
}

inline void audit_bound(const WholeGraph& whole, const Node& node, const Incumbent& incumbent,
                        const char* fault) {
  const Weight weight = witnessed(whole, node, incumbent.witness());
  audit::require(weight <= std::max(node.bound, incumbent.value()), fault);
}

inline void audit_cuts(std::span<const Cut> cuts, const Incumbent& incumbent) {
  if (!incumbent.witness()) return;
  for (const Cut& cut : cuts) {
    int sum = 0;
    for (const auto [v, coefficient] : cut.terms)
      sum += incumbent.witness()->holds[v] * coefficient;
    audit::require(sum <= cut.rhs, "a cut is violated by the witness");
  }
}

}  // namespace repstab::polytope
