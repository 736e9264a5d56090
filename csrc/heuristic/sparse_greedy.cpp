#include "heuristic/sparse_greedy.hpp"

#include <bit>
#include <numeric>

#include "graph/bucket_queue.hpp"

namespace repstab {

// Ties go to the vertex whose degree fell last, so the set spreads from one place, as a crystal
// does.
void offer_greedy_set(const Graph& graph, const Weights& weights, Incumbent& incumbent,
                      Meter& meter, Degrees degrees) {
  constexpr Vertex kChosen = -1, kBlocked = -2;
  Vertices degree(graph.n());  // Of a vertex that is still free, and else one of the two constants.
  BucketQueue queue;
  const auto push = [&](Vertex v) {
    // The first bits of a float are a rough logarithm, with eight steps to a factor of two.
    const float cost = static_cast<float>(degree[v] + 1) / static_cast<float>(weights[v]);
    queue.push(v, std::bit_cast<std::int32_t>(cost) >> 20);
  };
  for (Vertex v = graph.n(); v-- > 0;) degree[v] = graph.degree(v), push(v);

  while (!queue.empty() && !meter.spend(10)) {
    const Vertex v = queue.pop();
    if (degree[v] < 0) continue;
    degree[v] = kChosen;
    meter.spend(10 + Work{2} * graph.degree(v));
    for (Vertex u : graph.neighbours(v)) {
      if (std::exchange(degree[u], kBlocked) < 0 || degrees == Degrees::kInitial) continue;
      for (Vertex x : graph.neighbours(u)) {
        if (degree[x] >= 0) --degree[x], push(x);
      }
      if (meter.spend(Work{3} * graph.degree(u))) break;
    }
  }
  Vertices set;  // Ascending, which spares a stopped run a long sort.
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (degree[v] == kChosen) set.push_back(v);
  }
  const Weight value = weight_of(set, weights);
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
    Work work = Work{2} * graph.degree(first);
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
