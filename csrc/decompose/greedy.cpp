#include "decompose/greedy.hpp"

namespace repstab {
namespace {

// Takes the highest candidate and keeps its neighbours, or the others, until none is left.
Vertices take_greedily(const BitMatrix& graph, Bits& candidates, bool neighbours) {
  const Word flip = neighbours ? 0 : ~Word{0};
  Vertices taken;
  for (int top = graph.words() - 1; top >= 0; --top) {
    while (candidates[top]) {
      const Vertex v = 64 * top + 63 - std::countl_zero(candidates[top]);
      taken.push_back(v);
      clear_bit(candidates.data(), v);
      for (int i = 0; i <= top; ++i) candidates[i] &= graph.row(v)[i] ^ flip;
    }
  }
  return taken;
}

}  // namespace

Vertices greedy_stable_set(const BitMatrix& graph, Bits vertices) {
  return take_greedily(graph, vertices, false);
}

std::vector<Vertices> greedy_clique_cover(const BitMatrix& graph, Bits vertices) {
  std::vector<Vertices> cover;
  Bits candidates;
  while (true) {
    Vertices clique = take_greedily(graph, candidates = vertices, true);
    if (clique.empty()) return cover;
    for (Vertex v : clique) clear_bit(vertices.data(), v);
    cover.push_back(std::move(clique));
  }
}

Weight cover_bound(const std::vector<Vertices>& cover, const Bits& vertices,
                   const Weights& weights) {
  Weight bound = 0;
  for (const Vertices& clique : cover) {
    Weight heaviest = 0;
    for (Vertex v : clique) {
      if (test_bit(vertices.data(), v)) heaviest = std::max(heaviest, weights[v]);
    }
    bound += heaviest;
  }
  return bound;
}

}  // namespace repstab
