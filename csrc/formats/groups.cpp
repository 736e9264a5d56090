#include "formats/groups.hpp"

#include <set>
#include <stdexcept>
#include <utility>

#include "formats/limits.hpp"

namespace repstab::formats {
namespace {

Groups tidied(Vertex n, const Groups& given) {
  Groups groups;
  std::set<Vertices> seen;
  for (int i = 0; i < given.size(); ++i) {
    Vertices group(given[i].begin(), given[i].end());
    std::ranges::sort(group);
    group.erase(std::unique(group.begin(), group.end()), group.end());
    if (group.empty()) continue;
    if (group.front() < 0 || group.back() >= n) {
      throw std::invalid_argument("group " + std::to_string(i) + " names vertex " +
                                  std::to_string(group.front() < 0 ? group.front() : group.back()) +
                                  ", outside a graph of " + std::to_string(n) + " vertices");
    }
    const auto size = static_cast<double>(group.size());
    require_edges(size * (size - 1) / 2);
    // A repeated pair costs less than looking for it.
    if (group.size() <= 2 || seen.insert(group).second) groups.add(group);
  }
  return groups;
}

}  // namespace

// One pass counts the neighbours, and a second enters each vertex in the lists of its neighbours,
// which so come out sorted.
Graph from_groups(Vertex n, const Groups& given) {
  if (n < 0) throw std::invalid_argument("the number of vertices is negative");
  require_vertices(n);
  Groups groups = tidied(n, given);
  const Groups homes = groups.by_vertex(n);
  Vertices seen_from(n, -1), around(static_cast<std::size_t>(n) + 1);
  const auto neighbours = [&](Vertex v) {
    std::size_t count = 0;
    seen_from[v] = v;
    for (int i : homes[v]) {
      for (Vertex u : groups[i]) {
        around[count] = u;
        count += std::exchange(seen_from[u], v) != v;
      }
    }
    return std::span(around).first(count);
  };

  std::vector<std::size_t> offsets(static_cast<std::size_t>(n) + 1);
  std::size_t ends = 0, checked = 0;
  for (Vertex v = 0; v < n; ++v) {
    offsets[v] = ends += neighbours(v).size();
    if (ends > checked + checked / 4 || v == n - 1)
      require_edges(static_cast<double>(checked = ends) / 2);
  }
  offsets[n] = ends;
  Vertices targets = large_vector<Vertex>(ends);
  std::ranges::fill(seen_from, -1);
  for (Vertex v = n; v-- > 0;) {
    for (Vertex u : neighbours(v)) targets[--offsets[u]] = v;
  }
  Graph graph(std::move(offsets), std::move(targets));
  graph.set_groups(std::move(groups));
  return graph;
}

}  // namespace repstab::formats
