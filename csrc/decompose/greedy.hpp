// The greedy set and the greedy cover of a matrix. Both take vertices from the lowest number up: in
// a graph that is numbered for a search, those have the fewest neighbours.
#pragma once

#include "graph/bit_matrix.hpp"

namespace repstab {

// A maximal stable set within `vertices`.
inline Vertices greedy_stable_set(const BitMatrix& graph, Bits vertices) {
  Vertices set;
  for (int i = 0; i < graph.words(); ++i) {
    while (vertices[i]) {
      const Vertex v = set.emplace_back(64 * i + std::countr_zero(vertices[i]));
      clear_bit(vertices.data(), v);
      for (int j = i; j < graph.words(); ++j) vertices[j] &= ~graph.row(v)[j];
    }
  }
  return set;
}

// Covers `vertices` with priced cliques, until the prices at each vertex add up to its weight. The
// lowest vertex that is not yet paid for starts a clique, whose price is what that vertex still
// owes. So the cliques that start at or below u cover all vertices up to u.
//
// Calls add(clique, price) for each. If that returns true, the remaining cliques are single
// vertices, which takes little time.
template <class Add>
void greedy_clique_cover(const BitMatrix& graph, Bits vertices, Weights owed, Add add) {
  const int words = graph.words();
  Bits joinable;
  Vertices clique;
  bool hurry = false;
  for (int first = 0; first < words; ++first) {
    while (vertices[first]) {
      clique.assign(1, 64 * first + std::countr_zero(vertices[first]));
      if (!hurry) {
        clique.clear();
        joinable = vertices;
        for (int i = first; i < words; ++i) {
          while (joinable[i]) {
            const Vertex v = clique.emplace_back(64 * i + std::countr_zero(joinable[i]));
            for (int j = i; j < words; ++j) joinable[j] &= graph.row(v)[j];
          }
        }
      }
      const Weight price = owed[clique[0]];
      for (Vertex v : clique) {
        if ((owed[v] -= price) <= 0) clear_bit(vertices.data(), v);
      }
      hurry |= add(clique, price);
    }
  }
}

}  // namespace repstab
