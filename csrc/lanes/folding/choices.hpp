// The two heuristic choices of the search: which edges a bound drops, and where to branch. Their
// numbers were tuned for few nodes on random graphs of degree 3 to 6. The count changes little
// around them.
#pragma once

#include <limits>

#include "lanes/folding/folded_graph.hpp"

namespace repstab::folding {

// The neighbour of v whose edge matters least, given the vertices at distance two from v, and those
// of them that two paths lead to. Short odd cycles hold the optimum down, so their edges stay. An
// edge on cycles of four, or to a vertex of high degree, is seldom the only obstacle to a set.
template <int W>
Vertex least_needed(const FoldedGraph<W>& graph, Vertex v, const FixedSet<W>& second,
                    const FixedSet<W>& twice) {
  constexpr int kPentagonsPerTriangle = 8;
  const FixedSet<W> around = graph.neighbours(v);
  Vertex chosen = v;
  int least = std::numeric_limits<int>::max();
  around.for_each([&](Vertex u) {
    const FixedSet<W> row = graph.neighbours(u), far_side = second - row;
    int need =
        kPentagonsPerTriangle * (row & around).size() - (row & twice).size() - graph.degree(u);
    (row & second).for_each([&](Vertex x) { need += (graph.neighbours(x) & far_side).size(); });
    chosen = need < least ? u : chosen;
    least = std::min(least, need);
  });
  return chosen;
}

// Drops edges at vertices of least degree, which sets off folds, until at most `order` vertices are
// left or the gain is above `enough`. Like Dechter's mini-buckets, this eliminates exactly where it
// can and forgets a constraint where it cannot. A fold shortens a cycle by two, so the bound sees
// odd cycles of any length. Returns the number of dropped edges.
template <int W>
int relax(FoldedGraph<W>& graph, int order, Weight enough) {
  using Set = FixedSet<W>;
  graph.begin_relaxing();
  int dropped = 0;
  for (Set second; graph.vertices().size() > order && graph.gain() <= enough; ++dropped) {
    // Near the last drop, the cycles that were kept there are soonest folded into triangles.
    const Set lowest = graph.of_least_degree(), near = lowest & second;
    const Vertex v = (near.any() ? near : lowest).first();
    const Set around = graph.neighbours(v);
    Set twice;
    second = {};
    around.for_each([&](Vertex u) {
      twice |= second & graph.neighbours(u);
      second |= graph.neighbours(u);
    });
    second -= around | Set::of(v);
    graph.drop_edge(v, least_needed(graph, v, second, twice & second));
  }
  return dropped;
}

// A vertex with many neighbours, above all of low degree: both branches then set off many folds.
// Edges in triangles count less, since the bound keeps those anyway.
template <int W>
Vertex branching_vertex(const FoldedGraph<W>& graph) {
  constexpr double kForLowDegree = 170;  // Over the degree cubed: 6 at degree 3, and 1 at 5 or 6.
  constexpr double kPerTriangle = 0.5;
  Vertex chosen = 0;
  double most = std::numeric_limits<double>::lowest();
  graph.vertices().for_each([&](Vertex v) {
    const FixedSet<W> around = graph.neighbours(v);
    double score = 0;
    around.for_each([&](Vertex u) {
      const int degree = std::max(graph.degree(u), 3);
      const int triangles = (graph.neighbours(u) & around).size();
      score += (1 + kForLowDegree / (degree * degree * degree) - kPerTriangle * triangles) *
               static_cast<double>(std::min(graph.weight(u), graph.weight(v)));
    });
    if (score > most) most = score, chosen = v;
  });
  return chosen;
}

}  // namespace repstab::folding
