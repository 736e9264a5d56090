#include "groups/greedy.hpp"

#include <numeric>

namespace repstab::groups {
namespace {

// Few members fill large groups, and so leave few vertices that fit. Only a batch is sorted, then.
constexpr std::size_t kFirstBatch = 1024, kBatchGrowth = 8;

}  // namespace

Merits plain_merits(const GroupedGraph& graph, const Weights& weights) {
  Merits merits(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    const auto conflicts = std::ssize(graph.homes()[v]) + graph.plain_edges().degree(v);
    merits[v] = static_cast<float>(weights[v]) / std::max(static_cast<float>(conflicts), 1.0f);
  }
  return merits;
}

Vertices greedy_set(const GroupedGraph& graph, const Merits& merits, Vertices set, Meter& meter) {
  std::vector<char> blocked(graph.n()), filled(graph.groups().size());
  const auto block = [&](Vertex v) {
    blocked[v] = true;
    for (int group : graph.homes()[v]) filled[group] = true;
    for (Vertex u : graph.plain_edges().neighbours(v)) blocked[u] = true;
  };
  const auto fits = [&](Vertex v) {
    return !blocked[v] &&
           std::ranges::none_of(graph.homes()[v], [&](int group) { return filled[group]; });
  };
  std::ranges::for_each(set, block);
  Vertices open(graph.n());
  std::iota(open.begin(), open.end(), 0);
  for (std::size_t batch = kFirstBatch;; batch *= kBatchGrowth) {
    meter.spend(12 * std::ssize(open));
    std::erase_if(open, [&](Vertex v) { return !fits(v); });
    if (open.empty()) return set;
    Vertices best = open;
    select_best(best, batch, merits, 0);
    std::ranges::stable_sort(best, std::greater(), [&](Vertex v) { return merits[v]; });
    for (Vertex v : best) {
      if (fits(v)) block(v), set.push_back(v);
    }
    meter.spend(10 * std::ssize(open) + 150 * std::ssize(best));
  }
}

Weight share_bound(const GroupedGraph& graph, const Weights& weights) {
  Weights prices(graph.groups().size());
  Weight total = 0, bound = 0;
  for (Vertex v = 0; v < graph.n(); ++v) {
    const auto homes = graph.homes()[v];
    total += weights[v];
    if (homes.empty()) bound += weights[v];
    const Weight share = homes.empty() ? 0 : (weights[v] - 1) / std::ssize(homes) + 1;
    for (int group : homes) prices[group] = std::max(prices[group], share);
  }
  for (Weight price : prices) bound += std::min(price, total - bound);
  return bound;
}

void select_best(Vertices& vertices, std::size_t count, const Merits& merits, std::uint64_t salt) {
  if (count >= vertices.size()) return;
  const auto rank = [&](Vertex v) { return std::pair(merits[v], (v ^ salt) * 0x9e3779b97f4a7c15); };
  std::ranges::nth_element(vertices, vertices.begin() + count, std::greater(), rank);
  vertices.resize(count);
  std::ranges::sort(vertices);
}

}  // namespace repstab::groups
