#include "heuristic/sparse_greedy.hpp"

#include <bit>
#include <numeric>

namespace repstab {

void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter) {
  // Vertices come in classes of falling merit: the weight for each vertex that it rules out. The
  // first bits of a float are a rough logarithm.
  constexpr int kClasses = 1 << 11;
  const auto class_of = [&](Vertex v) {
    const float merit = static_cast<float>(weights[v]) / static_cast<float>(graph.degree(v) + 1);
    return kClasses - 1 - (std::bit_cast<std::int32_t>(merit) >> 20);
  };
  Vertices starts(kClasses + 1), order(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) ++starts[class_of(v) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Vertex v = 0; v < graph.n(); ++v) order[starts[class_of(v)]++] = v;

  std::vector<bool> blocked(graph.n()), chosen(graph.n());
  for (Vertex v : order) {
    if (meter.spend(blocked[v] ? 10 : 20 + 2 * graph.degree(v))) break;
    if (blocked[v]) continue;
    chosen[v] = true;
    for (Vertex u : graph.neighbours(v)) blocked[u] = true;
  }
  Vertices set;  // Ascending, which spares a stopped run a long sort.
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (chosen[v]) set.push_back(v);
  }
  const Weight value = weight_of(set, weights);
  incumbent.offer(value, std::move(set));
}

// Ties go to the vertex whose degree fell last, so the set spreads from one place, as a crystal
// does.
void offer_min_degree_set(const Graph& graph, Incumbent& incumbent, Meter& meter) {
  constexpr Vertex kChosen = -1, kBlocked = -2;
  Vertices degree(graph.n());        // Among the free vertices, or one of the two constants.
  std::vector<Vertices> buckets(1);  // By degree, with stale entries.
  for (Vertex v = graph.n(); v-- > 0;) {
    degree[v] = graph.degree(v);
    if (degree[v] >= std::ssize(buckets)) buckets.resize(degree[v] + 1);
    buckets[degree[v]].push_back(v);
  }
  for (Vertex lowest = 0; lowest < std::ssize(buckets) && !meter.spend(10);) {
    if (buckets[lowest].empty()) {
      ++lowest;
      continue;
    }
    const Vertex v = buckets[lowest].back();
    buckets[lowest].pop_back();
    if (degree[v] < 0) continue;
    degree[v] = kChosen;
    for (Vertex u : graph.neighbours(v)) {
      if (degree[u] < 0) continue;
      degree[u] = kBlocked;
      for (Vertex x : graph.neighbours(u)) {
        if (degree[x] < 0) continue;
        buckets[--degree[x]].push_back(x);
        lowest = std::min(lowest, degree[x]);
      }
      if (meter.spend(10 + 3 * graph.degree(u))) break;
    }
  }
  Vertices set;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (degree[v] == kChosen) set.push_back(v);
  }
  const Weight value = std::ssize(set);
  incumbent.offer(value, std::move(set));
}

// Each clique starts at the first vertex that is left, and takes heavy candidates first.
Weight partition_bound(const Graph& graph, const Weights& weights, Meter& meter) {
  Weight bound = std::reduce(weights.begin(), weights.end());
  std::vector<char> covered(graph.n());
  Vertices candidates;
  const auto heavier = [&](Vertex u, Vertex v) { return weights[u] > weights[v]; };
  for (Vertex first = 0; first < graph.n() && !meter.spend(8); ++first) {
    if (covered[first]) continue;
    candidates.clear();
    for (Vertex u : graph.neighbours(first)) {
      if (!covered[u]) candidates.push_back(u);
    }
    Weight heaviest = weights[first];
    Work work = 2 * graph.degree(first);
    while (!candidates.empty()) {
      const Vertex v = *std::ranges::min_element(candidates, heavier);
      covered[v] = true;
      bound -= std::min(heaviest, weights[v]);
      heaviest = std::max(heaviest, weights[v]);
      work += 20 + 12 * std::ssize(candidates);
      std::erase_if(candidates, [&](Vertex u) { return u == v || !graph.adjacent(v, u); });
    }
    covered[first] = true;
    meter.spend(work);
  }
  return bound;
}

}  // namespace repstab
