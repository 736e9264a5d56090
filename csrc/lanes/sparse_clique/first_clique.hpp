#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// Offers the cliques that grow, by highest degree, from a few of the vertices of highest degree.
inline void offer_first_cliques(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                                Meter& meter) {
  constexpr std::size_t kSeeds = 8;
  const auto is_higher = [&](Vertex u, Vertex v) { return graph.degree(u) > graph.degree(v); };
  Vertices seeds;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (seeds.size() == kSeeds && !is_higher(v, seeds.back())) continue;
    seeds.insert(std::ranges::upper_bound(seeds, v, is_higher), v);
    seeds.resize(std::min(seeds.size(), kSeeds));
  }
  Work allowance = 4 * graph.m() + 1;
  for (Vertex seed : seeds) {
    Vertices clique{seed}, candidates(graph.neighbours(seed).begin(), graph.neighbours(seed).end());
    while (!candidates.empty() && !meter.spend(10 * std::ssize(candidates))) {
      allowance -= 10 * std::ssize(candidates);
      clique.push_back(std::ranges::min(candidates, is_higher));
      const auto around = graph.neighbours(clique.back());
      auto next = around.begin();
      std::erase_if(candidates, [&](Vertex v) {
        if (around.size() > 16 * candidates.size()) next = std::lower_bound(next, around.end(), v);
        while (next != around.end() && *next < v) ++next;
        return next == around.end() || *next != v;
      });
    }
    incumbent.offer(weight_of(clique, weights), clique);
    if (allowance <= 0 || meter.over()) return;
  }
}

}  // namespace repstab
