#pragma once

#include "graph/bit_matrix.hpp"
#include "run/budget.hpp"

namespace repstab {

// A core of a graph in degeneracy order, each edge directed to its later end. No vertex has more
// later neighbours than the degeneracy. The vertices are renamed to their places in the order.
class Peeling {
 public:
  // Keeps the vertices of core number `least_core` or more. Of no use if the meter runs out.
  Peeling(const Graph& graph, Vertex least_core, Meter& meter);

  // Keeps the given vertices in the given order.
  Peeling(const Graph& graph, Vertices names, Meter& meter);

  Vertex n() const { return static_cast<Vertex>(names_.size()); }
  const Vertices& names() const { return names_; }  // In the graph.

  // In no particular order.
  std::span<const Vertex> later(Vertex v) const {
    return {targets_.data() + offsets_[v], targets_.data() + offsets_[v + 1]};
  }

  // The complement of the subgraph on `members`. `place` has -1 for every vertex, before and after.
  BitMatrix conflicts(std::span<const Vertex> members, Vertices& place, Meter& meter) const;

 private:
  Vertices names_, targets_;
  std::vector<std::size_t> offsets_{0};
};

}  // namespace repstab
