// A copy of a graph in breadth-first order, in which neighbours are near each other in memory.
#pragma once

#include <optional>

#include "graph/breadth_first.hpp"

namespace repstab {

struct Renumbering {
  Graph graph;
  Weights weights;
  Vertices names;     // What the first graph calls each vertex of the copy.
  Vertices position;  // The other way round.
};

// A rough forecast of what `renumber` takes.
inline Work work_to_renumber(const Graph& graph) { return 40 * (graph.n() + graph.m()); }

// Nothing if the meter runs out.
inline std::optional<Renumbering> renumber(const Graph& graph, const Weights& weights,
                                           Meter& meter) {
  Vertices names = breadth_first(graph, 0, meter);
  if (meter.over()) return {};
  Vertices position = positions_in(names), targets;
  std::vector<std::size_t> offsets{0};
  reserve_large(targets, 2 * graph.m());
  for (Vertex v : names) {
    for (Vertex u : graph.neighbours(v)) targets.push_back(position[u]);
    std::sort(targets.begin() + offsets.back(), targets.end());
    offsets.push_back(targets.size());
    if (meter.spend(25 + 17 * graph.degree(v))) return {};
  }
  return Renumbering{{std::move(offsets), std::move(targets)},
                     gather(weights, names),
                     std::move(names),
                     std::move(position)};
}

}  // namespace repstab
