#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

// All vertices, from `start` outwards and then component by component. In this order, neighbours
// are near each other if the graph has any geometry. It is incomplete if the meter runs out.
inline Vertices breadth_first(const Graph& graph, Vertex start, Meter& meter) {
  std::vector<bool> seen(graph.n());
  Vertices order;
  order.reserve(graph.n());
  const auto reach = [&](Vertex v) {
    if (!seen[v]) order.push_back(v);
    seen[v] = true;
  };
  if (start < graph.n()) reach(start);
  for (Vertex head = 0, unreached = 0; head < graph.n(); ++head) {
    while (head == std::ssize(order)) reach(unreached++);
    if (head + 8 < std::ssize(order)) graph.fetch(order[head + 8]);
    for (Vertex u : graph.neighbours(order[head])) reach(u);
    if (meter.spend(15 + Work{3} * graph.degree(order[head]))) break;
  }
  return order;
}

// The place of each vertex in an order of them all.
inline Vertices positions_in(const Vertices& order) {
  Vertices position(order.size());
  for (Vertex i = 0; i < std::ssize(order); ++i) position[order[i]] = i;
  return position;
}

}  // namespace repstab
