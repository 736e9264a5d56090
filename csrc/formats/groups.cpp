#include "formats/groups.hpp"

#include <stdexcept>

#include "formats/limits.hpp"
#include "graph/first_copies.hpp"

namespace repstab::formats {
namespace {

// Groups are expanded at once if their pairs are no more than the sum of these. The first takes
// under a millisecond, and the others about as much memory as the graph has anyway.
constexpr double kFreePairs = 50'000, kPairsPerMember = 2, kPairsPerPlainEdge = 0.25;

Groups tidied(Vertex n, const Groups& given) {
  Groups sorted;
  Vertices group;
  for (int i = 0; i < given.size(); ++i) {
    group.assign(given[i].begin(), given[i].end());
    if (!std::ranges::is_sorted(group)) std::ranges::sort(group);
    group.erase(std::unique(group.begin(), group.end()), group.end());
    if (group.empty()) continue;
    if (group.front() < 0 || group.back() >= n) {
      throw std::invalid_argument("group " + std::to_string(i) + " names vertex " +
                                  std::to_string(group.front() < 0 ? group.front() : group.back()) +
                                  ", outside a graph of " + std::to_string(n) + " vertices");
    }
    sorted.add(group);
  }
  const Vertices first = first_copies(
      sorted.size(), [&](int i) { return hash_of(sorted[i]); },
      [&](int i, int j) { return std::ranges::equal(sorted[i], sorted[j]); });
  Groups distinct;
  for (int i = 0; i < sorted.size(); ++i) {
    if (first[i] == i) distinct.add(sorted[i]);
  }
  return distinct;
}

}  // namespace

GroupedGraph grouped_graph(Vertex n, const Groups& given, std::span<const Vertex> ends) {
  if (n < 0) throw std::invalid_argument("the number of vertices is negative");
  require_vertices(n);
  return {tidied(n, given), Graph::from_edges(n, ends)};
}

AnyGraph from_groups(Vertex n, const Groups& given, std::span<const Vertex> ends) {
  GroupedGraph graph = grouped_graph(n, given, ends);
  const double free = kFreePairs +
                      kPairsPerMember * static_cast<double>(graph.groups().members().size()) +
                      kPairsPerPlainEdge * static_cast<double>(graph.plain_edges().m());
  return pairs_in(graph.groups()) <= free ? AnyGraph(expand(graph)) : AnyGraph(std::move(graph));
}

AnyGraph with_groups(const AnyGraph& graph, Groups groups, Vertices ends) {
  const GroupedGraph* grouped = graph.grouped();
  const Graph& edges = grouped ? grouped->plain_edges() : graph.lists();
  const Groups* own = grouped ? &grouped->groups() : edges.groups();
  for (int i = 0; own && i < own->size(); ++i) groups.add((*own)[i]);
  for (Vertex v = 0; v < edges.n(); ++v) {
    for (Vertex u : edges.neighbours(v)) {
      if (u > v) ends.insert(ends.end(), {v, u});
    }
  }
  return from_groups(graph.n(), groups, ends);
}

}  // namespace repstab::formats
