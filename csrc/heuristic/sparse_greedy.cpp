#include "heuristic/sparse_greedy.hpp"

#include <numeric>

#include "graph/marks.hpp"

namespace repstab {

void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter) {
  std::vector<bool> blocked(graph.n());
  std::vector<bool> chosen(graph.n());
  const std::int64_t mean = 2 * graph.m() / std::max(graph.n(), 1);
  for (std::int64_t most : {mean / 2, mean, std::int64_t{graph.n()}}) {
    for (Vertex v = 0; v < graph.n() && !meter.spend(4); ++v) {
      if (blocked[v] || graph.degree(v) > most) continue;
      chosen[v] = blocked[v] = true;
      for (Vertex u : graph.neighbours(v)) blocked[u] = true;
      meter.spend(2 * graph.degree(v));
    }
  }
  Vertices set;  // Ascending, which spares a stopped run a long sort.
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (chosen[v]) set.push_back(v);
  }
  const Weight value = weight_of(set, weights);
  incumbent.offer(value, std::move(set));
}

Weight matching_bound(const Graph& graph, const Weights& weights, Meter& meter) {
  Weight bound = std::reduce(weights.begin(), weights.end());
  std::vector<bool> matched(graph.n());
  for (Vertex v = 0; v < graph.n() && !meter.spend(8 + graph.degree(v)); ++v) {
    if (matched[v]) continue;
    for (Vertex u : graph.neighbours(v)) {
      if (matched[u]) continue;
      matched[u] = matched[v] = true;
      bound -= std::min(weights[u], weights[v]);
      break;
    }
  }
  return bound;
}

namespace {

// The vertex with the fewest uncovered neighbours starts the next clique. The clique grows by the
// candidate that keeps the most candidates, and is priced at what its lightest member still needs.
// Only cliques of `least` vertices or more are added.
void add_cliques(const Graph& graph, std::size_t least, Weights& needed, PricedCliques& cover,
                 Meter& meter) {
  constexpr std::size_t kMostCompared = 24;
  Vertices degree(graph.n()), candidates;
  std::vector<Vertices> buckets(1);
  for (Vertex v = graph.n(); v-- > 0;) {
    if (needed[v] == 0) continue;
    for (Vertex u : graph.neighbours(v)) degree[v] += needed[u] > 0;
    if (degree[v] >= std::ssize(buckets)) buckets.resize(degree[v] + 1);
    buckets[degree[v]].push_back(v);
    if (meter.spend(10 + graph.degree(v))) return;
  }
  Marks marks;
  std::vector<bool> passed(graph.n());
  const auto best_candidate = [&] {
    marks.reset(graph.n());
    for (Vertex u : candidates) marks.add(u);
    Vertex best = -1, most = -1;
    for (Vertex u : std::span(candidates).first(std::min(candidates.size(), kMostCompared))) {
      Vertex kept = 0;
      if (graph.degree(u) > 16 * std::ssize(candidates)) {
        for (Vertex x : candidates) kept += graph.adjacent(u, x);
      } else {
        for (Vertex x : graph.neighbours(u)) kept += marks.has(x);
      }
      meter.spend(10 + 2 * std::min<Work>(graph.degree(u), 16 * std::ssize(candidates)));
      if (kept > most || (kept == most && degree[u] < degree[best])) best = u, most = kept;
    }
    return best;
  };

  for (Vertex low = 0; low < std::ssize(buckets) && !meter.spend(10);) {
    if (buckets[low].empty()) {
      ++low;
      continue;
    }
    const Vertex v = buckets[low].back();
    if (needed[v] == 0 || passed[v]) {
      buckets[low].pop_back();
      continue;
    }
    Vertices clique{v};
    Weight price = needed[v];
    for (Vertex u : graph.neighbours(v)) {
      if (needed[u] > 0) candidates.push_back(u);
    }
    while (!candidates.empty() && !meter.spend(20 * std::ssize(candidates))) {
      const Vertex u = best_candidate();
      clique.push_back(u);
      price = std::min(price, needed[u]);
      std::erase_if(candidates, [&](Vertex x) { return !graph.adjacent(u, x); });
    }
    passed[v] = clique.size() < least;
    if (passed[v]) continue;
    for (Vertex u : clique) {
      if ((needed[u] -= price) > 0) continue;
      for (Vertex x : graph.neighbours(u)) {
        if (needed[x] == 0) continue;
        buckets[--degree[x]].push_back(x);
        low = std::min(low, degree[x]);
      }
      meter.spend(5 * graph.degree(u));
    }
    cover.bound -= price * (std::ssize(clique) - 1);
    cover.cliques.push_back(std::move(clique));
    cover.prices.push_back(price);
  }
}

}  // namespace

// Small cliques spoil large ones, and the other way round, so both orders of business are tried.
PricedCliques cover_with_cliques(const Graph& graph, const Weights& weights, Meter& meter) {
  PricedCliques covers[2];
  for (bool triangles_first : {false, true}) {
    PricedCliques& cover = covers[triangles_first];
    cover.bound = std::reduce(weights.begin(), weights.end());
    if (meter.over()) continue;
    Weights needed = weights;
    if (triangles_first) add_cliques(graph, 3, needed, cover, meter);
    if (!meter.over()) add_cliques(graph, 1, needed, cover, meter);
  }
  return std::move(covers[covers[1].bound < covers[0].bound]);
}

}  // namespace repstab
