#include "limits/simplify.hpp"

#include <numeric>

#include "formats/groups.hpp"
#include "limits/rooms.hpp"

namespace repstab {
namespace {

// A limit that forbids more pairs than this, beside one clique, is cheaper as a limit.
constexpr std::int64_t kMostLoosePairs = 1'000'000;

// The places in a limit's lists, the largest size first.
std::vector<int> by_falling_size(const Limit& limit) {
  std::vector<int> order(limit.sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int i) { return limit.sizes[i]; });
  return order;
}

// The pairs that a limit forbids. Its largest vertices exclude each other, and each of the others
// is excluded by some of those: a threshold graph (Chvátal and Hammer, 1977).
struct Pairs {
  Vertices clique, ends;
};

// Nothing unless every set without such a pair keeps the limit.
std::optional<Pairs> only_pairs(const Limit& limit) {
  const std::vector<int> order = by_falling_size(limit);
  const Weights sizes = gather(limit.sizes, order);
  const Vertices vertices = gather(limit.vertices, order);
  const auto fit = [&](std::size_t i, std::size_t j) {
    return sizes[i] <= limit.capacity - sizes[j];
  };
  // The heaviest set whose largest member is i holds all that fit beside i, from `first` on.
  std::vector<WideSum> from(sizes.size() + 1);
  for (std::size_t i = sizes.size(); i-- > 0;) from[i] = from[i + 1] + sizes[i];
  std::size_t large = 1;
  while (large < sizes.size() && !fit(large - 1, large)) ++large;
  Pairs pairs{{vertices.begin(), vertices.begin() + large}, {}};
  for (std::size_t i = 0, first = sizes.size(); i < large; ++i) {
    while (first > large && fit(i, first - 1)) --first;
    if (sizes[i] + from[first] > limit.capacity) return {};
    for (std::size_t j = large; j < first; ++j) {
      pairs.ends.insert(pairs.ends.end(), {vertices[i], vertices[j]});
    }
    if (std::ssize(pairs.ends) > 2 * kMostLoosePairs) return {};
  }
  return pairs;
}

// A stable set takes one vertex at most from each clique of a partition. `place` has -1 for every
// vertex, before and after.
bool can_stable_set_exceed(const Limit& limit, const Graph& graph, Vertices& place) {
  Vertices sizes_of_cliques, neighbours_in;
  WideSum most = 0;
  for (int i : by_falling_size(limit)) {
    const Vertex v = limit.vertices[i];
    for (Vertex u : graph.neighbours(v)) {
      if (place[u] >= 0 && ++neighbours_in[place[u]] == sizes_of_cliques[place[u]]) {
        place[v] = place[u];
      }
    }
    for (Vertex u : graph.neighbours(v)) {
      if (place[u] >= 0) neighbours_in[place[u]] = 0;
    }
    if (place[v] < 0) {
      if ((most += limit.sizes[i]) > limit.capacity) break;
      place[v] = static_cast<Vertex>(sizes_of_cliques.size());
      sizes_of_cliques.push_back(0);
      neighbours_in.push_back(0);
    }
    ++sizes_of_cliques[place[v]];
  }
  for (Vertex v : limit.vertices) place[v] = -1;
  return most > limit.capacity;
}

// A clique takes one vertex at most from each class of a colouring. `colour` is as `place` above.
bool can_clique_exceed(const Limit& limit, const Graph& graph, Vertices& colour) {
  Vertices barred_for;  // By colour.
  WideSum most = 0;
  for (int i : by_falling_size(limit)) {
    const Vertex v = limit.vertices[i];
    for (Vertex u : graph.neighbours(v)) {
      if (colour[u] >= 0) barred_for[colour[u]] = v;
    }
    const auto open = std::ranges::find_if(barred_for, [&](Vertex u) { return u != v; });
    colour[v] = static_cast<Vertex>(open - barred_for.begin());
    if (open != barred_for.end()) continue;
    if ((most += limit.sizes[i]) > limit.capacity) break;
    barred_for.push_back(-1);
  }
  for (Vertex v : limit.vertices) colour[v] = -1;
  return most > limit.capacity;
}

// Without the edges whose ends do not fit together.
Graph without_pairs(const Graph& graph, const Limits& limits) {
  const Uses uses(limits, graph.n());
  Rooms rooms(limits, uses);
  return Graph::from_lists(graph.n(), 2 * graph.m(), [&](Vertex v, Vertices& targets) {
    rooms.add(v);
    for (Vertex u : graph.neighbours(v)) {
      if (rooms.fits(u)) targets.push_back(u);
    }
    rooms.remove(v);
    return false;
  });
}

}  // namespace

std::optional<AnyGraph> simplify_limits(Limits& limits, const AnyGraph& graph, bool clique) {
  Limits of_pairs, others;
  Groups cliques;
  Vertices ends;
  for (Limit& limit : limits) {
    std::optional<Pairs> pairs = only_pairs(limit);
    (pairs ? of_pairs : others).push_back(std::move(limit));
    if (!pairs) continue;
    std::ranges::sort(pairs->clique);
    cliques.add(pairs->clique);
    ends.insert(ends.end(), pairs->ends.begin(), pairs->ends.end());
  }
  std::optional<AnyGraph> changed;
  if (!of_pairs.empty()) {
    changed = clique ? without_pairs(graph.lists(), of_pairs)
                     : formats::with_groups(graph, std::move(cliques), std::move(ends));
  }
  Vertices scratch(others.empty() ? 0 : graph.n(), -1);
  const auto can_exceed = clique ? can_clique_exceed : can_stable_set_exceed;
  std::erase_if(others, [&](const Limit& limit) {
    return !can_exceed(limit, (changed ? *changed : graph).lists(), scratch);
  });
  limits = std::move(others);
  return changed;
}

}  // namespace repstab
