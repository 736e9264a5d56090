#include "engines/bitset/plan.hpp"

namespace repstab::bitset {
namespace {

// For each u, the weight of a greedy clique cover of 0..u, in which a vertex may be split between
// cliques. Each clique weighs what its first vertex still owes, and so serves only that vertex and
// later ones: the cliques opened up to u cover all of 0..u.
Weights prefix_covers(const BitMatrix& graph, Weights owed, Meter& meter) {
  const int words = graph.words();
  Weights covers(graph.n());
  Bits rest = all_of(graph.n()), joinable;
  Weight total = 0;
  for (Vertex u = 0; u < graph.n(); ++u) {
    const Weight amount = std::max<Weight>(owed[u], 0);
    covers[u] = total += amount;
    if (amount == 0 || meter.over()) continue;
    joinable = rest;
    for (int i = u / 64; i < words; ++i) {
      while (joinable[i]) {
        const Vertex v = 64 * i + std::countr_zero(joinable[i]);
        for (int j = i; j < words; ++j) joinable[j] &= graph.row(v)[j];
        if ((owed[v] -= amount) <= 0) clear_bit(rest.data(), v);
        meter.spend(10 + words);
      }
    }
  }
  return covers;
}

}  // namespace

Plan::Plan(const BitMatrix& original, const Weights& original_weights, Vertices vertex_order,
           Meter& meter)
    : order(std::move(vertex_order)),
      graph(original.induced(order, [&] { return meter.spend(400 * original.words()); })),
      weights(gather(original_weights, order)),
      unit(is_unit(weights)),
      bounds(prefix_covers(graph, weights, meter)) {}

Task Plan::subproblem(Vertex u) const {
  Task task{{u}, weights[u], Bits(graph.words()), {}};
  fill_first(task.candidates.data(), graph.words(), u);
  for (int i = 0; i < graph.words(); ++i) task.candidates[i] &= ~graph.row(u)[i];
  for (Vertex v = 0; v < u && !orbit_top.empty(); ++v) {
    if (orbit_top[v] > u) clear_bit(task.candidates.data(), v);
  }
  return task;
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
