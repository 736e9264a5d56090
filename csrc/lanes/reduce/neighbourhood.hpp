// Rules that look at one vertex and its neighbours. Each tells whether it changed the graph.
#pragma once

#include "lanes/reduce/shrinking_graph.hpp"

namespace repstab {

// A vertex that outweighs all its neighbours together is in some optimum.
inline bool take_heavy(ShrinkingGraph& graph, Vertex v) {
  Weight spare = graph.weight(v);
  for (Vertex u : graph.rough_neighbours(v)) {
    if (graph.has(u) && (spare -= graph.weight(u)) < 0) return false;
  }
  graph.take(v);
  return true;
}

// If the neighbours of v form a clique, every maximal stable set holds exactly one of v and them.
// So the weight of v is gained, and the neighbours keep only what they weigh beyond it.
inline bool remove_simplicial(ShrinkingGraph& graph, Vertex v) {
  const auto around = graph.neighbours(v);
  for (Vertex u : around) {
    if (graph.degree(u) < graph.degree(v)) return false;
  }
  for (std::size_t i = 1; i < around.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!graph.adjacent(around[i], around[j])) return false;
    }
  }
  const Weight weight = graph.weight(v);
  graph.lifting.unless(v, around);
  graph.gain(weight);
  graph.remove(v);
  for (Vertex u : around) {
    graph.weight(u) <= weight ? graph.remove(u) : graph.set_weight(u, graph.weight(u) - weight);
  }
  return true;
}

// Another vertex with the same neighbours as v, or -1.
inline Vertex find_twin(ShrinkingGraph& graph, Vertex v) {
  constexpr Vertex kMostCandidates = 64;
  const auto around = graph.neighbours(v);
  if (around.empty()) return -1;
  const Vertex via = std::ranges::min(around, {}, [&](Vertex u) { return graph.degree(u); });
  if (graph.degree(via) > kMostCandidates) return -1;
  for (Vertex u : graph.neighbours(via)) {
    if (u == v || graph.degree(u) != graph.degree(v)) continue;
    if (std::ranges::equal(around, graph.neighbours(u))) return u;
  }
  return -1;
}

// A maximal stable set holds both twins or neither.
inline void merge_twins(ShrinkingGraph& graph, Vertex v, Vertex twin) {
  graph.lifting.follow(v, {&twin, 1});
  graph.for_each_carried([&](FlaggedSet& set) {
    if (set.holds[twin]) graph.swap_in(set, v);
  });
  graph.remove(twin);
  graph.set_weight(v, graph.weight(v) + graph.weight(twin));
}

}  // namespace repstab
