// The paper's set T, in a graph that is numbered by its ordering read backwards.
#pragma once

#include "decompose/subproblem.hpp"
#include "graph/bit_matrix.hpp"
#include "graph/marks.hpp"

namespace repstab {

// Whether a neighbour u outside T weighs as much as v, and G+(u) includes G+(v).
inline bool is_dominated(const BitMatrix& graph, const Weights& weights,
                         const std::vector<char>& in_t, Vertex v) {
  const Bits vertices = subproblem_of(v, graph.bits_of(v));
  int words = graph.words();
  while (words > 0 && !vertices[words - 1]) --words;
  const Vertex last = words == 0 ? -1 : 64 * words - 1 - std::countl_zero(vertices[words - 1]);
  for (Vertex u = graph.n() - 1; u > last; --u) {
    if (!graph.adjacent(v, u) || in_t[u] || weights[u] < weights[v]) continue;
    int i = words;
    while (i > 0 && !(vertices[i - 1] & graph.row(u)[i - 1])) --i;
    if (i == 0) return true;
  }
  return false;
}

// The same from lists. `around` is scratch.
inline bool is_dominated(const Graph& graph, const Weights& weights, const std::vector<char>& in_t,
                         Vertex v, Marks& around) {
  around.reset(graph.n());
  for (Vertex u : graph.neighbours(v)) around.add(u);
  Vertex last = v - 1;  // Of G+(v).
  while (last >= 0 && around.has(last)) --last;
  return std::ranges::any_of(graph.neighbours(v), [&](Vertex u) {
    if (u <= last || in_t[u] || weights[u] < weights[v]) return false;
    for (Vertex w : graph.neighbours(u)) {
      if (w > last) break;
      if (!around.has(w)) return false;
    }
    return true;
  });
}

}  // namespace repstab
