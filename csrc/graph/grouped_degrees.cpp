// Degrees without edges. Vertices in the same groups are counted as one class. A class reaches the
// union of its groups, whose size is found in the cheaper of two ways:
//
// - By marking the members of each group. That costs the squares of the groups' sizes.
// - As a sum in which each group adds those members that no earlier group of the class has. Within
//   a group g, the ones to leave out are a union again, of the intersections of g with the earlier
//   groups. That costs the squares of those intersections, which are mostly far smaller.
#include <numeric>
#include <utility>

#include "graph/first_copies.hpp"
#include "graph/grouped_graph.hpp"

namespace repstab {
namespace {

// Adds to reach[i] the total size of the classes that share one of the groups with class i.
bool add_unions(const Groups& groups, const Groups& homes, const Vertices& sizes, Vertices& reach,
                const Poll& poll) {
  Vertices seen_from(sizes.size(), -1);
  for (Vertex i = 0; i < homes.size(); ++i) {
    for (int group : homes[i]) {
      Vertex sum = 0;
      for (Vertex j : groups[group]) sum += std::exchange(seen_from[j], i) != i ? sizes[j] : 0;
      reach[i] += sum;
      if (poll(std::ssize(groups[group]))) return false;
    }
  }
  return true;
}

// For each member of a group, the earlier groups that hold it, renumbered from 0 to `count`.
// `number` has -1 for every group, before and after.
Groups earlier_homes(int group, const Groups& groups, const Groups& homes, Vertices& number,
                     int& count) {
  std::vector<std::size_t> offsets{0};
  Vertices entries, met;
  for (Vertex i : groups[group]) {
    for (auto home = homes[i].begin(); *home < group; ++home) {
      if (number[*home] < 0) number[*home] = static_cast<int>(met.size()), met.push_back(*home);
      entries.push_back(number[*home]);
    }
    offsets.push_back(entries.size());
  }
  for (int home : met) number[home] = -1;
  count = static_cast<int>(met.size());
  return {std::move(offsets), std::move(entries)};
}

// The same as add_unions, in the second way. With no `reach`, it only adds up its cost.
bool add_by_intersections(const Groups& groups, const Groups& homes, const Vertices& sizes,
                          Vertices* reach, double& cost, const Poll& poll) {
  Vertices number(groups.size(), -1);
  for (int group = 0; group < groups.size(); ++group) {
    const auto members = groups[group];
    int count = 0;
    const Groups earlier = earlier_homes(group, groups, homes, number, count);
    const Groups intersections = earlier.by_vertex(count);
    cost += pairs_in(intersections);
    if (poll(20 * std::ssize(members) + 5 * std::ssize(earlier.members()))) return false;
    if (!reach) continue;
    const Vertices own_sizes = gather(sizes, members);
    Vertices counted(members.size());
    if (!add_unions(intersections, earlier, own_sizes, counted, poll)) return false;
    const Vertex whole = std::reduce(own_sizes.begin(), own_sizes.end());
    for (std::size_t k = 0; k < members.size(); ++k) (*reach)[members[k]] += whole - counted[k];
  }
  return true;
}

}  // namespace

std::optional<Vertices> GroupedGraph::degrees(const Poll& poll) const {
  Vertices class_of = first_copies(
      n(), [&](Vertex v) { return hash_of(homes_[v]); },
      [&](Vertex u, Vertex v) { return std::ranges::equal(homes_[u], homes_[v]); });
  Vertices sizes, entries;
  std::vector<std::size_t> offsets{0};
  for (Vertex v = 0; v < n(); ++v) {
    const bool first = class_of[v] == v;
    class_of[v] = first ? static_cast<Vertex>(sizes.size()) : class_of[class_of[v]];
    if (first) {
      sizes.push_back(0);
      entries.insert(entries.end(), homes_[v].begin(), homes_[v].end());
      offsets.push_back(entries.size());
    }
    ++sizes[class_of[v]];
  }
  const Groups homes(std::move(offsets), std::move(entries));
  const Groups groups = homes.by_vertex(groups_.size());

  // Finding the intersections reads each pair of a class's groups, at a few times the cost of a
  // mark.
  double cost = 10 * pairs_in(homes);
  if (cost < pairs_in(groups) && !add_by_intersections(groups, homes, sizes, nullptr, cost, poll))
    return {};
  Vertices reach(sizes.size());
  if (!(cost < pairs_in(groups) ? add_by_intersections(groups, homes, sizes, &reach, cost, poll)
                                : add_unions(groups, homes, sizes, reach, poll))) {
    return {};
  }
  Vertices all(n());
  for (Vertex v = 0; v < n(); ++v) all[v] = std::max(reach[class_of[v]] - 1, 0) + plain_.degree(v);
  return all;
}

}  // namespace repstab
