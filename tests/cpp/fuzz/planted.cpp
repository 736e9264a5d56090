// Large graphs whose optimum is known by construction. The vertices fall into cliques, and the
// heaviest of each are pairwise non-adjacent: no stable set can weigh more than those do.
#include <numeric>

#include "fuzz/graphs.hpp"

namespace fuzz {

void plant_optimum(Random& random, Case& c) {
  const int cliques = between(random, 20, 20 << random.below(7)), largest = between(random, 2, 9);
  const bool weighted = one_in(random, 2);
  std::vector<bool> planted;
  Shape graph;
  Weights weights;
  for (int i = 0; i < cliques; ++i) {
    const Vertex first = graph.n;
    graph.n += between(random, 2, largest);
    const int heaviest = weighted ? between(random, 1, 200) : 1;
    for (Vertex v = first; v < graph.n; ++v) {
      planted.push_back(v == first);
      weights.push_back(v == first ? heaviest : between(random, (heaviest + 1) / 2, heaviest));
      for (Vertex u = first; u < v; ++u) graph.edges.emplace_back(u, v);
    }
  }
  // Short edges make a band, which has a small treewidth.
  const int reach = one_in(random, 2) ? graph.n : between(random, 8, 60);
  for (int left = graph.n * between(random, 1, graph.n < 500 ? 30 : 6); left > 0; --left) {
    const Vertex u = random.below(graph.n), v = (u + random.below(reach)) % graph.n;
    if (!planted[u] || !planted[v]) graph.edges.emplace_back(u, v);
  }

  Vertices name(graph.n);
  std::iota(name.begin(), name.end(), 0);
  random.shuffle(name);
  for (auto& [u, v] : graph.edges) std::tie(u, v) = std::pair(name[u], name[v]);
  c.weights.resize(weighted ? graph.n : 0);
  c.planted.emplace();
  for (Vertex v = 0; v < graph.n; ++v) {
    if (weighted) c.weights[name[v]] = weights[v];
    if (planted[v]) c.planted->push_back(name[v]);
  }
  c.graph = std::move(graph);
}

}  // namespace fuzz
