#include "lanes/bitset/orderings.hpp"

#include <numeric>
#include <utility>

namespace repstab::bitset {
namespace {

Vertices identity(Vertex n) {
  Vertices order(n);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Weights neighbour_weights(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  const bool unit = is_unit(weights);
  Weights load(graph.n());
  for (Vertex v = 0; v < graph.n() && !meter.over(); ++v) {
    const int degree = graph.degree(v);
    Weight sum = unit ? degree : 0;
    if (!unit) for_each_bit(graph.row(v), graph.words(), [&](Vertex u) { sum += weights[u]; });
    load[v] = sum;
    meter.spend(4 * graph.words() + (unit ? 0 : degree));
  }
  return load;
}

}  // namespace

Vertices degeneracy_order(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  const int words = graph.words();
  Vertices order = identity(graph.n());
  // Ties go to the vertex that had the largest load at the start.
  Weights load = neighbour_weights(graph, weights, meter);
  for (Vertex v = 0; v < graph.n(); ++v) load[v] += weights[v];
  std::stable_sort(order.begin(), order.end(),
                   [&](Vertex a, Vertex b) { return load[a] < load[b]; });
  Bits left = all_of(graph.n());
  for (auto end = order.end(); end != order.begin(); --end) {
    auto top = order.begin();
    Weight most = -1;
    for (auto it = top; it != end; ++it) {
      if (load[*it] >= most) most = load[*(top = it)];
    }
    const Vertex v = *top;
    std::rotate(top, top + 1, end);
    clear_bit(left.data(), v);
    for_each_common(graph.row(v), left.data(), words, [&](Vertex u) { load[u] -= weights[v]; });
    if (meter.spend(2 * (end - order.begin()))) break;
  }
  return order;
}

Vertices lightest_order(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  Vertices order = identity(graph.n());
  Weights load = neighbour_weights(graph, weights, meter);  // Of the neighbours not yet placed.
  for (auto next = order.begin(); next != order.end() && !meter.over(); ++next) {
    std::iter_swap(next, std::min_element(next, order.end(), [&](Vertex a, Vertex b) {
                     return std::pair(weights[a], load[a]) < std::pair(weights[b], load[b]);
                   }));
    const Weight placed = weights[*next];
    for_each_bit(graph.row(*next), graph.words(), [&](Vertex u) { load[u] -= placed; });
    meter.spend(Work{2} * graph.n());
  }
  return order;
}

Vertices cluster_order(const BitMatrix& graph, const Weights&, Meter& meter) {
  const int words = graph.words();
  Vertices order = identity(graph.n());
  // An edge pulls with the number of its triangles, so that stray edges between groups count
  // little.
  std::vector<std::int64_t> pull(graph.n());
  Bits left = all_of(graph.n());
  for (auto next = order.begin(); next != order.end(); ++next) {
    std::iter_swap(next, std::max_element(next, order.end(),
                                          [&](Vertex a, Vertex b) { return pull[a] < pull[b]; }));
    const Word* row = graph.row(*next);
    clear_bit(left.data(), *next);
    Work work = graph.n();
    for_each_common(row, left.data(), words, [&](Vertex u) {
      const std::int64_t triangles = count_common(row, graph.row(u), words);
      pull[u] += 1 + 8 * triangles * triangles;
      work += 3 * words;
    });
    if (meter.spend(work)) break;
  }
  return order;
}

}  // namespace repstab::bitset
