#pragma once

#include "graph/grouped_graph.hpp"

namespace repstab {

// The caller's graph, which has all its edges or keeps its groups unexpanded. What is offered here
// works on both. Code that needs all edges asks for `lists`, and code that has been written for
// unexpanded groups for `grouped`. Copies share their storage.
class AnyGraph {
 public:
  AnyGraph();
  AnyGraph(const Graph& lists) : lists_(&lists) {}  // They must outlive it.
  AnyGraph(Graph&& lists);
  explicit AnyGraph(GroupedGraph grouped);

  Vertex n() const { return lists_ ? lists_->n() : grouped_->n(); }

  // Null if it has all its edges.
  const GroupedGraph* grouped() const { return grouped_; }

  // All edges. Groups are expanded at the first call, by any thread, and that is kept. Throws
  // std::invalid_argument if it cannot fit in memory.
  const Graph& lists() const { return lists_ ? *lists_ : expansion(); }

  // The same, as a graph that has all its edges.
  AnyGraph expanded() const;

  // Whether `lists` would succeed.
  bool has_room_for_lists() const;

  // These are as in Graph, and expand nothing.
  bool adjacent(Vertex u, Vertex v) const {
    return lists_ ? lists_->adjacent(u, v) : grouped_->adjacent(u, v);
  }
  bool is_solution(std::span<const Vertex> vertices, bool clique) const;
  AnyGraph induced(std::span<const Vertex> vertices) const;

  // Both take time, but no memory, for the pairs in groups. The first gives nothing if the poll
  // ends it.
  std::optional<Vertices> degrees(const Poll& poll) const;
  std::int64_t m() const;

  // These two are exact if it has all its edges, and otherwise too large if anything: a pair counts
  // once for each group that holds it.
  double most_edges() const;
  std::int64_t most_degree() const;

  // No stable set has more vertices. It is n if the graph has all its edges.
  Vertex most_in_stable_set() const;

  // For each vertex, the weight of its neighbours, each counted once for each group that they
  // share.
  std::vector<double> weights_around(const std::vector<double>& weights) const;

 private:
  struct Storage;

  const Graph& expansion() const;

  std::shared_ptr<Storage> storage_;
  const Graph* lists_ = nullptr;
  const GroupedGraph* grouped_ = nullptr;
};

// Throws std::invalid_argument, with words for the user, if all edges cannot fit in memory.
Graph expand(const GroupedGraph& graph);

}  // namespace repstab
