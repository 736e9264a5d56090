// The start of the paper's ordering, from adjacency lists.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

// The first `count` vertices, each with the most neighbours among those that remain. There are
// fewer if the meter runs out, or once the rest is a stable set.
inline Vertices first_representatives(const Graph& graph, Vertex count, Meter& meter) {
  Vertices degree(graph.n()), first;
  for (Vertex v = 0; v < graph.n(); ++v) degree[v] = graph.degree(v);
  while (std::ssize(first) < std::min(count, graph.n()) && !meter.spend(graph.n())) {
    const auto most = std::ranges::max_element(degree);
    if (*most <= 0) break;
    *most = -1;
    first.push_back(static_cast<Vertex>(most - degree.begin()));
    for (Vertex u : graph.neighbours(first.back())) --degree[u];
  }
  return first;
}

}  // namespace repstab
