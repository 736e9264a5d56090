#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "graph/groups.hpp"
#include "graph/large.hpp"
#include "graph/types.hpp"

namespace repstab {

// An immutable simple graph on the vertices 0..n-1, as sorted adjacency lists.
class Graph {
 public:
  Graph() = default;

  // The neighbours of v are targets[offsets[v] .. offsets[v + 1]). The caller guarantees that the
  // lists are sorted, symmetric, and free of loops and repeats.
  Graph(std::vector<std::size_t> offsets, Vertices targets)
      : offsets_(std::move(offsets)), targets_(std::move(targets)) {}

  // `ends` holds two vertices per edge. Loops are ignored and repeated edges count once.
  // Throws std::invalid_argument for an end outside 0..n-1.
  static Graph from_edges(Vertex n, std::span<const Vertex> ends);

  // `append(v, targets)` appends the list of v, for one vertex after another, and may return true
  // to give up: the graph then has no vertex. Room is made for `ends` entries at once.
  template <class Append>
  static Graph from_lists(Vertex n, std::size_t ends, Append append) {
    require_room(n * sizeof(std::size_t) + ends * sizeof(Vertex));
    Graph graph;
    graph.offsets_.reserve(n + std::size_t{1});
    reserve_large(graph.targets_, ends);
    for (Vertex v = 0; v < n; ++v) {
      if (append(v, graph.targets_)) return {};
      graph.offsets_.push_back(graph.targets_.size());
    }
    return graph;
  }

  Vertex n() const { return static_cast<Vertex>(offsets_.size() - 1); }
  std::int64_t m() const { return static_cast<std::int64_t>(targets_.size() / 2); }
  double density() const { return n() < 2 ? 0.0 : 2.0 * m() / n() / (n() - 1); }

  Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets_[v + 1] - offsets_[v]); }
  std::span<const Vertex> neighbours(Vertex v) const {
    return {targets_.data() + offsets_[v], targets_.data() + offsets_[v + 1]};
  }
  // With all lists end to end: where that of v begins, and the entry at a place.
  std::size_t offset(Vertex v) const { return offsets_[v]; }
  Vertex target(std::size_t place) const { return targets_[place]; }
  // Starts to load what `neighbours` will need to find the list.
  void fetch(Vertex v) const { prefetch(&offsets_[v]); }
  bool adjacent(Vertex u, Vertex v) const {
    const auto list = neighbours(u);
    return std::binary_search(list.begin(), list.end(), v);
  }

  // Cliques that the graph came with, or null. They help the search, and need not cover all edges.
  const Groups* groups() const { return groups_.get(); }
  void set_groups(Groups groups) {
    groups_ = groups.size() > 0 ? std::make_shared<Groups>(std::move(groups)) : nullptr;
  }

  // Whether the vertices are distinct, and pairwise adjacent (for a clique) or pairwise not.
  bool is_solution(std::span<const Vertex> vertices, bool clique) const;

  // The subgraph whose vertex i is vertices[i], which must ascend, with what is left of the groups.
  // Takes O(n) time at least.
  Graph induced(std::span<const Vertex> vertices) const;
  // The same with no groups, in time that does not depend on n. `position` has -1 for every vertex,
  // before and after.
  Graph induced(std::span<const Vertex> vertices, Vertices& position) const;
  Graph complement() const;

 private:
  std::vector<std::size_t> offsets_{0};
  Vertices targets_;
  std::shared_ptr<const Groups> groups_;
};

}  // namespace repstab
