#include "groups/packing.hpp"

namespace repstab::groups {
namespace {

// Each plain edge that no clique holds yet grows into a maximal clique of plain edges, whose row
// bounds far better than those of its edges would.
std::optional<GroupedGraph> covered(const GroupedGraph& graph, Meter& meter) {
  const Graph& plain = graph.plain_edges();
  if (plain.m() == 0) return {};
  Groups rows = graph.groups();
  std::vector<char> done(2 * plain.m());  // By the place in the lists of the smaller end.
  Vertices clique, common;
  for (Vertex v = 0; v < plain.n(); ++v) {
    const auto around = plain.neighbours(v);
    for (std::size_t k = 0; k < around.size(); ++k) {
      if (around[k] < v || done[plain.offset(v) + k]) continue;
      clique = {v, around[k]};
      // The shorter list is read, and the other searched.
      const bool v_first = plain.degree(v) <= plain.degree(around[k]);
      const auto shorter = v_first ? around : plain.neighbours(around[k]);
      common.clear();
      if (!meter.over()) common.assign(shorter.begin(), shorter.end());
      for (Vertex last = v_first ? around[k] : v; !common.empty();) {
        meter.spend(15 * std::ssize(common));
        std::erase_if(common, [&](Vertex u) { return !plain.adjacent(last, u); });
        if (!common.empty()) clique.push_back(last = common.back());
      }
      std::ranges::sort(clique);
      rows.add(clique);
      for (auto a = clique.begin(); a != clique.end(); ++a) {
        const auto list = plain.neighbours(*a);
        for (auto b = a + 1; b != clique.end(); ++b)
          done[plain.offset(*a) + (std::ranges::lower_bound(list, *b) - list.begin())] = true;
      }
      meter.spend(40 + 8 * std::ssize(clique) * std::ssize(clique));
    }
  }
  return GroupedGraph(std::move(rows), Graph::from_edges(plain.n(), {}));
}

}  // namespace

Packing::Packing(const GroupedGraph& graph, const Weights& weights, Meter& meter)
    : covered_(covered(graph, meter)), graph_(covered_ ? *covered_ : graph), weights_(weights) {}

Groups Packing::rows_of(const Vertices& vertices) const {
  std::vector<std::size_t> offsets{0};
  Vertices entries;
  for (Vertex v : vertices) {
    entries.insert(entries.end(), rows_of(v).begin(), rows_of(v).end());
    offsets.push_back(entries.size());
  }
  return {std::move(offsets), std::move(entries)};
}

}  // namespace repstab::groups
