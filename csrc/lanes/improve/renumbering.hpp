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
inline std::size_t bytes_to_renumber(const Graph& graph) {
  return 8 * (3 * std::size_t(graph.n()) + graph.m());
}

// Nothing if the meter runs out.
inline std::optional<Renumbering> renumber(const Graph& graph, const Weights& weights,
                                           Meter& meter) {
  Vertices names = breadth_first(graph, 0, meter);
  if (meter.over()) return {};
  Vertices position = positions_in(names);
  Graph copy = Graph::from_lists(graph.n(), 2 * graph.m(), [&](Vertex i, Vertices& targets) {
    for (Vertex u : graph.neighbours(names[i])) targets.push_back(position[u]);
    std::sort(targets.end() - graph.degree(names[i]), targets.end());
    return meter.spend(25 + Work{17} * graph.degree(names[i]));
  });
  if (meter.over()) return {};
  return {{std::move(copy), gather(weights, names), std::move(names), std::move(position)}};
}

}  // namespace repstab
