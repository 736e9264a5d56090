#include "lanes/cut/presolve.hpp"

#include <optional>

#include "audit/audit.hpp"

namespace repstab::cut {
namespace {

constexpr int kMostPresolvePasses = 8;

// Whether every free neighbour of u is v or a neighbour of v.
bool dominates(const Subgraph& part, const Bits& free, Vertex u, Vertex v, Work& work) {
  if (part.bits.n() && part.bits.words() <= part.degree(u)) {
    for (int i = 0; i < part.bits.words(); ++i) {
      const Word own = part.bits.row(u)[i] & ~part.bits.row(v)[i] & free[i];
      if (own & ~(i == v >> 6 ? bit_of(v) : 0)) return false;
      ++work;
    }
    return true;
  }
  for (Vertex z : part.neighbours(u)) {
    work += 8;
    if (z != v && test_bit(free.data(), z) && !part.adjacent(v, z)) return false;
  }
  return true;
}

// For an audit: u takes the place of its free neighbours in the witness.
void swap_in(const Subgraph& part, const Weights& weights, const Bits& free, Vertex u,
             FlaggedSet& witness) {
  Weight lost = 0;
  for (Vertex v : part.neighbours(u)) {
    if (test_bit(free.data(), v) && std::exchange(witness.holds[v], false)) lost += weights[v];
  }
  audit::require(lost <= weights[u], "a node's presolve loses weight of the witness");
  witness.holds[u] = true;
}

bool reduce(const WholeGraph& whole, const Subgraph& part, const Weights& weights, Bits& free,
            Node& node, std::optional<FlaggedSet>& witness, Meter& meter) {
  bool changed = false;
  for (Vertex u = 0; u < part.n() && !meter.over(); ++u) {
    if (!test_bit(free.data(), u)) continue;
    Work work = 5 + Work{4} * part.degree(u);
    Weight around = 0;
    for (Vertex v : part.neighbours(u)) {
      if (!test_bit(free.data(), v)) continue;
      if (weights[v] <= weights[u] && dominates(part, free, u, v, work)) {
        if (witness && witness->holds[v]) swap_in(part, weights, free, u, *witness);
        clear_bit(free.data(), v);
        node.exclude(part.ids[v]);
        changed = true;
      } else {
        around += weights[v];
      }
    }
    if (around <= weights[u]) {
      if (witness) swap_in(part, weights, free, u, *witness);
      whole.choose(node, part.ids[u]);
      clear_bit(free.data(), u);
      for (Vertex v : part.neighbours(u)) clear_bit(free.data(), v);
      changed = true;
    }
    meter.spend(work);
  }
  return changed;
}

}  // namespace

Cuts presolve(const WholeGraph& whole, Node& node, const FlaggedSet* witness, Meter& meter) {
  const Subgraph part = whole.induced(node.free_vertices());
  const Weights weights = gather(whole.weights(), part.ids);
  meter.spend(2000 + Work{60} * part.n() + 12 * part.lists.m());
  Bits free = all_of(part.n());
  std::optional<FlaggedSet> inside;
  if (witness) inside = witness->within(part.ids, weights);
  // Under limits, a vertex that could take another's place in the graph may not fit there.
  const int passes = whole.limits ? 0 : kMostPresolvePasses;
  for (int pass = 0; pass < passes && reduce(whole, part, weights, free, node, inside, meter);)
    ++pass;

  // Each clique starts at its heaviest vertex.
  Vertices order = members_of(free.data(), words_for(part.n()));
  std::stable_sort(order.begin(), order.end(), [&](Vertex u, Vertex v) {
    return std::pair(-weights[u], part.degree(u)) < std::pair(-weights[v], part.degree(v));
  });
  Cuts cover;
  Weight bound = node.weight;
  Vertices clique;
  for (Vertex u : order) {
    if (!test_bit(free.data(), u)) continue;
    clique.assign(1, u);
    const auto around = part.neighbours(u);
    for (auto v = around.rbegin(); v != around.rend(); ++v) {
      if (!test_bit(free.data(), *v)) continue;
      if (std::all_of(clique.begin() + 1, clique.end(),
                      [&](Vertex z) { return part.adjacent(*v, z); })) {
        clique.push_back(*v);
      }
    }
    for (Vertex v : clique) clear_bit(free.data(), v);
    bound += weights[u];
    if (clique.size() > 1) cover.push_back(Cut::of(gather(part.ids, clique), 1));
    if (meter.spend(50 + Work{5} * part.degree(u) + std::ssize(clique) * std::ssize(clique)))
      return {};
  }
  node.bound = std::min(node.bound, bound);
  return cover;
}

}  // namespace repstab::cut
