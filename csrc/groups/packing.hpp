#pragma once

#include "graph/grouped_graph.hpp"
#include "run/budget.hpp"

namespace repstab::groups {

// A weighted graph as rows alone: its groups, and cliques that cover its plain edges. So a set is
// stable just if it has at most one vertex of each row, and the lanes need look at nothing else.
class Packing {
 public:
  // The graph and the weights must outlive it. After a stop it is still complete.
  Packing(const GroupedGraph& graph, const Weights& weights, Meter& meter);
  Packing(const Packing&) = delete;

  Vertex n() const { return graph_.n(); }
  const Weights& weights() const { return weights_; }
  const Groups& rows() const { return graph_.groups(); }
  std::span<const int> rows_of(Vertex v) const { return graph_.homes()[v]; }
  Work entries() const { return std::ssize(rows().members()); }
  const GroupedGraph& graph() const { return graph_; }  // It has no plain edges.

  // For each of some vertices, its rows.
  Groups rows_of(const Vertices& vertices) const;
  // For each row, the places of its members among some vertices.
  Groups rows_within(const Vertices& vertices) const {
    return rows_of(vertices).by_vertex(rows().size());
  }

 private:
  const std::optional<GroupedGraph> covered_;
  const GroupedGraph& graph_;
  const Weights& weights_;
};

}  // namespace repstab::groups
