#include "decompose/sparse_ordering.hpp"

#include <queue>
#include <tuple>

namespace repstab {
namespace {

// For each vertex, the edges with an end at one of its neighbours: the sum of their degrees, less
// the edges between two of them, which that counts twice.
std::vector<std::int64_t> touched_edges(const Graph& graph, Meter& meter) {
  std::vector<std::int64_t> doubled(graph.n());
  Vertices seen_from(graph.n(), -1);
  for (Vertex v = 0; v < graph.n() && !meter.spend(10 + 6 * Work{graph.degree(v)}); ++v) {
    for (Vertex u : graph.neighbours(v)) seen_from[u] = v;
    for (Vertex u : graph.neighbours(v)) {
      doubled[v] += 2 * Work{graph.degree(u)};
      if (std::pair(graph.degree(u), u) > std::pair(graph.degree(v), v)) continue;
      Vertex triangles = 0;
      for (Vertex w : graph.neighbours(u)) triangles += seen_from[w] == v;
      doubled[v] -= triangles, doubled[u] -= triangles;
      meter.spend(graph.degree(u));
    }
  }
  for (std::int64_t& count : doubled) count /= 2;
  return doubled;
}

}  // namespace

Vertices sparse_ordering(const Graph& graph, Meter& meter) {
  std::vector<std::int64_t> touched = touched_edges(graph, meter);
  Vertices degree(graph.n()), seen_from(graph.n(), -1), order;  // The degree is -1 once ordered.
  using Key = std::tuple<Vertex, std::int64_t, Vertex>;
  const auto key_of = [&](Vertex v) { return Key(degree[v], touched[v], -v); };
  std::vector<Key> keys;
  for (Vertex v = 0; v < graph.n(); ++v) {
    degree[v] = graph.degree(v);
    keys.push_back(key_of(v));
  }

  // Keys only fall, so one that is out of date can wait until it comes to the top.
  std::priority_queue queue(std::less<Key>(), std::move(keys));
  while (!queue.empty() && !meter.spend(150)) {
    const Key top = queue.top();
    const Vertex v = -std::get<2>(top);
    queue.pop();
    if (top != key_of(v)) {
      queue.push(key_of(v));
      continue;
    }
    if (degree[v] == 0) break;
    // The edges of v go. A neighbour of v counted them all, and any other vertex those that end at
    // a neighbour of its own.
    for (Vertex u : graph.neighbours(v)) seen_from[u] = v;
    for (Vertex u : graph.neighbours(v)) {
      if (degree[u] < 0) continue;
      --degree[u];
      touched[u] -= degree[v];
      for (Vertex w : graph.neighbours(u)) touched[w] -= seen_from[w] != v;
      meter.spend(10 + 2 * Work{graph.degree(u)});
    }
    degree[v] = -1;
    order.push_back(v);
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (degree[v] == 0) order.push_back(v);
  }
  return order;
}

}  // namespace repstab
