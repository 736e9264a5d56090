#pragma once

#include <functional>
#include <optional>

#include "graph/graph.hpp"

namespace repstab {

// Hears of the work that a long step has done since the last call, and returns true to end it.
using Poll = std::function<bool(std::int64_t work)>;

// The pairs within each group, added up.
double pairs_in(const Groups& groups);

// An immutable graph whose groups are not expanded: two vertices are adjacent if they share a group
// or a plain edge. It takes memory for the members of its groups, and not for their pairs.
//
// It is no `Graph` and has no lists of neighbours, so code that needs all edges cannot be given one
// by mistake.
class GroupedGraph {
 public:
  // The groups must ascend, and be within the vertices of `plain`. Edges of `plain` that lie within
  // a group are dropped.
  GroupedGraph(Groups groups, Graph plain);

  Vertex n() const { return plain_.n(); }
  const Groups& groups() const { return groups_; }
  const Groups& homes() const { return homes_; }  // For each vertex, its groups' numbers.
  const Graph& plain_edges() const { return plain_; }

  // What it stores: vertices, memberships and plain edges.
  std::int64_t size() const { return n() + std::ssize(groups_.members()) + plain_.m(); }

  bool adjacent(Vertex u, Vertex v) const {
    return (u != v && share_group(u, v)) || plain_.adjacent(u, v);
  }

  // Whether the vertices are distinct, and pairwise not adjacent.
  bool is_stable(std::span<const Vertex> vertices) const;

  // The subgraph whose vertex i is vertices[i], which must ascend. A small one takes time for its
  // own memberships only, however large their groups are.
  GroupedGraph induced(std::span<const Vertex> vertices) const;

  // For each vertex, the first that has the same groups and the same plain neighbours.
  Vertices first_twins() const;

  // At least the degree: a neighbour counts once for each group that it shares with v.
  std::int64_t degree_bound(Vertex v) const;

  // Exact, without making the edges. Nothing if the poll ends it.
  std::optional<Vertices> degrees(const Poll& poll) const;

  // About the number of edges, from a sample of the vertices if there are many.
  double estimated_edges() const;

  // The same graph with all its edges, and with its groups. Nothing if the poll ends it.
  std::optional<Graph> expanded(const Poll& poll) const;

 private:
  bool share_group(Vertex u, Vertex v) const;

  Groups groups_, homes_;
  Graph plain_;
};

}  // namespace repstab
