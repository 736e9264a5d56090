#include "graph/clashes.hpp"

namespace repstab {
namespace {

// Positive just where `clashes` is, for a stable set.
Vertices clashes_on_groups(const GroupedGraph& graph, std::span<const Vertex> vertices) {
  Vertices count = clashes(graph.plain_edges(), vertices, false), held(graph.groups().size());
  std::vector<char> given(graph.n());
  for (Vertex v : vertices) {
    given[v] = true;
    for (int group : graph.homes()[v]) ++held[group];
  }
  for (int group = 0; group < graph.groups().size(); ++group) {
    if (held[group] == 0) continue;
    for (Vertex v : graph.groups()[group]) count[v] |= held[group] > given[v];
  }
  return count;
}

// The same for a clique, but only for the given vertices.
Vertices gaps_on_groups(const GroupedGraph& graph, std::span<const Vertex> vertices) {
  Vertices sorted(vertices.begin(), vertices.end()), count(graph.n());
  std::ranges::sort(sorted);
  const Vertices degrees = *graph.induced(sorted).degrees([](std::int64_t) { return false; });
  for (std::size_t i = 0; i < sorted.size(); ++i)
    count[sorted[i]] = degrees[i] + 1 < std::ssize(sorted);
  return count;
}

}  // namespace

Vertices clashes(const Graph& graph, std::span<const Vertex> vertices, bool clique) {
  Vertices count(graph.n(), clique ? static_cast<Vertex>(vertices.size()) : 0);
  for (Vertex v : vertices) {
    count[v] -= clique;
    for (Vertex u : graph.neighbours(v)) count[u] += clique ? -1 : 1;
  }
  return count;
}

void keep_compatible(std::vector<char>& flags, const AnyGraph& graph,
                     std::span<const Vertex> vertices, bool clique) {
  if (vertices.empty()) return;
  const Vertices count = graph.grouped() && !clique ? clashes_on_groups(*graph.grouped(), vertices)
                                                    : clashes(graph.lists(), vertices, clique);
  for (std::size_t v = 0; v < count.size(); ++v) flags[v] &= count[v] == 0;
  for (Vertex v : vertices) flags[v] = false;
}

std::optional<std::pair<Vertex, Vertex>> clash(const AnyGraph& graph,
                                               std::span<const Vertex> vertices, bool clique) {
  if (vertices.empty()) return {};
  const Vertices count = !graph.grouped() ? clashes(graph.lists(), vertices, clique)
                         : clique         ? gaps_on_groups(*graph.grouped(), vertices)
                                          : clashes_on_groups(*graph.grouped(), vertices);
  for (Vertex v : vertices) {
    if (count[v] == 0) continue;
    for (Vertex u : vertices) {
      if (u != v && graph.adjacent(v, u) != clique) return std::pair(v, u);
    }
  }
  return {};
}

}  // namespace repstab
