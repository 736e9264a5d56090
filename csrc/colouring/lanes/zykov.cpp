#include "colouring/lanes/zykov.hpp"

#include <map>
#include <numeric>

#include "colouring/lanes/pricing.hpp"

namespace repstab::colouring {

ZykovNode::ZykovNode(const Graph& whole, const Colours& colours, Random& random)
    : graph(whole), alive(all_of(whole.n())), stands_for(whole.n()), sets(classes_of(colours)) {
  std::iota(stands_for.begin(), stands_for.end(), 0);
  for (Vertices& set : sets) make_maximal(set, graph, alive, random);
}

// Among those near a half, it prefers dear vertices, since both children then lose much.
std::optional<std::pair<Vertex, Vertex>> ZykovNode::doubtful_pair(const Master& master) const {
  std::map<std::pair<Vertex, Vertex>, double> together;
  for (std::size_t i = 0; i < master.sets().size(); ++i) {
    if (master.amounts()[i] <= 0) continue;
    for (Vertex u : master.sets()[i]) {
      for (Vertex v : master.sets()[i]) {
        if (u < v) together[{u, v}] += master.amounts()[i];
      }
    }
  }
  std::optional<std::pair<Vertex, Vertex>> best;
  double highest = -INFINITY;
  for (const auto& [pair, amount] : together) {
    const double dear = 0.01 + master.prices()[pair.first] + master.prices()[pair.second];
    const double score = amount * (1 - amount) * dear;
    if (score > highest) highest = score, best = pair;
  }
  const Vertices left = best ? Vertices{} : members_of(alive.data(), graph.words());
  for (Vertex u : left) {
    for (Vertex v : left) {
      if (u < v && !graph.adjacent(u, v)) return std::pair(u, v);
    }
  }
  return best;
}

ZykovNode ZykovNode::child(Vertex u, Vertex v, bool merged, const Master& master,
                           Random& random) const {
  ZykovNode node = *this;
  if (merged) {
    for_each_bit(graph.row(v), graph.words(), [&](Vertex w) { node.graph.add_edge(u, w); });
    clear_bit(node.alive.data(), v);
    std::ranges::replace(node.stands_for, v, u);
  } else {
    node.graph.add_edge(u, v);
  }
  node.sets.clear();
  for (const Vertices& set : master.sets()) {
    Vertices others = set;
    if (std::erase_if(others, [&](Vertex w) { return w == u || w == v; }) == 0) {
      node.sets.push_back(set);
      continue;
    }
    // Each of the two that the set held stays in a copy of it, if it still fits there.
    for (Vertex end : {u, v}) {
      if (!std::ranges::binary_search(set, end)) continue;
      Vertices& copy = node.sets.emplace_back(others);
      const Vertex kept = node.stands_for[end];
      const auto clashes = [&](Vertex w) { return node.graph.adjacent(kept, w); };
      if (std::ranges::none_of(copy, clashes)) copy.push_back(kept);
      make_maximal(copy, node.graph, node.alive, random);
    }
  }
  return node;
}

Colours ZykovNode::rounded(const Graph& whole, const Master& master) const {
  Vertices order(master.sets().size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int i) { return master.amounts()[i]; });
  Colours colours(whole.n(), kNoColour);
  Vertex count = 0;
  for (int i : order) {
    if (master.amounts()[i] < 0.5) break;
    bool is_used = false;
    for (Vertex v : master.sets()[i]) {
      if (colours[v] == kNoColour) colours[v] = count, is_used = true;
    }
    count += is_used;
  }
  Vertices rest;
  for (Vertex v = 0; v < whole.n(); ++v) {
    if ((colours[v] = colours[stands_for[v]]) == kNoColour) rest.push_back(v);
  }
  first_fit(whole, false, rest, colours);
  return colours;
}

}  // namespace repstab::colouring
