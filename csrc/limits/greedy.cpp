#include "limits/greedy.hpp"

namespace repstab {

Vertices take_in_order(std::span<const Vertex> order, const Graph& graph, bool clique,
                       Rooms rooms) {
  Vertices set, members_beside(graph.n());
  for (Vertex v : order) {
    if (members_beside[v] != (clique ? std::ssize(set) : 0) || !rooms.fits(v)) continue;
    set.push_back(v);
    rooms.add(v);
    for (Vertex u : graph.neighbours(v)) ++members_beside[u];
  }
  return set;
}

// A vertex uses up a part of the graph, and a part of each capacity. Which of the two is scarce is
// not known, so each in turn ranks the vertices by weight for what they use.
void offer_allowed_set(const Graph& graph, bool clique, const Weights& weights,
                       const Limits& limits, Budget& budget, Incumbent& incumbent) {
  const Vertex n = graph.n();
  const Uses uses(limits, n);
  for (const double scarcity : {0.1, 10.0}) {
    std::vector<std::pair<double, Vertex>> ranked;
    for (Vertex v = 0; v < n; ++v) {
      double used = 1.0 * (clique ? n - graph.degree(v) : graph.degree(v) + 1) / n;
      for (const auto [i, size] : uses[v]) {
        const double part_of_graph = 1.0 * std::ssize(limits[i].vertices) / n;
        used += scarcity * part_of_graph * size / limits[i].capacity;
      }
      ranked.emplace_back(used / weights[v], v);
    }
    std::ranges::sort(ranked);
    Vertices order;
    for (const auto& [cost, v] : ranked) order.push_back(v);
    const Vertices set = take_in_order(order, graph, clique, {limits, uses});
    incumbent.offer(weight_of(set, weights), set);
    budget.spend(Work{80} * n + 10 * uses.size() + graph.m() / 2);
  }
}

}  // namespace repstab
