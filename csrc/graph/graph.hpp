#pragma once

#include <cstddef>
#include <span>
#include <vector>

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

  Vertex n() const { return static_cast<Vertex>(offsets_.size() - 1); }
  std::int64_t m() const { return static_cast<std::int64_t>(targets_.size() / 2); }
  double density() const { return n() < 2 ? 0.0 : 2.0 * m() / n() / (n() - 1); }

  Vertex degree(Vertex v) const { return static_cast<Vertex>(offsets_[v + 1] - offsets_[v]); }
  std::span<const Vertex> neighbours(Vertex v) const {
    return {targets_.data() + offsets_[v], targets_.data() + offsets_[v + 1]};
  }
  // Starts to load what `neighbours` will need to find the list.
  void fetch(Vertex v) const { prefetch(&offsets_[v]); }
  bool adjacent(Vertex u, Vertex v) const {
    const auto list = neighbours(u);
    return std::binary_search(list.begin(), list.end(), v);
  }

  // Whether the vertices are distinct, and pairwise adjacent (for a clique) or pairwise not.
  bool is_solution(std::span<const Vertex> vertices, bool clique) const;

  // The subgraph whose vertex i is vertices[i], which must ascend. Takes O(n) time at least.
  Graph induced(std::span<const Vertex> vertices) const;
  Graph complement() const;

 private:
  std::vector<std::size_t> offsets_{0};
  Vertices targets_;
};

}  // namespace repstab
