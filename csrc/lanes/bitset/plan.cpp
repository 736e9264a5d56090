#include "lanes/bitset/plan.hpp"

#include <numeric>

#include "decompose/greedy.hpp"
#include "decompose/subproblem.hpp"

namespace repstab::bitset {
namespace {

// For each u, the price of the cliques that cover 0..u.
Weights prefix_covers(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  Weights covers(graph.n());
  greedy_clique_cover(graph, all_of(graph.n()), weights, [&](const Vertices& clique, Weight price) {
    covers[clique[0]] = price;
    return meter.spend((10 + graph.words()) * std::ssize(clique));
  });
  std::partial_sum(covers.begin(), covers.end(), covers.begin());
  return covers;
}

}  // namespace

Plan::Plan(const BitMatrix& original, const Weights& original_weights, Vertices vertex_order,
           const FlaggedSet* original_witness, Meter& meter)
    : order(std::move(vertex_order)),
      graph(original.induced(order, [&] { return meter.spend(400 * original.words()); })),
      weights(gather(original_weights, order)),
      unit(is_unit(weights)),
      witness(audit::witness_within(original_witness, order, weights)),
      bounds(prefix_covers(graph, weights, meter)) {
  for (Vertex u = 0; witness && !meter.over() && u < graph.n(); ++u) audit_subproblem(u);
}

Task Plan::subproblem(Vertex u) const {
  return {{u}, weights[u], subproblem_of(u, graph.bits_of(u), orbit_top), {}};
}

void Plan::audit_subproblem(Vertex u) const {
  if (!witness || (!orbit_top.empty() && orbit_top[u] != u)) return;
  Weight inside = weights[u];
  for_each_bit(subproblem(u).candidates.data(), graph.words(),
               [&](Vertex v) { inside += witness->holds[v] * weights[v]; });
  audit::require(inside <= bounds[u], "a plan's subproblem is bounded below a set within it");
}

void Plan::use_orbits(const Vertices& labels) {
  Vertices top(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) top[labels[order[v]]] = v;
  orbit_top = gather(top, gather(labels, order));
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (orbit_top[v] != v) bounds[v] = 0;
  }
}

}  // namespace repstab::bitset
