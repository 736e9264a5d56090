#pragma once

#include <optional>

#include "graph/graph.hpp"

namespace repstab {

// For each vertex, how many of the given distinct vertices it cannot share a stable set or a clique
// with, not counting itself.
inline Vertices clashes(const Graph& graph, std::span<const Vertex> vertices, bool clique) {
  Vertices count(graph.n(), clique ? static_cast<Vertex>(vertices.size()) : 0);
  for (Vertex v : vertices) {
    count[v] -= clique;
    for (Vertex u : graph.neighbours(v)) count[u] += clique ? -1 : 1;
  }
  return count;
}

// Takes the flag from the given vertices, and from all that could not join them.
inline void keep_compatible(std::vector<char>& flags, const Graph& graph,
                            std::span<const Vertex> vertices, bool clique) {
  if (vertices.empty()) return;
  const Vertices count = clashes(graph, vertices, clique);
  for (Vertex v = 0; v < graph.n(); ++v) flags[v] &= count[v] == 0;
  for (Vertex v : vertices) flags[v] = false;
}

// Two of the vertices that keep them from being a stable set or a clique.
inline std::optional<std::pair<Vertex, Vertex>> clash(const Graph& graph,
                                                      std::span<const Vertex> vertices,
                                                      bool clique) {
  if (vertices.empty()) return {};
  const Vertices count = clashes(graph, vertices, clique);
  for (Vertex v : vertices) {
    if (count[v] == 0) continue;
    for (Vertex u : vertices) {
      if (u != v && graph.adjacent(v, u) != clique) return std::pair(v, u);
    }
  }
  return {};
}

}  // namespace repstab
